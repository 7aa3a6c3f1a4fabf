"""Answers and usual mistakes for lesson 19's checkpoints."""

import numpy as np

from ..._core.demand import Normal
from ..._problems.judging import Exercise
from ..shared_steps import normal_order
from .example import (
    DEMAND,
    DISCOUNT,
    FEE,
    FORECAST,
    MINIMUM,
    ON_HAND,
    PAST_FORECASTS,
    PAST_SALES,
    RATIOS,
    best_order,
    expected_profit,
    fitted,
    offer_gain,
)

_FULL_COST = "Design and head office cost the same whatever you order. Leave them out."
_TWICE, _RECALLED = 1463 / 2400, 212 / 1600  # the ratios of the two rows that do not belong


def _mean_and_sd(*ratios: float) -> tuple[float, float]:
    demand = fitted(np.array(ratios))
    return demand.mean, demand.sd


EXERCISES = {
    "case_costs": Exercise(
        (150, 100),
        0.01,
        "Follow one more board. List the cash that moves if it sells, and if it does not.",
        {
            _FULL_COST: (80, 170),
            "Head office costs the same whatever you order.": (105, 145),
            "The design was paid for years ago, and no order changes that.": (125, 125),
            "A board that is sold must also be delivered.": (180, 100),
            "A leftover board is never delivered to a customer.": (150, 130),
            "It costs something to get a leftover board to the dealer.": (150, 90),
            "Every board that you order pays freight and duty.": (170, 80),
            "Give the cost of one too few first.": (100, 150),
        },
        parts=("One too few ($)", "One too many ($)"),
    ),
    "case_demand": Exercise(
        (DEMAND.mean, DEMAND.sd),
        12,
        "Tidy Exhibit 2. Then divide each product's demand by its forecast.",
        {
            "Sales are not demand when a product sold out.": _mean_and_sd(
                *PAST_SALES / PAST_FORECASTS
            ),
            "One product is listed twice.": _mean_and_sd(*RATIOS, _TWICE),
            "A recall says nothing about what customers wanted.": _mean_and_sd(*RATIOS, _RECALLED),
            "Two rows do not belong. Read the names and the notes.": _mean_and_sd(
                *RATIOS, _TWICE, _RECALLED
            ),
            "The forecasts have run high. Correct the mean too.": (FORECAST, DEMAND.sd),
            "These products are a sample, so use the sample sd, STDEV.S.": (
                DEMAND.mean,
                FORECAST * RATIOS.std(),
            ),
        },
        parts=("Mean", "Standard deviation"),
    ),
    "case_order": Exercise(
        best_order(),
        15,
        "Find the best stock to start the season with. Some of it is in the warehouse already.",
        {
            "That is the stock to start with. Take off what you have.": best_order() + ON_HAND,
            "Not every board in the warehouse can be sold.": best_order() - 60,
            _FULL_COST: normal_order(80, 170, DEMAND.mean, DEMAND.sd) - ON_HAND,
            "The forecasts have run high.": best_order(Normal(FORECAST, DEMAND.sd)),
            "That covers the mean. The two mistakes do not cost the same.": DEMAND.mean - ON_HAND,
        },
    ),
    "case_offer": Exercise(
        offer_gain(),
        700,  # room for the tables, and for a mean and an sd that are rounded to tens
        "Find each plan's expected profit, with the boards on hand in both, and subtract.",
        {
            "That is the discount alone. Most of the extra boards will be left over.": (
                DISCOUNT * MINIMUM
            ),
            "That is what the extra boards lose. Add the discount.": (
                offer_gain() - DISCOUNT * MINIMUM
            ),
            "The boards on hand get no discount.": offer_gain() + DISCOUNT * ON_HAND,
            "Both plans pay the set-up fee.": offer_gain() - FEE,
            "With the offer, you start with 3,000 boards and also those on hand.": (
                expected_profit(MINIMUM - ON_HAND)
                + DISCOUNT * MINIMUM
                - expected_profit(best_order())
            ),
        },
    ),
    "case_doubt": Exercise(
        3,
        0.01,
        "Give a number from 1 to 4. Which change falls much harder on one plan than on the other?",
        {
            "Head office costs the same under both plans.": 1,
            "Both plans pay the fee once, so the gap between them stays the same.": 2,
            "The two plans sell nearly the same number of boards, so the gap moves little.": 4,
        },
    ),
}
