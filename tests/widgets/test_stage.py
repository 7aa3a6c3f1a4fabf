from urllib.request import urlopen

import numpy as np
from PIL import Image

from nvlib import explorers


def test_the_quick_redraw_equals_a_full_one():
    explorer = explorers.one_crop()
    explorer.set(salvage=100)
    quick = Image.open(urlopen(str(explorer._image.value, "ascii")))
    explorer._stage._drawn_for = None
    explorer.set()
    assert np.array_equal(quick, Image.open(urlopen(str(explorer._image.value, "ascii"))))
