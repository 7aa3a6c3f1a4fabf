"""Answers and usual mistakes for lesson 14."""

from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._core.newsvendor import critical_fractile, evaluate
from ..._models.contracts import contract
from ..._problems.judging import NO_SALVAGE, UPSIDE_DOWN, Exercise
from ..shared_steps import normal_order

_TREES, _DEMAND = Costs(price=50, cost=14, salvage=10), Normal(400, 100)
_TODAY = contract(_TREES, _DEMAND, wholesale=32)
_ONE_FIRM = critical_fractile(_TREES, _DEMAND)
_BUYBACK = contract(_TREES, _DEMAND, wholesale=32, buyback=26)
_RETURNED = evaluate(_TREES, _DEMAND, _BUYBACK.quantity).waste
_OLD_ORDER = evaluate(Costs(50, 32, 26), _DEMAND, _TODAY.quantity)
_NURSERY_PART, _SHOP_PART = _TODAY.supplier / _ONE_FIRM.profit, _TODAY.retailer / _ONE_FIRM.profit


def _jacket_refund(salvage: float) -> float:
    """What a leftover jacket must bring the shop, where it brings the chain `salvage`."""
    return 180 - (180 - 110) * (180 - salvage) / (180 - 60)


EXERCISES = {
    "contract_orders": Exercise(
        (_TODAY.quantity, _ONE_FIRM.quantity),
        2.5,
        "Take the four steps twice: with the wholesale price as the cost, then the growing cost.",
        {
            "Give the garden centre's own order first.": (_ONE_FIRM.quantity, _TODAY.quantity),
            UPSIDE_DOWN: (normal_order(22, 18, 400, 100), normal_order(4, 36, 400, 100)),
            NO_SALVAGE: (normal_order(18, 32, 400, 100), normal_order(36, 14, 400, 100)),
            "One firm's overage changes too. It loses only the growing cost less the salvage.": (
                _TODAY.quantity,
                normal_order(36, 22, 400, 100),
            ),
            "A ratio below one half has a negative z.": (800 - _TODAY.quantity, _ONE_FIRM.quantity),
        },
        parts=("The garden centre's order", "One firm's order"),
    ),
    "contract_wholesale": Exercise(
        12,
        0.1,
        "Write the shop's order in terms of w, and multiply it by the printer's margin.",
        {
            "The printer's margin is w less its own cost, not less the salvage.": 11,
            "That makes the most revenue. The printer has a cost as well.": 10,
            "That is best for the chain, but it leaves the printer nothing.": 4,
            "That is the printer's margin. Add its cost.": 8,
            "That is the shop's order. Which price leads to it?": 400,
        },
    ),
    "contract_profits": Exercise(
        (_BUYBACK.retailer, _BUYBACK.supplier),
        40,
        "Find the new order, and then its expected sales and leftovers.",
        {
            "Give the garden centre's profit first.": (_BUYBACK.supplier, _BUYBACK.retailer),
            "The nursery has to pay for the trees that come back.": (
                _BUYBACK.retailer,
                18 * _BUYBACK.quantity,
            ),
            "The nursery gets the salvage on each tree that comes back.": (
                _BUYBACK.retailer,
                _BUYBACK.supplier - 10 * _RETURNED,
            ),
            "The buyback changes the order. Choose it afresh.": (
                _OLD_ORDER.profit,
                _TODAY.total - _OLD_ORDER.profit,
            ),
        },
        parts=("The garden centre's profit", "The nursery's profit"),
    ),
    "contract_shipping": Exercise(
        5 + _jacket_refund(45 - 5),
        0.5,
        "Find the chain's ratio, and then the refund that gives the shop the same one.",
        {
            "That is what the shop must be left with after it has paid for shipping.": (
                _jacket_refund(45 - 5)
            ),
            "Shipping costs the chain too. Take it off the outlet's price.": 5 + _jacket_refund(45),
            "The shipping cost seems to be forgotten.": _jacket_refund(45),
            "The shop pays for shipping, so the refund must be larger, not smaller.": (
                _jacket_refund(45 - 5) - 5
            ),
        },
    ),
    "contract_shares": Exercise(
        (_NURSERY_PART, 1 - _SHOP_PART),
        0.0075,
        "Each firm's part of the best profit must be at least what it earns today.",
        {
            "Give the smaller share first.": (1 - _SHOP_PART, _NURSERY_PART),
            "Those are the shares that the garden centre keeps.": (_SHOP_PART, 1 - _NURSERY_PART),
            "The second is the least that the garden centre must keep. What does that leave?": (
                _NURSERY_PART,
                _SHOP_PART,
            ),
            "Divide by the best profit, not by today's total.": (
                _TODAY.supplier / _TODAY.total,
                1 - _TODAY.retailer / _TODAY.total,
            ),
        },
        parts=("Smallest share", "Largest share"),
    ),
}
