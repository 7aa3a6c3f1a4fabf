import numpy as np
import pandas as pd
import pytest
from pytest import approx

from nvlib import (
    Normal,
    backtest,
    critical_fractile,
    load_data,
)
from nvlib._history.rules import RULES
from nvlib._lessons._02_bread_shop.example import BREAD

SALES = load_data("bakery")["product_101"].loc[lambda sales: sales > 0]
FLAGS = load_data("bakery_flags")[["holiday", "holiday_soon", "school_holiday", "promotion_101"]]


@pytest.mark.parametrize("day", ["2018-05-01", "2018-05-02", "2018-11-17"])
def test_no_rule_sees_the_future(day):
    changed, flags = SALES.copy(), FLAGS.copy()
    changed[day:] = np.random.default_rng(0).integers(0, 5000, changed[day:].size)
    flags[flags.index > day] = 1
    before = backtest(BREAD, SALES, "2018-05-01", FLAGS).orders
    after = backtest(BREAD, changed, "2018-05-01", flags).orders
    assert list(before) == list(RULES) and before[:day].equals(after[:day])
    assert not before.equals(after)


def test_the_rolling_quantile_against_pandas():
    def latest(days):
        return days.shift().rolling(13).apply(lambda seen: np.sort(seen)[8])  # 9 / 13 is the ratio

    by_hand = SALES.groupby(SALES.index.day_of_week).transform(latest)["2018-05-01":]
    test = backtest(BREAD, SALES, "2018-05-01", rules=["rolling quantile"])
    assert list(test.orders["rolling quantile"]) == list(by_hand)
    assert test.summary["mismatch"].iloc[0] == approx(100.8, abs=0.05)


def test_regression_recovers_a_known_quantile():
    rng, dates = np.random.default_rng(1), pd.date_range("2020-01-01", periods=4000)
    promotion = pd.Series(rng.random(4000) < 0.3, dates)
    mean = 100 + 50 * (dates.day_of_week == 5) + 30 * promotion
    orders = backtest(BREAD, mean + rng.normal(0, 10, 4000), 3900, promotion).orders["regression"]
    assert list(orders) == approx(
        list(critical_fractile(BREAD, Normal(mean[3900:], 10)).quantity), abs=2
    )
