"""The farm of lessons 03 and 04. The numbers are illustrative."""

from ..._core.demand import Normal
from ..._models.farm.model import Farm

FARM = Farm(10, 3, 2, 1, Normal(200, 30), Normal(20, 5), Normal(100_000, 20_000))
