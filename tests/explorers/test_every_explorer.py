import io
import re

import ipywidgets as w
import numpy as np
import pytest
from PIL import Image

from nvlib import explorers

NAMES = sorted(set(explorers.__all__) - {"Explorer", "slider", "choice"})
each_explorer = pytest.mark.parametrize("name", NAMES)


def ends(control):
    if hasattr(control, "min"):
        return [control.min, control.max]
    return list(control._options_values) if isinstance(control, w.Dropdown) else []


def shown(explorer):
    return bytes(explorer._image.value), re.sub(r"[\d.]+ ms", "", explorer._readout.value)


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


def test_an_impossible_setting_keeps_the_picture_and_the_entry():
    explorer, other = explorers.one_crop(), explorers.one_crop()
    before = shown(explorer)
    explorer.set(cost=220, salvage=230)
    assert "no order would be too large" in explorer._notice.value
    assert shown(explorer) == before and explorer.controls["salvage"].value == 230
    explorer.set(salvage=200)
    assert not explorer._notice.value and shown(explorer) != before
    assert shown(other) == before


def test_the_backtest_stays_within_its_axis():
    explorer, inside = explorers.bakery_backtest(), []
    draw = explorer._draw

    def spy(ax, settings):
        readout, (low, high) = draw(ax, settings), ax.get_ylim()
        inside.append(low < ax.dataLim.y0 and ax.dataLim.y1 < high)
        return readout

    explorer._draw = spy
    for product in (101, 109, 110):
        for cost in (1.5, 2.2, 2.7):
            explorer.set(product=product, cost=cost)
    assert inside == [True] * 9


def test_the_quick_redraw_equals_a_full_one():
    explorer = explorers.one_crop()
    explorer.set(salvage=100)
    quick = Image.open(io.BytesIO(explorer._image.value))
    explorer._stage._drawn_for = None
    explorer.set()
    assert np.array_equal(quick, Image.open(io.BytesIO(explorer._image.value)))
