"""Answers and usual mistakes for lessons 05 to 10."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.stats import poisson

from .._models.costs import Costs
from .._models.demand import Normal
from .._models.examples import (
    BREAD,
    CORN,
    CROP_DEMAND,
    CROPS,
    DAYS,
    DISCOUNTS,
    FORECAST_SD,
    MONTHS,
    SOYBEANS,
    SPRINGS,
    WHEAT,
    WHITE,
    loaf_days,
)
from .._models.limits import allocate
from .._models.newsvendor import critical_fractile, evaluate
from .._models.shelf_life import ShelfLife
from .._models.substitution import Pair
from .._models.terms import best_order
from .._models.timing import best_lead_time, carryover_value
from .._models.weather import Mixture, use_forecast
from .marking import NO_SALVAGE, Exercise

_WEATHER = Mixture(SPRINGS, [0.2, 0.6, 0.2])
_FOUR = Mixture([*SPRINGS, Normal(950, 160)], [0.2, 0.35, 0.2, 0.25])
_AT_150 = evaluate(BREAD, DAYS, 150).profit
_SWITCHING = Pair([WHEAT, WHITE], loaf_days(0), switching=0.6)


def _budgeted(budget: float, *space: float) -> Any:
    uses = [CROPS.cost, np.ones(5)][: 1 + len(space)]
    return allocate(CROPS, CROP_DEMAND, uses, [budget, *space])


def _order(costs: Costs, demand: Any) -> float:
    return critical_fractile(costs, demand).quantity


def _timing(salvage: float) -> np.ndarray:
    return best_lead_time(Costs(310, 250, salvage), 1200, MONTHS, FORECAST_SD, DISCOUNTS).profit


def _soy_profit(believed: float, true: float) -> float:
    demand = Normal(2600, 520)
    order = _order(replace(SOYBEANS, salvage=believed), demand)
    return evaluate(replace(SOYBEANS, salvage=true), demand, order).profit


def _shelf(life: int, freshest_first: bool) -> float:
    return ShelfLife(BREAD, poisson(6), life, freshest_first).best_policy().profit


def _pooled(sd: float) -> float:
    return _order(WHITE, Normal(240, sd))


EXERCISES = {
    "charged_ratio": Exercise(
        (16 - 0.2 * 48) / 50,
        0.003,
        "Find the charge on one bag, and treat it as extra cost.",
        {
            "The charge is for each dollar, and a bag uses 48 of them.": 15.8 / 50,
            "What the charge takes from underage it adds to overage, so their sum stays.": 6.4
            / 40.4,
            "That is the ratio with no budget.": 16 / 50,
        },
    ),
    "drop_out": Exercise(
        140 / 560,
        0.003,
        "The first bag is almost sure to sell. What does it earn for each dollar that it costs?",
        {
            "That is the margin on a bag. The shadow price is for each dollar.": 140,
            "Divide by what a bag takes from the budget, not by its price.": 140 / 700,
            "That is canola's critical ratio.": 140 / 390,
        },
    ),
    "loan_gain": Exercise(
        _budgeted(550_000).profit - _budgeted(450_000).profit - 8000,
        30,
        "Compare the best profit under the two budgets, then pay the interest.",
        {
            "The interest has still to be paid.": _budgeted(550_000).profit
            - _budgeted(450_000).profit,
            "The shadow price is the worth of the first extra dollar. Later ones earn less.": (
                1e5 * _budgeted(450_000).shadow_price[0] - 8000
            ),
        },
    ),
    "spare_space": Exercise(
        _budgeted(200_000, 5500).shadow_price[1],
        0.005,
        "See how many bags the best plan stores under this budget.",
        {
            "That is the budget's shadow price.": _budgeted(200_000, 5500).shadow_price[0],
            "That was with the larger budget.": _budgeted(450_000, 5500).shadow_price[1],
        },
    ),
    "mixed_chance": Exercise(
        1 - _WEATHER.cdf(1400),
        0.002,
        "Find the chance in each kind of spring, then weight each by how likely that spring is.",
        {
            "That is the chance of not selling out.": _WEATHER.cdf(1400),
            "The three springs are not equally likely.": 1 - Mixture(SPRINGS).cdf(1400),
            "That counts only the frost. An ordinary spring can pass 1,400 too.": (
                0.2 * (1 - SPRINGS[2].cdf(1400))
            ),
        },
    ),
    "wet_order": Exercise(
        _order(CORN, _FOUR),
        1,
        "Build a Mixture of four springs whose chances sum to 1.",
        {
            "That averages each spring's order. Mix the demands first.": (
                _FOUR.weights @ [_order(CORN, spring) for spring in _FOUR.demands]
            ),
            "The wet spring's chance comes out of the ordinary spring's.": (
                _order(CORN, Mixture(_FOUR.demands, [0.2, 0.6, 0.2, 0.25]))
            ),
        },
    ),
    "frost_watch": Exercise(
        use_forecast(CORN, _WEATHER, [[1, 0], [1, 0], [0, 1]]).value,
        5,
        "Give the table a row for each spring, and a column for each thing that the service says.",
        {
            "That forecast tells all three springs apart.": use_forecast(CORN, _WEATHER).value,
            "That one warns of drought. Frost is the last row.": (
                use_forecast(CORN, _WEATHER, [[0, 1], [1, 0], [1, 0]]).value
            ),
        },
    ),
    "subsidy_bags": Exercise(
        1200 - 4 * 75 / 2.5,
        1,
        "Find the acres that move, then turn them into bags of corn.",
        {
            "A soybean subsidy takes acres out of corn.": 1200 + 4 * 75 / 2.5,
            "A bag of corn plants 2.5 acres.": 900,
            "That is the change. What is the new mean?": 120,
        },
    ),
    "error_cost": Exercise(
        84_000 / 220 - critical_fractile(CORN, Normal(1200, 220)).profit / 220,
        0.1,
        "Find the ratio at a cost of $240, then z, then use the formula for one bag of sd.",
        {
            "That is for the whole sd. What does one bag of it cost?": (
                84_000 - critical_fractile(CORN, Normal(1200, 220)).profit
            ),
            "The formula takes the density, norm.pdf, not norm.cdf.": 70,
        },
    ),
    "october_rebate": Exercise(
        _timing(190)[2] - _timing(190)[3],
        5,
        "Compare the expected profits at 5 months and at 6.",
        {
            "The month to beat is the best one, not the latest.": abs(
                _timing(190)[3] - _timing(190)[0]
            )
        },
    ),
    "kept_bag": Exercise(
        lambda c, loss, i, s: carryover_value(c, loss, i, s),
        0.01,
        "Scale next year's cost by what survives, bring it back a year, and pay for storage.",
        {
            "That keeps the share that was lost.": lambda c, loss, i, s: c * loss / (1 + i) - s,
            "Money a year from now is worth less today.": lambda c, loss, i, s: c * (1 - loss) - s,
            "Divide by 1 + interest.": lambda c, loss, i, s: c * (1 - loss) * (1 - i) - s,
            "Storage is paid now, so it is not discounted.": (
                lambda c, loss, i, s: (c * (1 - loss) - s) / (1 + i)
            ),
        },
        cases=((240, 0.08, 0.06, 8), (50, 0.15, 0.1, 2)),
    ),
    "false_hope": Exercise(
        _soy_profit(14, 14) - _soy_profit(38, 14),
        5,
        "Find both orders, and judge both at the true salvage.",
        {
            "Judge both orders at the true salvage, not each at its own.": (
                _soy_profit(38, 38) - _soy_profit(14, 14)
            ),
            "The truth here is the lower salvage.": _soy_profit(38, 38) - _soy_profit(14, 38),
        },
    ),
    "cheaper_bill": Exercise(
        87,
        0,
        "Compare the bill for an order at list cost with the bill for 100 at the discount.",
        {"That order is still a little cheaper than 100 loaves.": 86},
    ),
    "second_tier": Exercise(
        1.8 - (best_order(BREAD, DAYS, [(100, 1.55)]).profit - _AT_150) / 150,
        0.005,
        "Find how far 150 loaves at list cost fall short of the best other order.",
        {
            "The order to beat now is 100 loaves at the first discount.": 1.8
            - (166.9 - _AT_150) / 150,
            "That is the discount. What is the cost of a loaf?": (185.28 - _AT_150) / 150,
        },
    ),
    "incremental_bill": Exercise(
        lambda q: 1.8 * min(q, 100) + 1.55 * min(max(q - 100, 0), 50) + 1.4 * max(q - 150, 0),
        0.005,
        "Split the order into three bands, and price each at its own rate.",
        {
            "That gives the discount on every loaf.": (
                lambda q: q * (1.4 if q >= 150 else 1.55 if q >= 100 else 1.8)
            ),
            "The middle band holds only 50 loaves.": (
                lambda q: 1.8 * min(q, 100) + 1.55 * max(q - 100, 0) + 1.4 * max(q - 150, 0)
            ),
        },
        cases=((60,), (120,), (200,)),
    ),
    "crates_of_55": Exercise(
        best_order(BREAD, DAYS, pack=55).quantity,
        0,
        "Evaluate the multiples of 55 on each side of 83.",
        {
            "That is the count of crates. Give the loaves.": 2,
            "Try the multiple on the other side of 83 too.": 55,
            "That is not a whole number of crates.": 83,
        },
    ),
    "freshest_day": Exercise(
        lambda old, fresh, d: (max(fresh - d, 0), max(old - max(d - fresh, 0), 0)),
        0,
        "Sell the fresh loaves first, and let only the remaining demand take old ones.",
        {
            "That sells the oldest first.": (
                lambda old, fresh, d: (max(fresh - max(d - old, 0), 0), max(old - d, 0))
            ),
            "Return the loaves kept first, and the waste second.": (
                lambda old, fresh, d: (max(old - max(d - fresh, 0), 0), max(fresh - d, 0))
            ),
        },
        cases=((3, 7, 5), (3, 7, 8), (3, 7, 12), (4, 6, 1)),
    ),
    "rotation_value": Exercise(
        365 * (_shelf(2, False) - _shelf(2, True)),
        3,
        "Compare the best policies for the two kinds of customer, over a year.",
        {"That is for one day.": _shelf(2, False) - _shelf(2, True)},
    ),
    "third_day": Exercise(
        _shelf(3, False) - _shelf(2, False),
        0.01,
        "Compare the best policies for lives of 3 days and 2.",
        {
            "That includes the second day, which you already have.": _shelf(3, False)
            - _shelf(1, False),
            "These customers take the oldest first.": _shelf(3, True) - _shelf(2, True),
        },
    ),
    "white_asked": Exercise(
        lambda wheat, white, order, share: white + share * max(wheat - order, 0),
        0.01,
        "Start from white's own customers, and add a share of those whom wheat turned away.",
        {
            "Leftover wheat does not take customers from white.": (
                lambda wheat, white, order, share: white + share * (wheat - order)
            ),
            "Only those who were turned away can switch.": (
                lambda wheat, white, order, share: white + share * wheat
            ),
        },
        cases=((50, 60, 40, 0.6), (30, 55, 40, 0.6)),
    ),
    "only_white": Exercise(
        _SWITCHING.best_orders().profit - _SWITCHING.expected_profit(0, np.arange(150)).max(),
        0.05,
        "Find the best white order when the wheat order is 0, and compare with the joint best.",
        {
            "With no wheat, the best white order is larger.": (
                _SWITCHING.best_orders().profit
                - _SWITCHING.expected_profit(0, _SWITCHING.best_orders().quantity[1])
            ),
            "That is what remains. How much was lost?": (
                _SWITCHING.expected_profit(0, np.arange(150)).max()
            ),
        },
    ),
    "butter_ratio": Exercise(
        (2.4 + 0.5 * 3.5) / (2.4 + 0.5 * 3.5 + 2.2),
        0.003,
        "Add the butter margin that a missing loaf loses to wheat's underage.",
        {
            "Only half of those turned away skip the butter.": 5.9 / 8.1,
            "That is wheat alone.": 2.4 / 4.6,
            NO_SALVAGE: 4.15 / 6.75,
        },
    ),
    "pooled_order": Exercise(
        _pooled(30),
        0.6,
        "Find the mean and sd of the total, then use the usual four steps.",
        {
            "That adds the standard deviations. Add the variances.": _pooled(60),
            "Four shops vary more than one does.": _pooled(15),
        },
    ),
}
