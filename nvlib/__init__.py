"""The newsvendor problem: how much to order, bake or plant before demand is known.

The public names are those in `__all__` here, in `nvlib.plots` and in `nvlib.explorers`.
"""

from ._exercises import check
from ._models.checks import InputError, InputWarning
from ._models.costs import Costs
from ._models.demand import Demand, Normal, Scenarios
from ._models.farm import Farm, Plan
from ._models.limits import Allocation, allocate
from ._models.newsvendor import Outcome, critical_fractile, evaluate, grid_search
from ._models.products import plan_orders
from ._models.sampling import correlated_days
from ._models.shelf_life import Policy, ShelfLife
from ._models.substitution import JointOrder, Pair
from ._models.terms import best_order, evaluate_terms
from ._models.timing import Timing, best_lead_time, carryover_value
from ._models.weather import Forecast, Mixture, use_forecast
from ._pack import load_data

__version__ = "0.1.0"

__all__ = [
    "Allocation",
    "Costs",
    "Demand",
    "Farm",
    "Forecast",
    "InputError",
    "InputWarning",
    "JointOrder",
    "Mixture",
    "Normal",
    "Outcome",
    "Pair",
    "Plan",
    "Policy",
    "Scenarios",
    "ShelfLife",
    "Timing",
    "allocate",
    "best_lead_time",
    "best_order",
    "carryover_value",
    "check",
    "correlated_days",
    "critical_fractile",
    "evaluate",
    "evaluate_terms",
    "grid_search",
    "load_data",
    "plan_orders",
    "use_forecast",
]
