"""Every optimiser against brute force, where it is hardest: certain demand, ties, thin margins."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

import nvlib
from nvlib import Costs, Mixture, Normal, Scenarios, evaluate

each_seed = pytest.mark.parametrize("seed", range(40))
ORDERS = np.arange(0, 30.01, 0.25)


def awkward_costs(rng):
    """Round figures, so that ratios land on steps and products tie with each other."""
    price = rng.choice([1, 2, 2.001, 2.1, 3, 4])
    return Costs(price, 2, rng.choice([-1, 0, 1, 1.5]), rng.choice([0, 0, 1]))


def awkward_demand(rng):
    days = rng.integers(0, 12, 4)
    kinds = [Scenarios(days), Normal(days[0], 0), Normal(8, 1), Normal(6.5, 1e-6)]
    return [*kinds, Mixture([Normal(day, 0) for day in days])][rng.integers(5)]


def smallest_best(orders, profits):
    return orders[profits >= profits.max() - 1e-9][0]


@each_seed
def test_one_product(seed):
    rng = np.random.default_rng(seed)
    costs, demand = awkward_costs(rng), awkward_demand(rng)
    profits = evaluate(costs, demand, ORDERS).profit
    for best in (nvlib.critical_fractile(costs, demand), nvlib.grid_search(costs, demand, 0.25)):
        assert best.profit >= profits.max() - 1e-5
    whole = nvlib.critical_fractile(costs, demand, whole=True)
    assert whole.quantity == smallest_best(ORDERS[::4], profits[::4])


@each_seed
def test_supplier_terms(seed):
    rng = np.random.default_rng(seed)
    costs, demand = awkward_costs(rng), awkward_demand(rng)
    terms = [(rng.integers(0, 6), rng.choice([2, 1.9])), (rng.integers(6, 15), 1.6)], seed % 2
    minimum, pack = rng.choice([0, 4.5, 13]), rng.choice([0.25, 1, 5])
    orders = ORDERS[(ORDERS % pack == 0) & ((minimum <= ORDERS) | (ORDERS == 0))]
    profits = nvlib.evaluate_terms(costs, demand, orders, *terms).profit
    best = nvlib.best_order(costs, demand, *terms, minimum, pack)
    assert best.quantity == smallest_best(orders, profits)


@each_seed
def test_shared_limits(seed):
    rng = np.random.default_rng(seed)
    costs, demands = ([make(rng) for _ in range(3)] for make in (awkward_costs, awkward_demand))
    uses = rng.integers(0, 3, (1 + seed % 2, 3))
    limits, grid = rng.integers(0, 14, len(uses)), np.arange(14.0)
    curves = [evaluate(c, d, grid).profit for c, d in zip(costs, demands, strict=True)]
    allowed = (np.array(list(product(grid, repeat=3))) @ uses.T <= limits).all(axis=1)
    most = sum(np.ix_(*curves)).ravel()[allowed].max()
    assert nvlib.allocate(costs, demands, uses, limits, whole=True).profit == approx(most, abs=1e-7)
    divisible = nvlib.allocate(costs, demands, uses, limits)
    assert divisible.profit >= most - 1e-5 and (uses @ divisible.quantity <= limits).all()


@each_seed
def test_a_pair(seed):
    rng = np.random.default_rng(seed)
    costs, days = [awkward_costs(rng), awkward_costs(rng)], rng.integers(0, 6, (2, 1 + seed % 3))
    pair, grid = (
        nvlib.Pair(costs, list(map(Scenarios, days)), rng.choice([0, 0.5, 1], 2)),
        np.arange(13),
    )
    profits = pair.daily_profit(grid[:, None], grid).mean(axis=-1)
    assert list(pair.best_orders().quantity) == list(np.argwhere(profits > profits.max() - 1e-9)[0])


@pytest.mark.parametrize("seed", range(20))
def test_shelf_life(seed):
    rng = np.random.default_rng(seed)
    costs, days, freshest = awkward_costs(rng), rng.integers(0, 4, 1 + seed % 3), seed % 2
    shop = nvlib.ShelfLife(costs, Scenarios(days), 2, freshest)
    # The best over every plan for a long run of days, with room for orders well above any demand.
    old, new, demand = np.ix_(np.arange(9), np.arange(9), days)
    new_sold = np.minimum(new, demand if freshest else np.maximum(demand - old, 0))
    old_sold = np.minimum(old, demand - new_sold)
    sold = new_sold + old_sold
    earned = costs.price * sold + costs.salvage * (old - old_sold) - 2 * new
    earned, value = earned - costs.penalty * (demand - sold), np.zeros(9)
    for _ in range(2000):
        value = (earned + value[new - new_sold]).mean(axis=-1).max(axis=1)
    assert shop.best_policy().profit == approx(value[0] / 2000, abs=0.005)
    assert shop.order_up_to().profit == approx(max(shop.order_up_to(n).profit for n in range(9)))


@each_seed
def test_lead_times(seed):
    rng = np.random.default_rng(seed)
    costs, sds, cuts = awkward_costs(rng), rng.choice([0, 0, 1], 4), rng.choice([0, 0.1], 4)
    months = rng.permutation(4)
    offers = [
        (replace(costs, cost=2 * (1 - c)), Normal(9, s)) for c, s in zip(cuts, sds, strict=True)
    ]
    profits = np.array([nvlib.grid_search(*offer, step=0.001).profit for offer in offers])
    best = nvlib.best_lead_time(costs, 9, months, sds, cuts).best
    assert best == months[profits >= profits.max() - 1e-9].min()
