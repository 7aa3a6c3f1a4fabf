"""The lessons' running examples, shared by explorers and exercises. All are illustrative."""

from typing import Any

import numpy as np

from .._core.checks import column
from .._core.costs import Costs
from .._core.demand import Normal
from .farm.model import Farm
from .sampling import correlated_days

CORN = Costs(price=310, cost=240, salvage=190)
BREAD = Costs(price=4.50, cost=1.80, salvage=0.60)
DAYS = column("days", [62, 48, 55, 71, 90, 104, 83, 58, 44, 66, 75, 95, 118, 79, 52])
FARM = Farm(10, 3, 2, 1, Normal(200, 30), Normal(20, 5), Normal(100_000, 20_000))

CROP_NAMES = ("Corn", "Soybeans", "Spring wheat", "Canola", "Alfalfa")
CROPS = Costs([310, 64, 21, 700, 285], [240, 48, 14, 560, 210], [190, 14, 11, 310, 195])
CROP_DEMAND = Normal([1200, 2600, 3400, 180, 140], [220, 520, 850, 55, 45])
SOYBEANS = Costs(price=64, cost=48, salvage=14)

SPRINGS = (Normal(800, 150), Normal(1200, 140), Normal(1500, 180))
MONTHS, FORECAST_SD = (3, 4, 5, 6), column("sd", [100, 130, 170, 220])
DISCOUNTS = column("discount", [0, 0.02, 0.035, 0.04])

WHEAT, WHITE, BUTTER = Costs(5.00, 2.60, 0.40), Costs(4.00, 1.40, 0.50), Costs(6.00, 2.50, 1.50)


def loaf_days(correlation: float) -> np.ndarray:
    """A thousand days of demand for whole wheat and for white."""
    return correlated_days([Normal(40, 12), Normal(60, 15)], correlation, seed=10).round()


def grocer() -> tuple[list[Costs], list[Any], list[list[int]]]:
    """Costs, demands and centimetres of shelf, for bread, milk and produce."""
    from scipy.stats import gamma

    costs = [BREAD, Costs(3.20, 2.40, 1.20), Costs(6.00, 3.00, 0.50)]
    return costs, [DAYS, Normal(90, 18), gamma(9, scale=6)], [[6, 4, 10]]
