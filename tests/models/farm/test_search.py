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


def test_a_crease_does_not_stop_the_search():
    plan = Farm(6.5, 3, 2, 1, Normal(200, 0), Normal(20, 4), Normal(100_000, 0)).best_plan()
    assert (plan.acres, plan.rate, plan.profit) == approx((500, 5313.22, 100_342.26), abs=0.01)


def awkward_farm(seed):
    rng = np.random.default_rng(seed)
    spreads = rng.choice([0, 0, 1e-4, 0.02, 0.2, 0.45], 3)
    unknowns = [Normal(m, m * k) for m, k in zip((200, 20, 1e5), spreads, strict=True)]
    growing, picking = rng.choice([0.2, 1, 3], 2)
    outlay, link = growing + picking, rng.choice([0, 0, 1, -1, 0.6])
    price = outlay * (1 + rng.choice([0, 0.01, 0.1, 0.3, 1, 10]))
    salvage = outlay * rng.choice([-20, -1, 0, 0.2, 0.98])
    links = np.eye(3)
    first, second = rng.choice(3, 2, replace=False)
    links[first, second] = links[second, first] = link
    return Farm(price, growing, picking, salvage, *unknowns, links)


def best_by_brute_force(farm):
    """Try a wide grid, and then ever finer ones around its best plan."""
    q = r = np.union1d(np.linspace(0, 2, 41), np.geomspace(0.01, 30, 40))
    for reach in 0.2 / 3.0 ** np.arange(9):
        profits = farm.expected_profit(500 * q, 5000 * r[:, None])
        row, column = np.unravel_index(profits.argmax(), profits.shape)
        near = 1 + np.linspace(-reach, reach, 15)
        q, r = q[column] * near, r[row] * near
    return profits.max()


@pytest.mark.parametrize("seed", range(120))
def test_awkward_farms_against_brute_force(seed):
    farm = awkward_farm(seed)
    assert farm.best_plan().profit >= best_by_brute_force(farm) - 0.05
