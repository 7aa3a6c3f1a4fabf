"""The lessons' explorers. Each call makes a new one with its own state."""

from ._bread import bread_order, bread_shop
from ._controls import choice, slider
from ._explorer import Explorer
from ._farm import farm_plan, farm_profit, many_seasons, one_season, region_planes
from ._game import game_debrief, ordering_game
from ._history import bakery_backtest, sold_out_spiral
from ._limits import crop_limits, grocer_shelf
from ._seed import crop_table, one_crop
from ._shelf_life import shelf_life
from ._substitution import joint_orders, linked_loaves
from ._terms import supplier_terms
from ._timing import lead_time, seed_life
from ._weather import crop_markets, spring_weather
from ._your_data import your_data

__all__ = [
    "Explorer",
    "bakery_backtest",
    "bread_order",
    "bread_shop",
    "choice",
    "crop_limits",
    "crop_markets",
    "crop_table",
    "farm_plan",
    "farm_profit",
    "game_debrief",
    "grocer_shelf",
    "joint_orders",
    "lead_time",
    "linked_loaves",
    "many_seasons",
    "one_crop",
    "one_season",
    "ordering_game",
    "region_planes",
    "seed_life",
    "shelf_life",
    "slider",
    "sold_out_spiral",
    "spring_weather",
    "supplier_terms",
    "your_data",
]
