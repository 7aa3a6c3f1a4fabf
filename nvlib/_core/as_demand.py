"""From whatever a user passes as demand to a Demand."""

from typing import Any, TypeAlias

import numpy as np

from .checks import InputError
from .demand import Demand, Scenarios
from .scipy_demand import from_scipy

#: A Demand, observed values, or a frozen scipy.stats distribution.
DemandLike: TypeAlias = Any


def as_demand(demand: DemandLike, single: bool = False) -> Demand:
    """Return any accepted description of demand as a Demand; with `single`, of one product."""
    if not isinstance(demand, Demand):
        if not hasattr(demand, "ppf"):
            return Scenarios(demand)
        demand = from_scipy(demand)
    if single and np.ndim(demand.mean):
        raise InputError("demand holds arrays. Pass the demand of one product here.")
    return demand
