"""Answers and usual mistakes for lesson 17."""

from math import hypot, sqrt

from ..._problems.judging import UPSIDE_DOWN, Exercise
from ..shared_steps import normal_order

_OAT_LEVEL = normal_order(5, 3, 900, 150)

EXERCISES = {
    "stock_top_up": Exercise(
        _OAT_LEVEL - 350,
        4,
        "Find the best level as if the shed were empty. Then take off what you have.",
        {
            "That is the level. The order is the level less the stock on hand.": _OAT_LEVEL,
            "Last year's cost is sunk. The next bag costs this year's price.": (
                normal_order(7, 1, 900, 150) - 350
            ),
            "That tops up to the mean demand, and not to the best level.": 900 - 350,
            UPSIDE_DOWN: normal_order(3, 5, 900, 150) - 350,
        },
    ),
    "stock_flaw": Exercise(
        (3, 0),
        0.01,
        "Give the step's number, and then the order. Will every one of the 78 bags be sold?",
        {
            "That is the step. Now compare what the top-up really gains with the fee.": (3, 78),
            "The order is right, but step 1 is sound. A fee does not change the level.": (1, 0),
            "The order is right, but step 2 is sound. Any order should reach the level.": (2, 0),
            "The order is right, but step 4 only uses a wrong figure from earlier.": (4, 0),
        },
        parts=("First wrong step", "Bags to order"),
    ),
    "stock_rule": Exercise(
        (400 - sqrt(2 * 90 * 400 / 20), 400),
        1,
        "Give s and then S. A unit too few costs the shortage cost less the cost of making it.",
        {
            "Give the reorder point first, and the level second.": (400, 340),
            "The level is right. The reorder point is lower, because of the setup cost.": (
                400,
                400,
            ),
            "That is the gap between the two. Take it off the level.": (60, 400),
            "The cost of making a unit belongs in both the underage and the overage.": (400, 460),
        },
        parts=("Reorder point, s", "Order-up-to level, S"),
    ),
    "stock_short_delivery": Exercise(
        normal_order(5, 3, 900 + 40, hypot(150, 80)) - 350,
        4,
        "Add the missing bags to the demand, find the level, and take off the stock on hand.",
        {
            "Variances add, and sds do not.": normal_order(5, 3, 940, 150 + 80) - 350,
            "The missing bags add to the spread as well as to the mean.": _OAT_LEVEL + 40 - 350,
            "The 350 bags on hand are forgotten.": normal_order(5, 3, 940, 170),
            "Missing bags add to the need, so add their mean.": normal_order(5, 3, 860, 170) - 350,
        },
    ),
    "stock_yield": Exercise(
        720 / 0.8,
        0.5,
        "Try the three orders at which one of the yields gives exactly 720 plants.",
        {
            "That divides by the mean yield. Compare the expected costs of the candidates.": (
                720 / 0.81
            ),
            "That is enough only at the best yield. Would more seeds pay?": 720 / 0.9,
            "That is safe at the worst yield, but the last 300 seeds do not repay their cost.": (
                720 / 0.6
            ),
        },
    ),
}
