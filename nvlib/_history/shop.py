"""The whole path for one product of a real shop: test the rules, pick one, and order."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import timedelta
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.checks import cautions
from .._core.costs import Costs
from .advice import next_order
from .backtests import Backtest, backtest
from .history import History
from .rules import require_rule

if TYPE_CHECKING:
    import pandas as pd

MOST_DAYS, TEST_DAYS, FEWEST_TO_TEST = 730, 91, 21


@dataclass(frozen=True)
class ProductPlan:
    rule: str
    day: Any
    order: float
    low: float
    high: float
    test: Backtest | None
    caution: str
    period: str


def open_days(sales: pd.DataFrame) -> pd.DataFrame:
    """Leave out days with no sales at all, unless trade is so slow that they could be real."""
    total = sales.sum(axis=1)
    return sales[total > 0] if total.median() >= 20 else sales


def plan_product(
    costs: Costs, sales: pd.Series, rule: str | None, weekday: int | None
) -> ProductPlan:
    """Order for the next open day, or the next `weekday`, by `rule` or the backtest's winner.

    The last third of the days, up to a quarter of a year, is held out for the test.
    """
    sales, day, test = sales.iloc[-MOST_DAYS:], None, None
    history = History.of(sales)
    if history.dated:
        day = history.period.after(sales.index)
    if history.dated and history.period.days == 1 and weekday is not None:
        tomorrow = sales.index[-1] + timedelta(1)
        day = tomorrow + timedelta((weekday - tomorrow.weekday()) % 7)
    if len(sales) >= FEWEST_TO_TEST:
        split = len(sales) - min(len(sales) // 3, TEST_DAYS)
        require_rule(rule or "mean", history, split)
        test = backtest(costs, sales, split)
    worthwhile = test is not None and costs.underage > 0
    rule = rule or (test.summary["profit"].idxmax() if test and worthwhile else "pooled quantile")
    with cautions() as notes:
        advice = next_order(costs, sales, rule, day, resamples=60 if rule == "regression" else 400)
    decimals = 2 if (sales % 1).mean() > 0.1 else 0  # sold by weight
    order, low, high = np.round([advice.quantity, advice.low, advice.high], decimals).tolist()
    return ProductPlan(rule, day, order, low, high, test, " ".join(notes), history.period.name)
