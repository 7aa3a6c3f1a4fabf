"""The lessons' explorers. Each call makes a new one with its own state."""

from ._bread import bread_order, bread_shop
from ._controls import choice, slider
from ._explorer import Explorer
from ._farm import farm_plan, farm_profit, many_seasons, one_season, region_planes
from ._seed import crop_table, one_crop

__all__ = [
    "Explorer",
    "bread_order",
    "bread_shop",
    "choice",
    "crop_table",
    "farm_plan",
    "farm_profit",
    "many_seasons",
    "one_crop",
    "one_season",
    "region_planes",
    "slider",
]
