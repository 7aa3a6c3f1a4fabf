"""Demand for corn in a dry, an ordinary and a frosty spring. The numbers are illustrative."""

from ..._core.demand import Normal

SPRINGS = (Normal(800, 150), Normal(1200, 140), Normal(1500, 180))
