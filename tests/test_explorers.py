import re

import ipywidgets as w
import numpy as np
import pytest
from ipywidgets.widgets.widget import _instances

from nvlib import explorers
from tests.widgets.driving import shown

NAMES = sorted(set(explorers.__all__) - {"Explorer", "slider", "choice"})
pytestmark = pytest.mark.slow
each_explorer = pytest.mark.parametrize("name", NAMES)


def ends(control):
    if control.layout.display == "none":  # out of a reader's reach
        return []
    if hasattr(control, "min"):
        return [control.min, control.max]
    return list(control._options_values) if isinstance(control, w.Dropdown) else []


def assert_sound(explorer):
    assert explorer._image.value and explorer._readout.value
    assert not re.search(r"\b(nan|inf)\b", explorer._readout.value + explorer._notice.value)


@each_explorer
def test_every_control_at_both_ends(name):
    explorer = getattr(explorers, name)()
    start = shown(explorer)
    assert not explorer._notice.value
    for key, control in explorer.controls.items():
        first, seen, backdrops = control.value, {start}, explorer._stage.backdrops
        for value in ends(control):
            control.value = value
            assert_sound(explorer)
            seen.add(shown(explorer))
        control.value = first
        assert shown(explorer) == start, key
        assert len(seen) > 1 or not ends(control), f"{key} does nothing"
        if hasattr(control, "min"):
            assert explorer._stage.backdrops == backdrops, f"{key} moves the axes"


@each_explorer
def test_random_corners(name):
    explorer, rng = getattr(explorers, name)(), np.random.default_rng(0)
    options = {key: ends(control) for key, control in explorer.controls.items() if ends(control)}
    for _ in range(12):
        explorer.set(**{key: both[rng.integers(len(both))] for key, both in options.items()})
        assert_sound(explorer)


@each_explorer
def test_closing_leaves_no_widget_open(name):
    before = set(_instances)
    getattr(explorers, name)().close()
    assert [type(_instances[key]).__name__ for key in set(_instances) - before] == []
