"""Shared limits in whole units: an integer programme, narrowed by Lagrangian relaxation."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._core.checks import InputError, warn
from ..._core.newsvendor import expected_profit
from .assortment import SCALE, Assortment

# Every whole order's profit is tabulated, and this many take about half a gigabyte.
MOST_WHOLE_UNITS = 20_000_000
# About as long as someone will wait at a notebook cell.
_SECONDS = 30
# Three units at 0.1 must fit in 0.3, although their sum rounds above it by 2e-16 of itself.
_ROOM_TO_ROUND = 1 + 1e-13
# The bound on the best profit is a long sum, so it is widened by this share to cover its rounding.
_BOUND_SLACK = 1e-9
# Steps of a profit curve that agree to this many decimals are one straight piece.
_SAME_STEP = 10


def whole_units(
    products: Assortment,
    uses: np.ndarray,
    limits: np.ndarray,
    divisible: np.ndarray,
    prices: np.ndarray,
    tops: np.ndarray,
) -> np.ndarray:
    """Return the best whole orders up to `tops`, from the best divisible ones and their prices."""
    if tops.sum() > MOST_WHOLE_UNITS:
        raise InputError(
            f"The orders come to more than {MOST_WHOLE_UNITS:,} whole units. "
            "Count in larger units, or use whole=False and round down."
        )
    pairs = zip(products.each, tops, strict=True)
    curves = [expected_profit(*one, np.arange(top + 1)) for one, top in pairs]
    rounded = _fill(curves, uses, limits, np.minimum(np.floor(divisible), tops))
    least, most, gap = _windows(curves, prices @ uses, prices @ limits, products.profit(rounded))
    room = np.minimum(limits * _ROOM_TO_ROUND - uses @ least, uses @ tops)
    steps = [np.diff(c[a : b + 1]) for c, a, b in zip(curves, least, most, strict=True)]
    found = _integer_programme(steps, uses, room)
    orders = rounded if found.x is None else least + found.x[: tops.size].round()
    if not found.success or not fits(uses, limits, orders):
        warn(f"These whole orders are within ${gap:,.2f} of the best, but are not proved best.")
    return max((q for q in (orders, rounded) if fits(uses, limits, q)), key=products.profit)


def fits(uses: np.ndarray, limits: np.ndarray, orders: np.ndarray) -> bool:
    return bool((uses @ orders <= limits * _ROOM_TO_ROUND).all())


def _fill(
    curves: Sequence[np.ndarray], uses: np.ndarray, limits: np.ndarray, orders: np.ndarray
) -> np.ndarray:
    """Offer each product one more unit while there is room, the most valuable first."""
    gains = [np.diff(c[int(q) : int(q) + 2]).sum() for c, q in zip(curves, orders, strict=True)]
    room = limits - uses @ orders
    for i in np.argsort(gains)[::-1]:
        if gains[i] > 0 and (uses[:, i] <= room).all():
            orders[i] += 1
            room = room - uses[:, i]
    return orders


def _windows(
    curves: Sequence[np.ndarray], charges: np.ndarray, rent: float, to_beat: float
) -> tuple[np.ndarray, np.ndarray, float]:
    """Each product's least and most order in any better plan, and how much better it could be.

    Charge each unit at the shadow prices. No plan earns more than the peaks of the charged curves
    plus the `rent` on the whole limits. So in a better plan, no product is further below its own
    peak than the known plan is below that bound.
    """
    charged = [c - charge * np.arange(c.size) for c, charge in zip(curves, charges, strict=True)]
    bound = sum(curve.max() for curve in charged) + rent
    gap = bound - to_beat + _BOUND_SLACK * (1 + abs(bound))
    ends = [np.flatnonzero(curve >= curve.max() - gap)[[0, -1]] for curve in charged]
    least, most = np.transpose(ends)
    return least, most, gap


def _integer_programme(steps: Sequence[np.ndarray], uses: np.ndarray, room: np.ndarray) -> Any:
    """Choose how many of each product's `steps` in profit to take, within the `room` left.

    The unknowns are each product's whole number of steps, and then the straight pieces that sum
    to it. The steps only shrink, so the solver takes them in order.
    """
    from scipy import sparse
    from scipy.optimize import Bounds, LinearConstraint, milp

    pieces = [np.unique(own.round(_SAME_STEP), return_counts=True) for own in steps]
    worth = np.concatenate([values for values, _ in pieces])
    lengths = np.concatenate([counts for _, counts in pieces])
    size = len(steps)
    owner = np.repeat(np.arange(size), [values.size for values, _ in pieces])
    entries = (np.ones(owner.size), (owner, np.arange(owner.size)))
    members = sparse.coo_array(entries, (size, owner.size))
    pieces_add_up = LinearConstraint(sparse.hstack([-sparse.eye_array(size), members]), 0, 0)
    largest = uses.max(axis=1)
    scale = SCALE / np.where(largest > 0, largest, 1)
    rows = np.hstack([scale[:, None] * uses, np.zeros((len(uses), owner.size))])
    return milp(
        np.append(np.zeros(size), -worth),
        integrality=np.append(np.ones(size), np.zeros(owner.size)),
        bounds=Bounds(0, np.append([own.size for own in steps], lengths)),
        constraints=[pieces_add_up, LinearConstraint(rows, ub=scale * room)],
        options={"mip_rel_gap": 0, "time_limit": _SECONDS},
    )
