from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from nvlib import Costs, InputError, Mixture, Normal, allocate, critical_fractile, evaluate
from nvlib._lessons._01_seed_cooperative.example import CROP_DEMAND, CROPS
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS


@pytest.mark.parametrize(
    "limits, orders, profit, prices",
    [
        ([450_000], [977.24, 1975.03, 3186.01, 90.54, 120.74], 136648.76, [0.2138]),
        ([200_000], [242.11, 1689.66, 2933.77, 0, 93.89], 69258.14, [0.2917]),
        ([450_000, 5500], [1006.63, 1866.35, 2396.61, 105.39, 125.02], 135155.34, [0.1833, 3.2448]),
        ([200_000, 7000], [242.11, 1689.66, 2933.77, 0, 93.89], 69258.14, [0.2917, 0]),
    ],
)
def test_the_five_crops(limits, orders, profit, prices):
    uses = np.array([CROPS.cost, np.ones(5)])[: len(limits)]
    found = allocate(CROPS, CROP_DEMAND, uses, limits)
    assert found.quantity == approx(orders, abs=0.011)
    assert found.profit == approx(profit, abs=0.01)
    assert found.shadow_price == approx(prices, abs=1e-4)
    assert (uses @ found.quantity <= limits).all()
    whole = allocate(CROPS, CROP_DEMAND, uses, limits, whole=True)
    assert (
        found.profit - 20 < whole.profit <= found.profit and (uses @ whole.quantity <= limits).all()
    )


def random_case(seed):
    rng = np.random.default_rng(seed)
    kinds = [
        rng.integers(0, 12, 5),
        rng.uniform(0, 12, 4),
        Normal(7, 2),
        Normal(5, 0),
        stats.poisson(5),
        stats.gamma(3, scale=2),
        Mixture([Normal(8, 1), [2, 4]]),
    ]
    demands = [kinds[i] for i in rng.integers(len(kinds), size=3)]
    costs = [Costs(rng.uniform(1.5, 8), 2, rng.uniform(-1, 1), rng.choice([0, 1])) for _ in demands]
    uses = rng.integers(0, 5, (rng.integers(1, 4), 3)) * rng.choice([1, 0.25])
    return costs, demands, uses, rng.integers(0, 25, len(uses)).astype(float)


@pytest.mark.parametrize("seed", range(60))
def test_against_enumeration(seed):
    costs, demands, uses, limits = random_case(seed)
    for whole, step in ((True, 1), (False, 0.5)):
        grid = np.arange(0, 16, step)
        curves = [evaluate(c, d, grid).profit for c, d in zip(costs, demands, strict=True)]
        plans = np.array(list(product(grid, repeat=3)))
        best = sum(np.ix_(*curves)).ravel()[(plans @ uses.T <= limits).all(axis=1)].max()
        found = allocate(costs, demands, uses, limits, whole)
        assert (uses @ found.quantity <= limits).all() and (found.quantity >= 0).all()
        assert found.profit == approx(best) if whole else found.profit >= best - 1e-6
    for k, price in enumerate(found.shadow_price):
        looser = allocate(costs, demands, uses, limits + 1e-3 * np.eye(len(limits))[k])
        assert price == approx((looser.profit - found.profit) / 1e-3, rel=0.01, abs=0.02)
        assert price == 0 or uses[k] @ found.quantity == approx(limits[k])


def test_slack_limits_leave_the_plain_newsvendor():
    found = allocate([BREAD], [DAYS], [[1], [2]], [500, 166])
    assert found.profit == critical_fractile(BREAD, DAYS).profit
    assert list(found.shadow_price) == [0, 0]


def test_a_thousand_products_spend_the_budget():
    rng = np.random.default_rng(0)
    cost, mean = rng.uniform(1, 50, 1000), rng.uniform(20, 500, 1000)
    costs, demand = Costs(cost * rng.uniform(1.1, 3, 1000), cost), Normal(mean, mean / 4)
    found = allocate(costs, demand, [cost], [cost @ mean / 2])
    assert cost @ found.quantity == approx(cost @ mean / 2)
    charged = critical_fractile(Costs(costs.price, cost * (1 + found.shadow_price)), demand)
    assert np.isclose(found.quantity, charged.quantity).sum() >= 999


@pytest.mark.parametrize(
    "arguments, words",
    [
        (([BREAD], [DAYS], [[1]], [-1]), "limits.0. is -1"),
        (([BREAD], [DAYS], [[-1]], [1]), "uses.0, 0. is -1"),
        (([BREAD], [DAYS, DAYS], [[1]], [1]), "demands has 2"),
        (([BREAD], [DAYS], [[1, 1]], [1]), "one column a product"),
        (([], [], [[]], [1]), "0 entries"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=words):
        allocate(*arguments)
