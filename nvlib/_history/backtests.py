"""Judging rules on days that they have not seen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.checks import InputError, count
from .._core.costs import Costs, require_costs
from .history import History
from .periods import parse_day
from .rules import require_rule, usable_rules

if TYPE_CHECKING:
    import pandas as pd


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


def backtest(
    costs: Costs, sales: Any, start: Any, flags: Any = None, rules: Sequence[str] | None = None
) -> Backtest:
    """Fit each rule to the days before `start`, and judge it on the days from then on.

    `sales` is one product's demand, dated if the rules are to use weekdays. `start` is a date or
    a number of days. `flags` has a row a day, of things known in advance. The default `rules` are
    all that the history can support: mean, last week, normal fit, pooled quantile, weekday
    quantile, regression and rolling quantile. Rows may be days, weeks or months.

    >>> backtest(Costs(3, 1), [10, 20, 30, 30], start=3, rules=["mean"]).profit["mean"].tolist()
    [40.0]
    """
    import pandas as pd

    costs, history = require_costs(costs, single=True), History.of(sales, flags)
    if isinstance(start, int | np.integer) or not history.dated:
        split = count("start", start, 0)
    else:
        split = int(history.index.searchsorted(parse_day("start", start, history.index)))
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
