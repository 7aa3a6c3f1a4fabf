"""Answers and usual mistakes for lessons 11 and 12."""

from typing import Any

import numpy as np

from ..._core.checks import cautions
from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._core.newsvendor import critical_fractile
from ..._files.course import load_data
from ..._history.backtests import backtest, next_order
from ..._models.examples import BREAD, DAYS
from ..._models.scarf import scarf_order
from ..marking import NO_SALVAGE, UPSIDE_DOWN, VARIANCE, Exercise

_SALES = load_data("bakery")["product_101"].loc[lambda sales: sales > 0]
_PAST, _LATER = _SALES[:"2018-04-30"], _SALES["2018-05-01":]
_FLAGS = load_data("bakery_flags")[["holiday", "holiday_soon", "school_holiday", "promotion_101"]]


def _order(days: Any) -> float:
    return critical_fractile(BREAD, days).quantity


def _mismatch(orders: Any, demand: Any) -> float:
    return np.maximum(2.7 * (demand - orders), 1.2 * (orders - demand)).mean()


def _regression(flags: Any) -> float:
    return backtest(BREAD, _SALES, "2018-05-01", flags, ["regression"]).summary["mismatch"].iloc[0]


def _width(days: Any) -> float:
    with cautions():  # the short history is the point
        advice = next_order(BREAD, days)
    return advice.high - advice.low


EXERCISES = {
    "saturday_order": Exercise(
        _order(_PAST[_PAST.index.day_of_week == 5]),
        0.5,
        "Pick out the Saturdays from the days before the test, and take their critical fractile.",
        {
            "Monday is day 0, so that is another weekday.": _order(
                _PAST[_PAST.index.day_of_week == 6]
            ),
            "That is the mean Saturday.": _PAST[_PAST.index.day_of_week == 5].mean(),
        },
    ),
    "recent_level": Exercise(
        lambda sales, day: sales[day - 14 : day].mean(),
        0.001,
        "Average the 14 entries that come just before the day.",
        {
            "That includes the day itself, which is not known the night before.": (
                lambda sales, day: sales[day - 13 : day + 1].mean()
            ),
            "That includes the day itself, and is 15 days.": (
                lambda sales, day: sales[day - 14 : day + 1].mean()
            ),
            "That is all the earlier days.": lambda sales, day: sales[:day].mean(),
        },
        cases=((_SALES.to_numpy(), 20), (_SALES.to_numpy(), 500)),
    ),
    "flags_value": Exercise(
        _regression(None) - _regression(_FLAGS),
        0.06,
        "Backtest the regression with the flags and without, and compare the mismatch costs.",
        {"That is the cost without flags. How much do they save?": _regression(None)},
    ),
    "peeking": Exercise(
        _mismatch(_order(_LATER), _LATER),
        0.06,
        "Take the critical fractile of the test year, and find its mismatch cost on that year.",
        {
            "That is the honest rule, fitted to the past.": _mismatch(_order(_PAST), _LATER),
            "That is the order. What does it cost?": _order(_LATER),
        },
    ),
    "short_memory": Exercise(
        _mismatch(_order(_PAST.tail(90)), _LATER),
        0.06,
        "Take the critical fractile of the past's last 90 days, and judge it on the later ones.",
        {
            "Those 90 days are in the test year.": _mismatch(_order(_SALES.tail(90)), _LATER),
            "Those are the oldest 90 days.": _mismatch(_order(_PAST.head(90)), _LATER),
            "That is the order. What does it cost?": _order(_PAST.tail(90)),
        },
    ),
    "cake_guarantee": Exercise(
        15 * 30 - 8 * np.sqrt(15 * 4),
        0.1,
        "Start from what perfect foresight would earn, and take off the worst mismatch cost.",
        {
            "That is the mismatch cost. What profit is left?": 8 * np.sqrt(15 * 4),
            NO_SALVAGE: 15 * 30 - 8 * np.sqrt(15 * 5),
            "That assumes a normal.": critical_fractile(Costs(20, 5, 1), Normal(30, 8)).profit,
        },
    ),
    "hidden_chance": Exercise(
        1 - (7 / 10) * (2 / 3),
        0.005,
        "Multiply the chances of getting past 50 and past 70, among the days that could show it.",
        {
            "That leaves out the sold-out days altogether.": 4 / 6,
            "That takes the sold-out days as demand of 60.": 8 / 10,
            "That puts every sold-out day above 70. Some would have stopped there.": 4 / 10,
            "That is the chance of more than 70.": (7 / 10) * (2 / 3),
        },
    ),
    "range_width": Exercise(
        _width(np.tile(DAYS, 10)),
        0.5,
        "Call next_order on the longer list, and take low from high.",
        {"That is the width for the fifteen days.": _width(DAYS)},
    ),
    "scarf_cakes": Exercise(
        scarf_order(Costs(20, 5, 1), 30, 8),
        0.1,
        "Find the two costs, and put the square roots of their ratios into Scarf's formula.",
        {
            UPSIDE_DOWN: scarf_order(Costs(19, 15), 30, 8),
            VARIANCE: 30 + 32 * (np.sqrt(15 / 4) - np.sqrt(4 / 15)),
            "The sd is halved in Scarf's formula.": 30 + 8 * (np.sqrt(15 / 4) - np.sqrt(4 / 15)),
            "That assumes a normal.": critical_fractile(Costs(20, 5, 1), Normal(30, 8)).quantity,
        },
    ),
}
