"""Several products that share limited money, space or anything else."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core.checks import InputError, column, numbers
from ..._core.demand import Demand, Scenarios
from ..._core.newsvendor import critical_fractile
from ..._core.record import Record
from ..assortment import SCALE, Assortment
from .whole_units import fits, whole_units


@dataclass(frozen=True, repr=False)
class Allocation(Record):
    """Each product's order, their total expected profit, and each limit's shadow price.

    A shadow price is the rate at which profit rises as its limit is loosened.
    """

    quantity: np.ndarray
    profit: float
    shadow_price: np.ndarray


def allocate(costs: Any, demands: Any, uses: Any, limits: Any, whole: bool = False) -> Allocation:
    """Return the most profitable orders that keep within every limit.

    `costs` and `demands` have one entry a product. One unit of product i takes uses[k][i] of
    limits[k]. With `whole`, the shadow prices are still those of divisible units.

    >>> from nvlib import Costs
    >>> allocate([Costs(3, 1), Costs(9, 1)], [[10, 20], [10, 20]], [[1, 1]], [25])
    Allocation(quantity=[5, 20], profit=125, shadow_price=[2])
    """
    products = Assortment(costs, demands)
    limits, uses = column("limits", limits), np.atleast_2d(numbers("uses", uses))
    if uses.shape != (limits.size, len(products.each)):
        raise InputError(
            f"uses has shape {uses.shape}, but there are {limits.size} limits and "
            f"{len(products.each)} products. Give one row a limit and one column a product."
        )
    free, prices = products.orders(0), np.zeros(limits.size)
    orders, tight = free, uses @ free > limits
    if tight.any():
        solve = _one_limit if tight.sum() == 1 else _many_limits
        orders, prices[tight] = solve(products, uses[tight], limits[tight])
        for use, limit in zip(uses, limits, strict=True):  # trim the solver's rounding
            if use @ orders > limit:
                orders = np.where(use > 0, orders * (limit / (use @ orders) * (1 - 1e-14)), orders)
    if whole:
        unlimited = np.array(
            [critical_fractile(*one, whole=True).quantity for one in products.each]
        )
        if fits(uses, limits, unlimited):
            orders, prices = unlimited, 0 * prices
        else:
            orders = whole_units(products, uses, limits, orders, prices, unlimited)
    return Allocation(orders, products.profit(orders), prices)


def _one_limit(products: Assortment, uses: np.ndarray, limits: np.ndarray) -> tuple[Any, Any]:
    """Bisect on the shadow price."""
    use, limit = uses[0], limits[0]
    low, high = 0.0, (products.underage[use > 0] / use[use > 0]).max() * (1 + 1e-12)
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if use @ products.orders(middle * use) > limit else (low, middle)
    # An order can jump at the final price. Anything between the two sides is equally good a buy,
    # so take the mix that uses the limit exactly.
    more, less = products.orders(low * use), products.orders(high * use)
    return less + (more - less) * (limit - use @ less) / (use @ (more - less)), high


def _many_limits(products: Assortment, uses: np.ndarray, limits: np.ndarray) -> tuple[Any, Any]:
    """Solve a linear programme over straight pieces of each profit curve.

    Scenarios are exactly such pieces. A smooth curve is cut ever finer around the solution.
    """
    from scipy.optimize import linprog

    free = products.orders(0)
    scale = SCALE / (uses @ free)
    knots = []
    for (_, demand), top in zip(products.each, free, strict=True):
        start = [0, top] if isinstance(demand, Scenarios) else np.linspace(0, top, 9)
        knots.append(np.union1d(start, demand._atoms()[demand._atoms() < top]))
    for _ in range(200):
        owner = np.repeat(np.arange(free.size), [k.size - 1 for k in knots])
        middles = [(k[1:] + k[:-1]) / 2 for k in knots]
        left = np.concatenate([d._cdf(m) for (_, d), m in zip(products.each, middles, strict=True)])
        worth = products.underage[owner] * (1 - left) - products.overage[owner] * left
        bounds = np.column_stack([0 * worth, np.concatenate([np.diff(k) for k in knots])])
        money = SCALE / worth.max()
        problem = {"c": -money * worth, "A_ub": scale[:, None] * uses[:, owner], "bounds": bounds}
        problem["options"] = {"presolve": False}
        found = _solved(linprog(b_ub=scale * limits, **problem))
        orders = np.clip(np.bincount(owner, found.x, free.size), 0, free)
        finer = [
            _refine(k, q, d) for k, q, (_, d) in zip(knots, orders, products.each, strict=True)
        ]
        if all(new is old for new, old in zip(finer, knots, strict=True)):
            break
        knots = finer
    # On a corner the solver's duals are not unique. Just past it they are the worth of more.
    prices = -found.ineqlin.marginals
    for k in np.flatnonzero(prices):
        looser = scale * limits + 1e-7 * SCALE * (np.arange(limits.size) == k)
        prices[k] = -_solved(linprog(b_ub=looser, **problem)).ineqlin.marginals[k]
    return orders, np.maximum(prices, 0) * scale / money


def _refine(knots: np.ndarray, order: float, demand: Demand) -> np.ndarray:
    """Cut up the pieces beside `order`, unless they are already short or straight."""
    if isinstance(demand, Scenarios) or knots.size < 2:
        return knots
    short = 1e-6 * knots[-1]
    beside = np.flatnonzero((knots[1:] >= order - short) & (knots[:-1] <= order + short))
    start, stop = knots[beside], knots[beside + 1]
    bent = (stop - start > short) & (demand._cdf(stop) - demand._cdf(start) > 1e-9)
    return np.union1d(knots, np.linspace(start[bent], stop[bent], 7)) if bent.any() else knots


def _solved(result: Any) -> Any:
    if not result.success:
        raise InputError(
            f"The solver failed ({result.message}). Rescale uses and limits to similar sizes."
        )
    return result
