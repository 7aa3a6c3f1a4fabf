"""Rules that turn a sales history into orders.

A rule is fitted to the rows `past` of a History, and orders for the rows `days`. For each of those
it may use that day's calendar and flags, and the demand on earlier days.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.checks import LARGEST, InputError, column, numbers
from .._core.demand import Normal, Scenarios

if TYPE_CHECKING:
    import pandas as pd

LEVEL_DAYS = 14
_FEWEST_ALIKE = 2


@dataclass(frozen=True)
class History:
    """Demand day by day, beside what was known on the eve of each day."""

    index: pd.Index
    demand: np.ndarray
    weekday: np.ndarray
    week_ago: np.ndarray
    level: np.ndarray
    flags: np.ndarray

    @classmethod
    def of(cls, sales: Any, flags: Any = None, then: Any = None) -> History:
        """With `then`, one more day is added at the end, whose demand is unknown."""
        import pandas as pd

        values, index = column("sales", sales), getattr(sales, "index", None)
        if not isinstance(index, pd.DatetimeIndex):
            index = pd.RangeIndex(values.size)
        elif not (index.normalize().is_unique and index.is_monotonic_increasing):
            raise InputError(
                "sales must have one row a day, in order of date. read_sales does that."
            )
        if then is not None:
            values = np.append(values, np.nan)
            index = index.insert(len(index), then)
        demand = pd.Series(values, index)
        weekday = getattr(index, "day_of_week", np.zeros(values.size, int))
        earlier = demand.groupby(np.asarray(weekday)).shift().fillna(demand.shift())
        level = demand.shift().rolling(LEVEL_DAYS).mean()
        known = (earlier.to_numpy(), level.to_numpy(), _flags(flags, index))
        return cls(index, values, np.asarray(weekday), *known)

    @property
    def dated(self) -> bool:
        return hasattr(self.index, "day_of_week")


def _flags(flags: Any, index: pd.Index) -> np.ndarray:
    import pandas as pd

    if flags is None or not (table := pd.DataFrame(flags)).shape[1]:
        return np.empty((len(index), 0))
    if not table.index.is_unique:
        raise InputError("flags has a repeated date. Give one row a day.")
    if len(missing := index.difference(table.index)):
        raise InputError(f"flags has no row for {str(missing[0])[:10]}. Give one for every day.")
    return numbers("flags", table.loc[index] * 1, -LARGEST)


Rule = Callable[[History, np.ndarray, np.ndarray, float], np.ndarray]


def _mean(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    return np.full(days.size, h.demand[past].mean())


def _last_week(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    return h.week_ago[days]


def _normal(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    seen = h.demand[past]
    return np.full(
        days.size, Normal._of(seen.mean(), seen.std(ddof=int(seen.size > 1)))._quantile(ratio)
    )


def _pooled(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    return np.full(days.size, Scenarios(h.demand[past])._quantile(ratio))


def _weekday(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    orders = np.empty(days.size)
    for weekday in np.unique(h.weekday[days]):
        alike, here = past[h.weekday[past] == weekday], h.weekday[days] == weekday
        orders[here] = _pooled(h, alike if alike.size >= _FEWEST_ALIKE else past, days[here], ratio)
    return orders


def _regression(h: History, past: np.ndarray, days: np.ndarray, ratio: float) -> np.ndarray:
    from scipy.optimize import linprog

    features = np.column_stack([np.eye(7)[h.weekday], h.flags, h.level])
    usable, repeats = np.unique(past[~np.isnan(h.level[past])], return_counts=True)
    seen = features[usable]
    # A weekday or flag that was never seen has no coefficient, so use the middle of the others.
    known = seen.any(axis=0)
    scale = np.maximum(abs(seen[:, known]).max(axis=0), 1e-300)
    x, top = seen[:, known] / scale, max(h.demand[usable].max(), 1e-300)
    # The dual of quantile regression has one constraint a coefficient, not one a day.
    # A day that a bootstrap has drawn several times is one unknown with a wider bound.
    problem = {"A_eq": x.T, "b_eq": (1 - ratio) * repeats @ x, "options": {"presolve": False}}
    found = linprog(-h.demand[usable] / top, bounds=np.outer(repeats, [0, 1]), **problem)
    weights = np.zeros(known.size)
    weights[known] = -found.eqlin.marginals * top / scale
    weights[:7][~known[:7]] = np.median(weights[:7][known[:7]])
    return np.maximum(features[days] @ weights, 0)


#: Each rule, the days of history that it needs, and whether they must have dates.
RULES: dict[str, tuple[Rule, int, bool]] = {
    "mean": (_mean, 1, False),
    "last week": (_last_week, 7, True),
    "normal fit": (_normal, 2, False),
    "pooled quantile": (_pooled, 1, False),
    "weekday quantile": (_weekday, 14, True),
    "regression": (_regression, 3 * LEVEL_DAYS, True),
}


def usable_rules(history: History, size: int) -> list[str]:
    return [n for n, (_, least, dated) in RULES.items() if size >= least and history.dated >= dated]


def require_rule(name: str, history: History, size: int) -> Rule:
    if name not in RULES:
        raise InputError(f"rule is {name!r}. Use one of {list(RULES)}.")
    rule, least, dated = RULES[name]
    if name not in usable_rules(history, size):
        raise InputError(
            f'The rule "{name}" needs {least} {"dated " * dated}days to learn from, and there are '
            f"{size}{' without dates' * (dated > history.dated)}. Choose a simpler rule."
        )
    return rule
