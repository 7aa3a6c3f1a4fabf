"""The search for the most profitable plan, in multiples of the risk-free one.

It runs over the size q = Q/Q0 and the log of the balance r/q. In q and r themselves, profit has a
sharp point at the origin, which is where a thin margin puts the best plan.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._core.checks import Numbers, warn

#: Takes q and r. Returns profit and its slopes by q and by r, in units of the farm's turnover.
Profit = Callable[[Numbers, Numbers], tuple[Numbers, Numbers, Numbers]]

# The grid that picks a start: sizes from 1/16 to 4, and balances from about 1/4.5 to 4.5.
_START_SIZES, _START_BALANCES = 2 ** np.linspace(-4, 2, 19), np.linspace(-1.5, 1.5, 19)
# The balance means nothing at a size of 0, so the search stops at a millionth of the usual plan.
# Only a free crop could want a million times it.
_LEAST_SIZE, _MOST_SIZE = 1e-6, 1e6
# e^8 is 3,000 times the usual rate an acre. Only free capacity or a free crop could want more.
_MOST_BALANCE = 8.0
_BOUNDS = [(_LEAST_SIZE, _MOST_SIZE), (-_MOST_BALANCE, _MOST_BALANCE)]
# Profit is of order 1 here, and rounds at 1e-16. A slope under the root of that gains only noise.
_LEAST_SLOPE = 1e-8
_CLIMB = {"ftol": 0, "xtol": 0, "gtol": _LEAST_SLOPE, "scale": np.ones(2), "offset": np.zeros(2)}
# A climb that ends on a slope ten times its own tolerance has met a crease, not a summit.
_FLAT = 10 * _LEAST_SLOPE
# The balances that are scanned for a summit, closest together around the usual one.
_BALANCES = _MOST_BALANCE * np.linspace(-1, 1, 81) ** 3
# Halvings that find a size to a millionth, which is enough to compare balances.
_HALVINGS = 25
# A summit's place is settled to this. On a crease, profit is then right to about as much.
_SETTLED = 1e-11
# Brent's method can need several times the 42 steps of plain bisection. It raises an error at this.
_MOST_STEPS = 500
# A profit this small is rounding, and no reason to plant.
_NO_PROFIT = 1e-12


def best_multiples(profit: Profit) -> tuple[float, float]:
    """Return the q and r that earn most, or two zeros if no plan earns anything."""
    from scipy.optimize import minimize

    def loss(point: Any) -> tuple[Numbers, Numbers]:
        q, r = _multiples(point)
        value, by_q, by_r = profit(q, r)
        return -value, -np.array([by_q + by_r * r / q, by_r * r])

    # The default method wakes OpenBLAS's threads, which then spin and starve a slider's browser.
    found = minimize(loss, _start(profit), method="TNC", jac=True, bounds=_BOUNDS, options=_CLIMB)
    points = [found.x]
    # The solver reports success on a crease too, so the slope is the test of a summit.
    if abs(found.jac).max() > _FLAT:
        points += _summits(profit)
    q, r = max(map(_multiples, points), key=lambda plan: profit(*plan)[0])
    return (float(q), float(r)) if profit(q, r)[0] > _NO_PROFIT else (0.0, 0.0)


def _multiples(point: Any) -> tuple[Numbers, Numbers]:
    size, balance = point
    return size, size * np.exp(balance)


def _start(profit: Profit) -> np.ndarray:
    """The best point of a coarse grid. With a disposal fee, profit can have several summits."""
    points = np.reshape(np.meshgrid(_START_SIZES, _START_BALANCES), (2, -1))
    return points[:, profit(*_multiples(points))[0].argmax()]


def _summits(profit: Profit) -> list[tuple[float, float]]:
    """Search one variable at a time, which no crease can stop. An sd of 0 makes creases.

    At any one balance profit is concave in the size, so the best size is where its slope changes
    sign. That leaves a search over the balance alone.
    """
    from scipy.optimize import minimize_scalar

    def loss(balance: float) -> float:
        return -profit(*_multiples((_best_size(profit, balance), balance)))[0]

    heights = profit(*_multiples((_best_sizes(profit, _BALANCES), _BALANCES)))[0]
    top = int(heights.argmax())
    beside = _BALANCES[max(top - 1, 0)], _BALANCES[min(top + 1, _BALANCES.size - 1)]
    found = minimize_scalar(loss, bounds=beside, options={"xatol": _SETTLED})
    if not found.success:
        warn(f"The search for the best plan did not settle ({found.message}). It may not be best.")
    return [(_best_size(profit, balance), balance) for balance in (found.x, _BALANCES[top])]


def _slope(log_size: Numbers, profit: Profit, balance: Numbers) -> Numbers:
    """How profit changes as a plan grows and keeps its balance."""
    _, by_q, by_r = profit(*_multiples((np.exp(log_size), balance)))
    return by_q + by_r * np.exp(balance)


def _best_sizes(profit: Profit, balances: np.ndarray) -> np.ndarray:
    """Roughly the best size at every balance at once, by bisection."""
    low, high = np.log([_LEAST_SIZE, _MOST_SIZE])
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        rising = _slope(middle, profit, balances) > 0
        low, high = np.where(rising, middle, low), np.where(rising, high, middle)
    return np.exp(low)


def _best_size(profit: Profit, balance: float) -> float:
    from scipy.optimize import brentq

    low, high = np.log([_LEAST_SIZE, _MOST_SIZE])
    if _slope(low, profit, balance) <= 0:
        return _LEAST_SIZE
    if _slope(high, profit, balance) >= 0:
        return _MOST_SIZE
    return np.exp(brentq(_slope, low, high, (profit, balance), xtol=_SETTLED, maxiter=_MOST_STEPS))
