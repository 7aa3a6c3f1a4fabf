import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import linprog

from nvlib import (
    Costs,
    InputError,
    InputWarning,
    Normal,
    backtest,
    critical_fractile,
    demand_from_sales,
    load_data,
    next_order,
    scarf_order,
)
from nvlib._history.rules import RULES
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS

SALES = load_data("bakery")["product_101"].loc[lambda sales: sales > 0]
FLAGS = load_data("bakery_flags")[["holiday", "holiday_soon", "school_holiday", "promotion_101"]]


def test_the_bakery_backtest():
    mismatch = backtest(BREAD, SALES, "2018-05-01", FLAGS).summary["mismatch"].round()
    assert list(mismatch[["mean", "pooled quantile", "regression"]]) == [141, 173, 91]


@pytest.mark.parametrize("day", ["2018-05-01", "2018-05-02", "2018-11-17"])
def test_no_rule_sees_the_future(day):
    changed, flags = SALES.copy(), FLAGS.copy()
    changed[day:] = np.random.default_rng(0).integers(0, 5000, changed[day:].size)
    flags[flags.index > day] = 1
    before = backtest(BREAD, SALES, "2018-05-01", FLAGS).orders
    after = backtest(BREAD, changed, "2018-05-01", flags).orders
    assert list(before) == list(RULES) and before[:day].equals(after[:day])
    assert not before.equals(after)


@pytest.mark.parametrize("rule", RULES)
def test_the_next_order_is_the_backtests_first(rule):
    advice = next_order(BREAD, SALES[:"2018-04-30"], rule, flags=FLAGS, resamples=20)
    first = backtest(BREAD, SALES, "2018-05-01", FLAGS, [rule]).orders[rule].iloc[0]
    assert advice.quantity == approx(first) and advice.low <= advice.quantity <= advice.high


def test_regression_recovers_a_known_quantile():
    rng, dates = np.random.default_rng(1), pd.date_range("2020-01-01", periods=4000)
    promotion = pd.Series(rng.random(4000) < 0.3, dates)
    mean = 100 + 50 * (dates.day_of_week == 5) + 30 * promotion
    orders = backtest(BREAD, mean + rng.normal(0, 10, 4000), 3900, promotion).orders["regression"]
    assert list(orders) == approx(
        list(critical_fractile(BREAD, Normal(mean[3900:], 10)).quantity), abs=2
    )


def test_the_interval_covers_the_true_order_about_nine_times_in_ten():
    demand = Normal(100, 20)
    truth = critical_fractile(BREAD, demand).quantity
    advice = [next_order(BREAD, demand.sample(80, seed), resamples=100) for seed in range(150)]
    assert np.mean([a.low <= truth <= a.high for a in advice]) == approx(0.9, abs=0.07)


def test_a_short_history_warns():
    with pytest.warns(InputWarning, match="Only 15 days"):
        assert next_order(BREAD, DAYS).quantity == 83


def test_the_correction_recovers_censored_demand():
    rng = np.random.default_rng(0)
    demand, stock = rng.poisson(6, 40_000), rng.integers(3, 11, 40_000)
    estimate = demand_from_sales(np.minimum(demand, stock), demand >= stock)
    assert estimate.cdf(np.arange(10)) == approx(
        [(demand <= q).mean() for q in range(10)], abs=0.01
    )
    assert critical_fractile(BREAD, demand_from_sales(DAYS, [False] * 15)).quantity == 83
    assert demand_from_sales([5, 9], [True, True]).quantile(0.5) == 9


@pytest.mark.parametrize("costs, sd", [(BREAD, 20), (Costs(5, 4), 15), (Costs(5, 4), 35)])
def test_scarf_against_a_search_for_the_worst_demand(costs, sd):
    values, orders = np.arange(0, 301.0), np.arange(0, 90)
    moments = {"A_eq": [values**0, values, values**2], "b_eq": [1, 50, 50**2 + sd**2]}
    worst = [linprog(costs.profit(order, values), **moments).fun for order in orders]
    assert scarf_order(costs, 50, sd) == approx(orders[np.argmax(worst)], abs=1)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: backtest(BREAD, SALES, "2030-01-01"), "no days on one side"),
        (lambda: backtest(BREAD, SALES, "soon"), "Give a date"),
        (lambda: backtest(BREAD, SALES[::-1], 100), "order of date"),
        (lambda: backtest(BREAD, SALES, 100, FLAGS[:50]), "flags has no row"),
        (lambda: backtest(BREAD, SALES, 20, rules=["regression"]), "needs 42"),
        (lambda: next_order(BREAD, DAYS, "last week"), "without dates"),
        (lambda: next_order(BREAD, SALES, day="2017-01-01"), "not after"),
        (lambda: demand_from_sales([1, 2], [True]), "sold_out"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
