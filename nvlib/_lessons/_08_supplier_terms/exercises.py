"""Answers and usual mistakes for lessons 08 to 10."""

import numpy as np
from scipy.stats import poisson

from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._core.newsvendor import critical_fractile, evaluate
from ..._models.examples import BREAD, DAYS, WHEAT, WHITE, loaf_days
from ..._models.shelf_life import ShelfLife
from ..._models.substitution import Pair
from ..._models.terms import best_order
from ..marking import NO_SALVAGE, Exercise

_AT_150 = evaluate(BREAD, DAYS, 150).profit
_SWITCHING = Pair([WHEAT, WHITE], loaf_days(0), switching=0.6)


def _shelf(life: int, freshest_first: bool) -> float:
    return ShelfLife(BREAD, poisson(6), life, freshest_first).best_policy().profit


def _pooled(sd: float) -> float:
    return critical_fractile(WHITE, Normal(240, sd)).quantity


def _last_to_beat(profit: float) -> int:
    return np.flatnonzero(evaluate(Costs(4.5, 1.3, 0.6), DAYS, np.arange(400)).profit > profit)[-1]


def _stock_values() -> np.ndarray:
    """What each number of day-old loaves is worth, against an empty shelf."""
    old, fresh, wanted = np.ogrid[:15, :15, :40]
    kept = np.clip(old + fresh - wanted, 0, fresh)
    sold = np.minimum(old + fresh, wanted)
    profit, value = 4.5 * sold + 0.6 * (old + fresh - sold - kept) - 1.8 * fresh, np.zeros(15)
    for _ in range(50):
        value = ((profit + value[kept]) @ poisson.pmf(np.arange(40), 6)).max(axis=1)
    return value - value[0]


_VALUES = _stock_values()

EXERCISES = {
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
    "largest_minimum": Exercise(
        _last_to_beat(best_order(BREAD, DAYS, [(100, 1.55)]).profit),
        0,
        "Find the last order at the new cost whose profit is still above your present one.",
        {"The profit to beat is that of 100 loaves at the discount.": _last_to_beat(166.9)},
    ),
    "spare_loaves": Exercise(
        _VALUES[9] - _VALUES[5],
        0.02,
        "Compare the value of the shelf with the extra loaves and without them.",
        {
            "That would be right with an empty shelf, but you have five already.": _VALUES[4],
            "That is the worth of all nine.": _VALUES[9],
            "That is their salvage. Some of them will sell.": 4 * 0.6,
        },
    ),
}
