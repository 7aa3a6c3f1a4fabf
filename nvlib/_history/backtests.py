"""Ordering from a real history: backtests, the next order, and how sure it is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.checks import InputError, count, warn
from .._core.costs import Costs, require_costs
from .._core.record import Record
from .rules import History, require_rule, usable_rules

if TYPE_CHECKING:
    import pandas as pd

SHORT_HISTORY = 28


@dataclass(frozen=True, repr=False)
class Backtest:
    """`orders` and `profit` have a row a day and a column a rule. `summary` has daily averages."""

    orders: pd.DataFrame
    profit: pd.DataFrame
    summary: pd.DataFrame

    def __repr__(self) -> str:
        return repr(self.summary.round(2))

    def _repr_html_(self) -> str:
        return self.summary.round(2).to_html()


@dataclass(frozen=True, repr=False)
class Advice(Record):
    """An order, and the range that held 90% of the orders from resampled histories."""

    quantity: float
    low: float
    high: float


def backtest(
    costs: Costs, sales: Any, start: Any, flags: Any = None, rules: Sequence[str] | None = None
) -> Backtest:
    """Fit each rule to the days before `start`, and judge it on the days from then on.

    `sales` is one product's demand, dated if the rules are to use weekdays. `start` is a date or
    a number of days. `flags` has a row a day, of things known in advance. The default `rules` are
    all that the history can support: mean, last week, normal fit, pooled quantile, weekday
    quantile and regression.

    >>> backtest(Costs(3, 1), [10, 20, 30, 30], start=3, rules=["mean"]).profit["mean"].tolist()
    [40.0]
    """
    import pandas as pd

    costs, history = require_costs(costs, single=True), History.of(sales, flags)
    if isinstance(start, int | np.integer) or not history.dated:
        split = count("start", start, 0)
    else:
        split = int(history.index.searchsorted(_day("start", start, history.index)))
    if not 0 < split < history.demand.size:
        raise InputError(
            f"start is {start}, which leaves no days on one side. Choose a later or earlier one."
        )
    past, days = np.arange(split), np.arange(split, history.demand.size)
    names = [rules] if isinstance(rules, str) else rules or usable_rules(history, split)
    fitted = {
        n: require_rule(n, history, split)(history, past, days, costs.critical_ratio) for n in names
    }
    orders = pd.DataFrame(fitted, history.index[days])
    demand = history.demand[days, None]
    profit = pd.DataFrame(costs.profit(orders, demand), orders.index, orders.columns)
    summary = {
        "profit": profit.mean(),
        "mismatch": (costs.price - costs.cost) * demand.mean() - profit.mean(),
        "waste": (orders - demand).clip(lower=0).mean(),
        "shortage": (demand - orders).clip(lower=0).mean(),
        "service_level": (orders >= demand - 1e-9).mean(),
    }
    return Backtest(orders, profit, pd.DataFrame(summary))


def next_order(
    costs: Costs,
    sales: Any,
    rule: str = "pooled quantile",
    day: Any = None,
    flags: Any = None,
    resamples: int = 400,
    seed: int | None = 0,
) -> Advice:
    """Fit a rule to the whole history, and return its order with a 90% bootstrap interval.

    `day` is by default the next one, passing over weekdays on which the shop never opens. The
    rule "last week" fits nothing, so its range is that of the last four such weekdays.

    >>> next_order(Costs(3, 1), [10, 20, 30, 40] * 10)
    Advice(quantity=30, low=30, high=40)
    """
    ratio, past = require_costs(costs, single=True).critical_ratio, History.of(sales)
    size = past.demand.size
    then = (
        size
        if not past.dated
        else next_day(past.index)
        if day is None
        else _day("day", day, past.index)
    )
    if then <= past.index[-1]:
        raise InputError(f"day is {day}, which is not after the history. Choose a later one.")
    history, rows, target = History.of(sales, flags, then), np.arange(size), np.array([size])
    order = require_rule(rule, history, size)
    if size < SHORT_HISTORY:
        warn(f"Only {size} days of history: the order is rough, and its range may be too narrow.")
    if ratio == 0:
        return Advice(0.0, 0.0, 0.0)
    rng, quantity = np.random.default_rng(seed), float(order(history, rows, target, ratio)[0])
    if rule == "last week":
        others = np.append(past.demand[past.weekday == history.weekday[-1]][-4:], quantity)
        return Advice(quantity, float(others.min()), float(others.max()))
    draws = (rng.integers(size, size=size) for _ in range(count("resamples", resamples)))
    others = np.array([order(history, draw, target, ratio)[0] for draw in draws])
    low, high = np.quantile(others, [0.05, 0.95], method="inverted_cdf").tolist()
    return Advice(quantity, min(low, quantity), max(high, quantity))


def next_day(dates: Any) -> Any:
    """The day after the last, or after two weeks' evidence the next weekday that has opened."""
    import pandas as pd

    week = pd.date_range(dates[-1], periods=8)[1:]
    long_enough = (dates[-1] - dates[0]).days >= 14
    return week[week.day_of_week.isin(dates.day_of_week)][0] if long_enough else week[0]


def _day(name: str, value: Any, index: Any) -> Any:
    import pandas as pd

    try:
        day = pd.Timestamp(value)
        return day.normalize() if day.tz else day.normalize().tz_localize(index.tz)
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"{name} is {value!r}. Give a date such as '2018-05-01'.") from None
