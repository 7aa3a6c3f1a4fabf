import io

import numpy as np
from PIL import Image

from nvlib import explorers


def test_the_quick_redraw_equals_a_full_one():
    explorer = explorers.one_crop()
    explorer.set(salvage=100)
    quick = Image.open(io.BytesIO(explorer._image.value))
    explorer._stage._drawn_for = None
    explorer.set()
    assert np.array_equal(quick, Image.open(io.BytesIO(explorer._image.value)))
