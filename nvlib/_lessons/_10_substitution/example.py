"""Two loaves and butter. The numbers are illustrative."""

import numpy as np

from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._models.sampling import correlated_days

WHEAT, WHITE, BUTTER = Costs(5.00, 2.60, 0.40), Costs(4.00, 1.40, 0.50), Costs(6.00, 2.50, 1.50)


def loaf_days(correlation: float) -> np.ndarray:
    """A thousand days of demand for whole wheat and for white."""
    return correlated_days([Normal(40, 12), Normal(60, 15)], correlation, seed=10).round()
