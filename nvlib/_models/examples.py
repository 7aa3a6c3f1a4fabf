"""The lessons' running examples, shared by explorers and exercises. All are illustrative."""

from .checks import column
from .costs import Costs
from .demand import Normal
from .farm import Farm

CORN = Costs(price=310, cost=240, salvage=190)
BREAD = Costs(price=4.50, cost=1.80, salvage=0.60)
DAYS = column("days", [62, 48, 55, 71, 90, 104, 83, 58, 44, 66, 75, 95, 118, 79, 52])
FARM = Farm(10, 3, 2, 1, Normal(200, 30), Normal(20, 5), Normal(100_000, 20_000))
