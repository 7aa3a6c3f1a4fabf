"""Ordering when only the mean and sd of demand are known."""

import numpy as np

from .._core.checks import Numbers, common_shape, numbers, plain
from .._core.costs import Costs, require_costs


def scarf_order(costs: Costs, mean: Numbers, sd: Numbers) -> Numbers:
    """Return the order whose worst case is best, over every demand with this mean and sd.

    >>> scarf_order(Costs(price=5, cost=1), mean=100, sd=20)
    115.0
    """
    order = require_costs(costs)._order()
    mean, sd = numbers("mean", order("mean", mean)), numbers("sd", order("sd", sd))
    common_shape(mean=mean, sd=sd, **costs._parts())
    odds = np.sqrt(np.maximum(costs.underage / costs.overage, 1e-200))
    worthwhile = (costs.underage > 0) & (odds * mean >= sd)
    return plain(np.where(worthwhile, mean + sd / 2 * (odds - 1 / odds), 0))
