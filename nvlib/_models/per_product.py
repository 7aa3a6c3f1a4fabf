"""Arguments that have one entry a product."""

from typing import Any

from .._core.as_demand import as_demand
from .._core.checks import InputError
from .._core.costs import Costs, require_costs
from .._core.demand import Demand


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
