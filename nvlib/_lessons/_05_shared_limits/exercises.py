"""Answers and usual mistakes for lessons 05 to 07."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._core.newsvendor import critical_fractile, evaluate
from ..._models.examples import (
    CORN,
    CROP_DEMAND,
    CROPS,
    DISCOUNTS,
    FORECAST_SD,
    MONTHS,
    SOYBEANS,
    SPRINGS,
    grocer,
)
from ..._models.limits.allocation import allocate
from ..._models.timing import best_lead_time, carryover_value
from ..._models.weather import Mixture, use_forecast
from ..marking import UPSIDE_DOWN, Exercise

_WEATHER = Mixture(SPRINGS, [0.2, 0.6, 0.2])
_FOUR = Mixture([*SPRINGS, Normal(950, 160)], [0.2, 0.35, 0.2, 0.25])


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


def _grocer(shelf: float) -> float:
    return allocate(*grocer(), [shelf], whole=True).profit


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
    "shelf_rent": Exercise(
        15 + _grocer(900) - _grocer(1000),
        0.05,
        "Find the best profit on the smaller shelf, add the rent, and compare with today's.",
        {
            "The rent has still to be added.": _grocer(900) - _grocer(1000),
            "The shadow price holds only for a small change. Solve again.": (
                15 - 100 * allocate(*grocer(), [1000]).shadow_price[0]
            ),
            "Check the sign: is it a gain?": _grocer(1000) - _grocer(900) - 15,
        },
    ),
    "base_order": Exercise(
        _order(Costs(250, 240, 190), Normal(1200, 220)),
        1,
        "Being a bag short now costs only the difference between the two purchase prices.",
        {
            "That takes a missing bag as a lost sale.": _order(CORN, Normal(1200, 220)),
            UPSIDE_DOWN: _order(Costs(290, 240, 230), Normal(1200, 220)),
            "In October the sd is still 220.": _order(Costs(250, 240, 190), Normal(1200, 100)),
        },
    ),
}
