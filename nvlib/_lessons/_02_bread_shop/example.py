"""The bread shop. The numbers are illustrative."""

from ..._core.checks import column
from ..._core.costs import Costs

BREAD = Costs(price=4.50, cost=1.80, salvage=0.60)
DAYS = column("days", [62, 48, 55, 71, 90, 104, 83, 58, 44, 66, 75, 95, 118, 79, 52])
