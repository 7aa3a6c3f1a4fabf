"""The grocer's shelf. The numbers are illustrative."""

from typing import Any

from ..._core.costs import Costs
from ..._core.demand import Normal
from .._02_bread_shop.example import BREAD, DAYS


def grocer() -> tuple[list[Costs], list[Any], list[list[int]]]:
    """Costs, demands and centimetres of shelf, for bread, milk and produce."""
    from scipy.stats import gamma

    costs = [BREAD, Costs(3.20, 2.40, 1.20), Costs(6.00, 3.00, 0.50)]
    return costs, [DAYS, Normal(90, 18), gamma(9, scale=6)], [[6, 4, 10]]
