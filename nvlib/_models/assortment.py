"""Several products, each with its own costs and demand."""

from typing import Any

import numpy as np

from .._core.as_demand import as_demand
from .._core.checks import InputError, common_shape
from .._core.costs import Costs, require_costs
from .._core.demand import Demand, Normal
from .._core.newsvendor import expected_profit

SCALE = 1e4  # a programme's rows are scaled to this size, so HiGHS's absolute tolerances are small


class Assortment:
    """The products one by one, and as arrays where their demands allow it."""

    def __init__(self, costs: Any, demands: Any) -> None:
        if isinstance(costs, Costs):
            rows = np.broadcast_arrays(*map(np.atleast_1d, vars(costs).values()))
            costs = [Costs(*row) for row in np.transpose(rows).tolist()]
        if isinstance(demands, Normal) and common_shape(mean=demands.mean):
            demands = [Normal._of(*one) for one in zip(demands.mean, demands.sd, strict=True)]
        self.each = per_product(costs, demands)
        self.underage, self.overage = np.array([(c.underage, c.overage) for c, _ in self.each]).T
        self._normal = np.array([isinstance(demand, Normal) for _, demand in self.each])
        moments = [(d.mean, d.sd) for _, d in self.each if isinstance(d, Normal)]
        self._normals = Normal._of(*np.reshape(moments, (-1, 2)).T)

    def orders(self, charge: Any) -> np.ndarray:
        """Each product's own best order, when every unit is charged this much more."""
        gain = np.maximum(self.underage - charge, 0)
        ratio = gain / (np.maximum(self.underage, 0) + self.overage)
        orders = np.empty(ratio.size)
        orders[self._normal] = self._normals._quantile(ratio[self._normal])
        for i in np.flatnonzero(~self._normal):
            orders[i] = self.each[i][1]._quantile(ratio[i])
        return orders

    def profit(self, orders: np.ndarray) -> float:
        return float(
            sum(expected_profit(*one, q) for one, q in zip(self.each, orders, strict=True))
        )


def per_product(costs: Any, demands: Any) -> list[tuple[Costs, Demand]]:
    """Check two sequences that have one entry a product, and pair them."""
    if hasattr(demands, "columns"):
        demands = [demands[name] for name in demands.columns]
    if not all(hasattr(entries, "__len__") for entries in (costs, demands)):
        raise InputError("costs and demands must be lists, with one entry for each product.")
    if len(costs) != len(demands) or not len(costs):
        raise InputError(
            f"costs has {len(costs)} entries and demands has {len(demands)}. "
            "Give one of each for every product."
        )
    pairs = zip(costs, demands, strict=True)
    return [(require_costs(c, single=True), as_demand(d, single=True)) for c, d in pairs]
