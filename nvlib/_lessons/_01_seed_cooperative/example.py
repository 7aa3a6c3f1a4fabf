"""The cooperative's five crops. The numbers are illustrative."""

from ..._core.costs import Costs
from ..._core.demand import Normal

CORN = Costs(price=310, cost=240, salvage=190)

CROP_NAMES = ("Corn", "Soybeans", "Spring wheat", "Canola", "Alfalfa")
CROPS = Costs([310, 64, 21, 700, 285], [240, 48, 14, 560, 210], [190, 14, 11, 310, 195])
CROP_DEMAND = Normal([1200, 2600, 3400, 180, 140], [220, 520, 850, 55, 45])
SOYBEANS = Costs(price=64, cost=48, salvage=14)
