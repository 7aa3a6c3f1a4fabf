from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.stats import poisson

from nvlib import (
    Costs,
    InputError,
    Mixture,
    Normal,
    Pair,
    Scenarios,
    ShelfLife,
    best_lead_time,
    best_order,
    carryover_value,
    correlated_days,
    critical_fractile,
    evaluate,
    grid_search,
    use_forecast,
)
from nvlib._lessons._01_seed_cooperative.example import CORN
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS
from nvlib._lessons._06_weather_and_markets.example import SPRINGS

WEATHER = Mixture(SPRINGS, [0.2, 0.6, 0.2])
TIERS = [(100, 1.55), (150, 1.40)]


def test_weather():
    best = critical_fractile(CORN, WEATHER)
    assert (best.quantity, best.profit) == approx((1240.7408, 70470.43), abs=0.005)
    assert grid_search(CORN, WEATHER).quantity == 1241
    assert use_forecast(CORN, WEATHER).profit == approx(75576.28, abs=0.005)
    assert use_forecast(CORN, WEATHER, 1 / 3).value == approx(0, abs=1e-6)


def test_an_imperfect_forecast_by_simulation():
    rng, plan = np.random.default_rng(0), use_forecast(CORN, WEATHER, 0.7)
    truth = rng.choice(3, 500_000, p=WEATHER.weights)
    said = (truth + rng.choice(3, truth.size, p=[0.7, 0.15, 0.15])) % 3
    demand = rng.normal(np.take([800, 1200, 1500], truth), np.take([150, 140, 180], truth))
    gain = CORN.profit(plan.quantity[said], demand) - CORN.profit(1240.7408, demand)
    assert gain.mean() == approx(plan.value, abs=gain.std() / 200)


@pytest.mark.parametrize("price", [1.8, 2, 2.6, 3.6, 9])
def test_a_mixture_of_scenarios_is_their_union(price):
    costs, mixed = replace(BREAD, price=price), Mixture([DAYS[:5], DAYS[5:], [7]], [1, 2, 0])
    assert vars(critical_fractile(costs, mixed)) == approx(vars(critical_fractile(costs, DAYS)))
    assert critical_fractile(costs, mixed).quantity == critical_fractile(costs, DAYS).quantity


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
    "terms, quantity, profit",
    [
        ({}, 83, 166.9),
        ({"tiers": TIERS}, 100, 185.28),
        ({"tiers": TIERS, "incremental": True}, 83, 166.9),
        ({"minimum": 120}, 120, 142),
        ({"minimum": 240}, 0, 0),
        ({"pack": 24}, 72, 163.2),
        ({"pack": 0.1, "minimum": 83.3}, 83.3, 166.852),
    ],
)
def test_supplier_terms(terms, quantity, profit):
    best = best_order(BREAD, DAYS, **terms)
    assert best.quantity == quantity and best.profit == approx(profit)


@pytest.mark.parametrize("seed", range(200))
def test_terms_against_enumeration(seed):
    rng = np.random.default_rng(seed)
    costs, days = Costs(rng.uniform(1.5, 6), 2, 0.3, rng.choice([0, 1])), rng.integers(0, 60, 6)
    starts = np.sort(rng.choice(70, rng.integers(4), replace=False))
    tiers = list(zip(starts, np.sort(rng.uniform(0.4, 2, starts.size))[::-1], strict=True))
    incremental, minimum, pack = seed % 2, rng.choice([0, 25, 70]), rng.choice([None, 7, 24])

    def rate(units):
        return [2, *(cost for start, cost in tiers if units >= start)][-1]

    def profit(q):
        bill = sum(map(rate, range(q))) if incremental else q * rate(q)
        return costs.profit(q, days).mean() + 2 * q - bill

    allowed = [q for q in range(0, 130, pack or 1) if q == 0 or q >= minimum]
    found = best_order(costs, days, tiers, incremental, minimum, pack)
    assert found.quantity == max(allowed, key=lambda q: round(profit(q), 9))
    assert found.profit == approx(profit(int(found.quantity)))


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


@pytest.mark.parametrize("seed", range(40))
def test_a_pair_against_enumeration(seed):
    rng = np.random.default_rng(seed)
    costs = [Costs(rng.uniform(1.5, 6), 2, rng.uniform(0, 1.5)) for _ in range(2)]
    days, (switching, together) = rng.integers(0, 9, (2, 6)), rng.dirichlet([1, 1, 1], 2).T[:2]

    def profit(orders):
        short = np.maximum(days - np.array(orders)[:, None], 0)
        asked = np.maximum(days + ((switching - together)[:, None] * short)[::-1], 0)
        return sum(costs[i].profit(orders[i], asked[i]).mean() for i in (0, 1))

    pair = Pair(costs, days, switching, together)
    best = pair.best_orders()
    assert best.profit == approx(max(map(profit, product(range(18), repeat=2))))
    assert pair.daily_profit(*best.quantity).mean() == approx(best.profit)


def test_correlation_alone_changes_the_spread_and_not_the_orders():
    spreads, plans = [], []
    for link in (-1, 0, 0.8):
        days = correlated_days([Normal(40, 10), poisson(30)], link, 2000, seed=1)
        assert np.corrcoef(days)[0, 1] == approx(link, abs=0.05)
        pair = Pair([BREAD, BREAD], days)
        best = pair.best_orders()
        assert list(best.quantity) == list(pair.separate_orders().quantity)
        assert best.profit == approx(
            sum(evaluate(BREAD, days[i], best.quantity[i]).profit for i in (0, 1))
        )
        spreads.append(pair.daily_profit(*best.quantity).std())
        plans.append(tuple(best.quantity))
    assert len(set(plans)) == 1 and spreads == sorted(spreads)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: Mixture(SPRINGS, [1, 1]), "weights has 2"),
        (lambda: use_forecast(CORN, WEATHER, 1.2), "accuracy is 1.2"),
        (lambda: use_forecast(CORN, WEATHER, np.ones((3, 3))), "sum to 1"),
        (lambda: best_lead_time(CORN, 9, [3, 4, 5], [1, 2], 0), "sd has 2"),
        (lambda: carryover_value(240, 10), "loss is 10"),
        (lambda: best_order(BREAD, DAYS, TIERS[::-1]), "100 follows 150"),
        (lambda: best_order(BREAD, DAYS, [(9, 1.5), (9, 1.4)]), "repeated"),
        (lambda: best_order(BREAD, DAYS, [(9, 0.6)]), "salvage"),
        (lambda: best_order(BREAD, DAYS, [(9, 2)]), "rises"),
        (lambda: best_order(BREAD, DAYS, (9, 1)), "pairs"),
        (lambda: best_order(BREAD, DAYS, pack=0), "pack is 0"),
        (lambda: ShelfLife(BREAD, DAYS, 4), "life is 4"),
        (lambda: ShelfLife(BREAD, DAYS, 3), "larger units"),
        (lambda: ShelfLife(BREAD, poisson(1e5), 1), "larger units"),
        (lambda: ShelfLife(BREAD, Normal(6, 1), 2), "whole units"),
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS], 1.1), "switching is 1.1"),
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS], 0.6, 0.6), "more than 1"),
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS[1:]]), "same length"),
        (lambda: Pair([BREAD] * 2, [[1e4], [1e4]]).best_orders(), "larger units"),
        (lambda: correlated_days([DAYS] * 3, -0.9), "impossible"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
