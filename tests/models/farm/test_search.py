from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from nvlib import Costs, Farm, Normal, critical_fractile

FARM = Farm(10, 3, 2, 1, Normal(200, 30), Normal(20, 5), Normal(100_000, 20_000))


@pytest.mark.parametrize(
    "change, acres, rate, cost",
    [
        ({}, 522.673, 5638.38, 160674.095586),
        ({"salvage": -2}, 481.907, 5213.82, 180401.592260),
        ({"salvage": 4.9}, 697.030, 7415.83, 102920.767976),
        ({"price": 5.8}, 314.538, 3294.87, 72536.197901),
        ({"price": 5.6}, 0, 0, 60000),
    ],
)
def test_best_plans(change, acres, rate, cost):
    plan = replace(FARM, **change).best_plan()
    assert (plan.acres, plan.rate) == approx((acres, rate), rel=1e-5)
    assert plan.cost == approx(cost, abs=1e-4)


@pytest.mark.parametrize("seed", range(60))
def test_no_plan_on_a_grid_beats_the_best(seed):
    rng = np.random.default_rng(seed)
    spreads = rng.choice([0, 0.01, 0.15, 0.4], 3)
    unknowns = [Normal(m, m * k) for m, k in zip((200, 20, 1e5), spreads, strict=True)]
    farm = Farm(rng.uniform(5, 14), 3, 2, rng.uniform(-8, 4.9), *unknowns)
    hats, plan = np.linspace(0, 2.5, 101), farm.best_plan()
    assert plan.cost <= farm.expected_cost(500 * hats, 5000 * hats[:, None]).min() + 0.01


def test_with_certain_supply_it_is_the_newsvendor():
    plan = replace(FARM, crop_yield=Normal(200, 0), season=Normal(20, 0)).best_plan()
    order = critical_fractile(Costs(10, 5, 1), FARM.demand)
    assert (200 * plan.acres, 20 * plan.rate) == approx((order.quantity,) * 2)
    assert plan.profit == approx(order.profit)
