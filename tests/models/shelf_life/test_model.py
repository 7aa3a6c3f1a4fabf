from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.stats import poisson

from nvlib import (
    Costs,
    InputError,
    Normal,
    Scenarios,
    ShelfLife,
)
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS


@pytest.mark.parametrize(
    "freshest, profit, orders",
    [(False, 15.530581, [10, 9, 8, 7, 6, 5, 4, 4]), (True, 14.506814, [10, 8, 6, 4, 3, 2, 1, 0])],
)
def test_two_days_of_shelf_life(freshest, profit, orders):
    best = ShelfLife(BREAD, poisson(6), 2, freshest).best_policy()
    assert best.profit == approx(profit, abs=1e-6) and list(best.orders[:8]) == orders


def test_one_day_of_shelf_life_is_the_newsvendor():
    shop = ShelfLife(BREAD, poisson(6), 1)
    for policy in (shop.best_policy(), shop.order_up_to(), shop.fixed_order(7)):
        assert policy.orders == 7 and policy.profit == approx(12.776838)


@pytest.mark.parametrize("life, freshest", list(product([2, 3], [False, True])))
def test_shelf_life_by_simulation(life, freshest):
    shop = ShelfLife(replace(BREAD, penalty=0.5), poisson(6), life, freshest)
    policies = [shop.best_policy(), shop.order_up_to(), shop.fixed_order(7)]
    assert policies[0].profit >= max(policy.profit for policy in policies) - 1e-9
    for policy in policies:
        days = shop.simulate(policy, 20_000, seed=1)
        assert days.profit.mean() == approx(policy.profit, abs=0.2)
        assert days.waste.mean() == approx(policy.waste, abs=0.06)


@pytest.mark.parametrize("seed", range(12))
def test_shelf_life_against_every_policy(seed):
    rng, freshest = np.random.default_rng(seed), seed % 2
    costs, chances = Costs(rng.uniform(2, 7), 2, rng.uniform(-1, 1.5)), rng.dirichlet(np.ones(4))
    best = 0
    for orders in product(range(4), repeat=4):
        moves, profit = np.zeros((4, 4)), np.zeros(4)
        for (old, new), (demand, chance) in product(enumerate(orders), enumerate(chances)):
            new_sold = min(new, demand if freshest else max(demand - old, 0))
            old_sold = min(old, demand - new_sold)
            moves[old, new - new_sold] += chance
            takings = costs.price * (new_sold + old_sold) + costs.salvage * (old - old_sold)
            profit[old] += chance * (takings - 2 * new)
        best = max(best, np.linalg.matrix_power((moves + np.eye(4)) / 2, 4096)[0] @ profit)
    shop = ShelfLife(costs, Scenarios(range(4), chances), 2, freshest)
    assert shop.best_policy().profit == approx(best)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: ShelfLife(BREAD, DAYS, 4), "life is 4"),
        (lambda: ShelfLife(BREAD, DAYS, 3), "larger units"),
        (lambda: ShelfLife(BREAD, poisson(1e5), 1), "larger units"),
        (lambda: ShelfLife(BREAD, Normal(6, 1), 2), "whole units"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
