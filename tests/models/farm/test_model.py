from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from nvlib import Farm, InputError, Normal

FARM = Farm(10, 3, 2, 1, Normal(200, 30), Normal(20, 5), Normal(100_000, 20_000))
LINKED = replace(FARM, correlation=[[1, 0.5, -0.3], [0.5, 1, 0], [-0.3, 0, 1]])
SPREADS = [
    replace(FARM, crop_yield=Normal(200, y), season=Normal(20, s), demand=Normal(1e5, d))
    for y, s, d in product((0, 30), (0, 5), (0, 2e4))
]
PLANS = [(500, 5000), (550, 6500), (600, 6000), (300, 5000), (0, 4000), (400, 0), (0, 0)]


def test_reference_values():
    costs = FARM.expected_cost([500, 550, 750], [5000, 6500, 4500])
    assert costs == approx([166327.602968, 168682.128864, 300105.694955], abs=1e-5)
    chances = [0.066277, 0.093163, 0.132159, 0.424814, 0.283587]
    assert FARM.region_probabilities(550, 6500) == approx(chances, abs=1e-6)
    six = [5479.392649, 3970.951936, 2773.706732, 26676.637853, 9661.376638, 5140.769288]
    assert list(FARM.expectations(550, 6500).values()) == approx(six, abs=1e-5)
    assert LINKED.expected_cost(550, 6500) == approx(167499.3616, abs=1e-3)


@pytest.mark.parametrize("farm", SPREADS)
@pytest.mark.parametrize("plan", PLANS)
def test_integrals_match_the_closed_form(farm, plan):
    assert farm.expectations(*plan, "quadrature") == approx(farm.expectations(*plan), abs=0.01)


@pytest.mark.parametrize("farm", [*SPREADS, LINKED, replace(FARM, correlation=np.ones((3, 3)))])
@pytest.mark.parametrize("plan", PLANS)
def test_simulation_matches_the_closed_form(farm, plan):
    y, length, d = seasons = farm.sample(60_000, seed=1)
    x, h = plan[0] * y, plan[1] * length
    picked = np.minimum(x, h)
    profit = 10 * np.minimum(picked, d) + np.maximum(picked - d, 0) - 3 * x - 2 * h
    cost = 5 * d - profit
    assert np.allclose(farm.opportunity_cost(*plan, *seasons), cost, atol=1e-6)
    assert farm.expected_cost(*plan) == approx(cost.mean(), abs=cost.std() / 60 + 0.1)
    causes = farm.cost_by_cause(*plan)
    assert sum(causes.values()) == approx(farm.expected_cost(*plan), abs=1e-5)
    for cause, costs in farm.season_costs(*plan, *seasons).items():
        assert causes[cause] == approx(costs.mean(), abs=costs.std() / 60 + 20)
    chances = farm.region_probabilities(*plan)
    assert chances.sum() == approx(1, abs=1e-9)
    assert chances == approx(
        np.bincount(farm.region(*plan, *seasons), minlength=6)[1:] / 6e4, abs=0.01
    )


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: replace(FARM, salvage=5), "salvage is 5"),
        (lambda: replace(FARM, season=20), "season is 20"),
        (lambda: replace(FARM, demand=Normal(0, 0)), "mean above 0"),
        (lambda: replace(FARM, correlation=1.9 * np.eye(3) - 0.9), "impossible"),
        (lambda: FARM.expected_cost(-1, 5), "acres is -1"),
        (lambda: FARM.expectations(1, 1, "guess"), "method"),
        (lambda: LINKED.expectations(1, 1, "quadrature"), "no correlation"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
