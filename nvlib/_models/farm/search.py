"""The search for the most profitable plan, in multiples of the risk-free one.

It runs over the size q = Q/Q0 and the log of the balance r/q. In q and r themselves, profit has a
sharp point at the origin, which is where a thin margin puts the best plan.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._core.checks import Numbers

#: Takes q and r. Returns profit and its slopes by q and by r, in units of the farm's turnover.
Profit = Callable[[Numbers, Numbers], tuple[Numbers, Numbers, Numbers]]

# The grid that picks a start: sizes from 1/16 to 4, and balances from about 1/4.5 to 4.5.
_START_SIZES, _START_BALANCES = 2 ** np.linspace(-4, 2, 19), np.linspace(-1.5, 1.5, 19)
# The balance means nothing at a size of 0, so the search stops at a thousandth of the usual plan.
_LEAST_SIZE = 1e-3
# e^8 is 3,000 times the usual rate an acre. Only free capacity or a free crop could want more.
_MOST_BALANCE = 8.0
_BOUNDS = [(_LEAST_SIZE, None), (-_MOST_BALANCE, _MOST_BALANCE)]
# Profit is of order 1 here, and rounds at 1e-16. These stop the climb just above that noise.
_CLIMB = {"ftol": 1e-15, "gtol": 1e-9}
# A climb that ends on a slope a hundred times its own tolerance has met a crease, not a summit.
_FLAT = 100 * _CLIMB["gtol"]
_CRAWL = {"xatol": 1e-9, "fatol": 1e-13}
# A profit this small is rounding, and no reason to plant.
_NO_PROFIT = 1e-12


def best_multiples(profit: Profit) -> tuple[float, float]:
    """Return the q and r that earn most, or two zeros if no plan earns anything."""
    from scipy.optimize import minimize

    def loss(point: Any) -> tuple[Numbers, Numbers]:
        q, r = _multiples(point)
        value, by_q, by_r = profit(q, r)
        return -value, -np.array([by_q + by_r * r / q, by_r * r])

    found = minimize(loss, _start(profit), jac=True, bounds=_BOUNDS, options=_CLIMB)
    if found.x[0] > _LEAST_SIZE and abs(found.jac).max() > _FLAT:
        found = minimize(
            lambda p: loss(p)[0], found.x, method="Nelder-Mead", bounds=_BOUNDS, options=_CRAWL
        )
    q, r = _multiples(found.x)
    return (float(q), float(r)) if -found.fun > _NO_PROFIT else (0.0, 0.0)


def _multiples(point: Any) -> tuple[Numbers, Numbers]:
    size, balance = point
    return size, size * np.exp(balance)


def _start(profit: Profit) -> np.ndarray:
    """The best point of a coarse grid. With a disposal fee, profit can have several summits."""
    points = np.reshape(np.meshgrid(_START_SIZES, _START_BALANCES), (2, -1))
    return points[:, profit(*_multiples(points))[0].argmax()]
