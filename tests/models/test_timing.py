from dataclasses import replace

import pytest
from pytest import approx

from nvlib import (
    InputError,
    Normal,
    best_lead_time,
    carryover_value,
    grid_search,
)
from nvlib._lessons._01_seed_cooperative.example import CORN


def test_lead_time_against_single_newsvendors():
    timing = best_lead_time(CORN, 1200, [3, 4, 6], [100, 130, 400], [0, 0.02, 0.03])
    offers = [(240, 100), (235.2, 130), (232.8, 400)]
    alone = [grid_search(replace(CORN, cost=c), Normal(1200, sd)).profit for c, sd in offers]
    assert timing.profit == approx(alone, abs=0.1) and timing.best == 4


def test_carryover():
    values = carryover_value(240, [0, 0.1, 0.11], 0.06, 8, 0.95, 0.85, clearance=60)
    assert values == approx([240 / 1.06 - 8, 216 / 1.06 - 8, 60])
    assert carryover_value(10, 0.1, storage=50, clearance=-2) == -2


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: best_lead_time(CORN, 9, [3, 4, 5], [1, 2], 0), "sd has 2"),
        (lambda: carryover_value(240, 10), "loss is 10"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
