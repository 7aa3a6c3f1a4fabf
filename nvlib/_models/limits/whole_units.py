"""Shared limits in whole units: an integer programme."""

from collections.abc import Sequence

import numpy as np

from ..._core.checks import InputError, warn
from ..._core.newsvendor import expected_profit
from ..assortment import SCALE, Assortment

MOST_WHOLE_UNITS = 20_000_000
_SECONDS = 30


def whole_units(
    products: Assortment,
    uses: np.ndarray,
    limits: np.ndarray,
    divisible: np.ndarray,
    prices: np.ndarray,
    tops: np.ndarray,
) -> np.ndarray:
    """Solve the integer programme, over the only orders that could beat rounding down.

    Charged at the shadow prices, no product in the best plan can fall further below its own peak
    than the rounded plan falls below the sum of the peaks.
    """
    from scipy import sparse
    from scipy.optimize import Bounds, LinearConstraint, milp

    if tops.sum() > MOST_WHOLE_UNITS:
        raise InputError(
            f"The orders come to more than {MOST_WHOLE_UNITS:,} whole units. "
            "Count in larger units, or use whole=False and round down."
        )
    charges = prices @ uses
    pairs = zip(products.each, tops, strict=True)
    curves = [expected_profit(*one, np.arange(top + 1)) for one, top in pairs]
    charged = [c - charge * np.arange(c.size) for c, charge in zip(curves, charges, strict=True)]
    rounded = _fill(curves, uses, limits, np.minimum(np.floor(divisible), tops))
    peak = sum(curve.max() for curve in charged) + prices @ limits
    gap = peak - products.profit(rounded) + 1e-9 * (1 + abs(peak))
    windows = [np.flatnonzero(curve >= curve.max() - gap) for curve in charged]
    least = np.array([window[0] for window in windows], dtype=float)
    steps = [np.diff(c[w[0] : w[-1] + 1]) for c, w in zip(curves, windows, strict=True)]
    pieces = [np.unique(step.round(10), return_counts=True) for step in steps]
    worth, length = (np.concatenate(part) for part in zip(*pieces, strict=True))
    owner = np.repeat(np.arange(tops.size), [piece[0].size for piece in pieces])
    # Variables: each product's whole number of units above `least`, then the pieces that sum to it.
    members = sparse.coo_array(
        (np.ones(owner.size), (owner, np.arange(owner.size))), (tops.size, owner.size)
    )
    sums = LinearConstraint(sparse.hstack([-sparse.eye_array(tops.size), members]), 0, 0)
    scale = SCALE / np.maximum(uses.max(axis=1), 1e-300)
    rows = np.pad(scale[:, None] * uses, ((0, 0), (0, owner.size)))
    room = scale * np.minimum(limits * (1 + 1e-13) - uses @ least, uses @ tops)
    found = milp(
        np.append(0 * tops, -worth),
        integrality=np.append(np.ones(tops.size), 0 * worth),
        bounds=Bounds(0, np.append([step.size for step in steps], length)),
        constraints=[sums, LinearConstraint(rows, ub=room)],
        options={"mip_rel_gap": 0, "time_limit": _SECONDS},
    )
    orders = rounded if found.x is None else least + found.x[: tops.size].round()
    if not found.success or not fits(uses, limits, orders):
        warn(f"These whole orders are within ${gap:,.2f} of the best, but are not proved best.")
    return max((q for q in (orders, rounded) if fits(uses, limits, q)), key=products.profit)


def _fill(
    curves: Sequence[np.ndarray], uses: np.ndarray, limits: np.ndarray, orders: np.ndarray
) -> np.ndarray:
    """Offer each product one more unit while there is room, the most valuable first."""
    gains = [np.diff(c[int(q) : int(q) + 2]).sum() for c, q in zip(curves, orders, strict=True)]
    room = limits - uses @ orders
    for i in np.argsort(gains)[::-1]:
        if gains[i] > 0 and (uses[:, i] <= room).all():
            orders[i], room = orders[i] + 1, room - uses[:, i]
    return orders


def fits(uses: np.ndarray, limits: np.ndarray, orders: np.ndarray) -> bool:
    return bool((uses @ orders <= limits * (1 + 1e-13)).all())  # three at 0.1 fit in 0.3
