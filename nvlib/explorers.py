"""The lessons' explorers. Each call makes a new one with its own state.

A lesson's code is loaded when one of its explorers is first asked for, as loading them all takes
several seconds in a browser.
"""

import typing as _typing
from importlib import import_module as _import_module

_HOMES = {
    "._lessons._00_ordering_game.explorers": ["game_debrief", "ordering_game"],
    "._lessons._00_ordering_game.projector": ["class_debrief"],
    "._lessons._01_seed_cooperative.crop_list": ["crop_table"],
    "._lessons._01_seed_cooperative.explorers": ["one_crop"],
    "._lessons._02_bread_shop.explorers": ["bread_order", "bread_shop"],
    "._lessons._03_allen_regions.explorers": ["many_seasons", "one_season", "region_planes"],
    "._lessons._04_allen_optimum.explorers": ["farm_plan", "farm_profit"],
    "._lessons._05_shared_limits.explorers": ["crop_limits", "grocer_shelf"],
    "._lessons._06_weather_and_markets.explorers": ["crop_markets", "spring_weather"],
    "._lessons._07_lead_time_and_seed_life.explorers": ["lead_time", "seed_life"],
    "._lessons._08_supplier_terms.explorers": ["supplier_terms"],
    "._lessons._09_shelf_life.explorers": ["shelf_life"],
    "._lessons._10_substitution.explorers": ["joint_orders", "linked_loaves"],
    "._lessons._11_seasons_and_promotions.explorers": ["bakery_backtest"],
    "._lessons._12_your_own_data.form": ["your_data"],
    "._lessons._12_your_own_data.spiral": ["sold_out_spiral"],
    "._lessons._13_textbook_problems.explorers": ["service_targets"],
    "._lessons._13_textbook_problems.practice": ["endless_practice"],
    "._lessons._14_contracts.explorers": ["buyback_deal", "revenue_deal"],
    "._lessons._15_bookings.explorers": ["overbooking", "seat_protection"],
    "._lessons._16_risk_and_price.explorers": ["cautious_corn", "corn_price"],
    "._lessons._17_stock_on_hand.explorers": ["reorder_rule"],
    "._lessons._18_any_distribution.explorers": ["demand_shapes"],
    "._lessons._19_case.explorers": ["case_offer"],
    "._widgets.controls": ["choice", "slider"],
    "._widgets.explorer": ["Explorer"],
}

__all__ = sorted(name for names in _HOMES.values() for name in names)

if _typing.TYPE_CHECKING:  # for editors and type checkers. A test holds it equal to _HOMES
    from ._lessons._00_ordering_game.explorers import game_debrief, ordering_game
    from ._lessons._00_ordering_game.projector import class_debrief
    from ._lessons._01_seed_cooperative.crop_list import crop_table
    from ._lessons._01_seed_cooperative.explorers import one_crop
    from ._lessons._02_bread_shop.explorers import bread_order, bread_shop
    from ._lessons._03_allen_regions.explorers import many_seasons, one_season, region_planes
    from ._lessons._04_allen_optimum.explorers import farm_plan, farm_profit
    from ._lessons._05_shared_limits.explorers import crop_limits, grocer_shelf
    from ._lessons._06_weather_and_markets.explorers import crop_markets, spring_weather
    from ._lessons._07_lead_time_and_seed_life.explorers import lead_time, seed_life
    from ._lessons._08_supplier_terms.explorers import supplier_terms
    from ._lessons._09_shelf_life.explorers import shelf_life
    from ._lessons._10_substitution.explorers import joint_orders, linked_loaves
    from ._lessons._11_seasons_and_promotions.explorers import bakery_backtest
    from ._lessons._12_your_own_data.form import your_data
    from ._lessons._12_your_own_data.spiral import sold_out_spiral
    from ._lessons._13_textbook_problems.explorers import service_targets
    from ._lessons._13_textbook_problems.practice import endless_practice
    from ._lessons._14_contracts.explorers import buyback_deal, revenue_deal
    from ._lessons._15_bookings.explorers import overbooking, seat_protection
    from ._lessons._16_risk_and_price.explorers import cautious_corn, corn_price
    from ._lessons._17_stock_on_hand.explorers import reorder_rule
    from ._lessons._18_any_distribution.explorers import demand_shapes
    from ._lessons._19_case.explorers import case_offer
    from ._widgets.controls import choice, slider
    from ._widgets.explorer import Explorer
else:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(_import_module(home, __package__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
