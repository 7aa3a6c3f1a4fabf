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
    explorer = explorers.bakery_backtest()
    for product in (101, 109, 110):
        for cost in (1.5, 2.2, 2.7):
            _, (low, high), drawn = spans(explorer, product=product, cost=cost)
            assert low < drawn.y0 and drawn.y1 < high


def spans(explorer, **settings):
    """The last panel's x and y limits, and the extent of what was drawn in it."""
    draw, seen = explorer._draw, []

    def spy(*arguments):
        readout, ax = draw(*arguments), arguments[-2]
        seen.extend([ax.get_xlim(), ax.get_ylim(), ax.dataLim.frozen()])
        return readout

    explorer._draw = spy
    explorer.set(**settings)
    explorer._draw = draw
    return seen


@pytest.mark.parametrize("discount", [0, 8])
def test_the_lead_time_bars_stay_within_their_axis(discount):
    _, (low, high), drawn = spans(explorers.lead_time(), discount=discount, sd=400, salvage=0)
    assert low < drawn.y0 and drawn.y1 < high


def test_a_cause_that_earns_money_is_shown():
    explorer = explorers.farm_plan()
    assert "earns" not in explorer._readout.value
    (low, _), _, drawn = spans(explorer, salvage=4.9)
    assert low < drawn.x0 < 0 and "Excess supply earns $" in explorer._readout.value


def test_the_quick_redraw_equals_a_full_one():
    explorer = explorers.one_crop()
    explorer.set(salvage=100)
    quick = Image.open(io.BytesIO(explorer._image.value))
    explorer._stage._drawn_for = None
    explorer.set()
    assert np.array_equal(quick, Image.open(io.BytesIO(explorer._image.value)))
