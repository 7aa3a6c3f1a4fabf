"""The newsvendor problem: how much to order, bake or plant before demand is known.

The public names are those in `__all__` here, in `nvlib.plots` and in `nvlib.explorers`.
"""

from ._exercises import check
from ._models.checks import InputError, InputWarning
from ._models.costs import Costs
from ._models.demand import Demand, Normal, Scenarios
from ._models.farm import Farm, Plan
from ._models.newsvendor import Outcome, critical_fractile, evaluate, grid_search
from ._models.products import plan_orders
from ._pack import load_data

__version__ = "0.1.0"

__all__ = [
    "Costs",
    "Demand",
    "Farm",
    "InputError",
    "InputWarning",
    "Normal",
    "Outcome",
    "Plan",
    "Scenarios",
    "check",
    "critical_fractile",
    "evaluate",
    "grid_search",
    "load_data",
    "plan_orders",
]
