"""What a unit earns and loses."""

from dataclasses import InitVar, dataclass
from typing import Any

import numpy as np

from .checks import LARGEST, InputError, Numbers, anywhere, common_shape, first, numbers, plain
from .labels import Order


@dataclass(frozen=True, init=False)
class Costs:
    """The money in one unit: price p, cost c, salvage v, and goodwill lost per unit short.

    A negative salvage is a disposal fee. Arrays describe many products at once.

    >>> costs = Costs(price=310, cost=240, salvage=190)
    >>> costs.underage, costs.overage, round(costs.critical_ratio, 4)
    (70.0, 50.0, 0.5833)

    A problem with no prices gives only `underage` and `overage`. Its profit is then measured from
    perfect foresight, so it is minus the mismatch cost.

    >>> Costs(underage=3, overage=1).profit(20, [10, 30]).tolist()
    [-10.0, -30.0]
    """

    price: Numbers
    cost: Numbers
    salvage: Numbers
    penalty: Numbers
    # The products' pandas labels, if they came with any. `dataclasses.replace` passes them on.
    _labels: InitVar[Any] = None

    def __init__(
        self,
        price: Numbers = None,
        cost: Numbers = None,
        salvage: Numbers = 0,
        penalty: Numbers = 0,
        underage: Numbers = None,
        overage: Numbers = None,
        *,
        _labels: Any = None,
    ) -> None:
        order = Order(_labels)
        if underage is not None or overage is not None:
            if price is not None or cost is not None or np.any(salvage) or np.any(penalty):
                raise InputError("Give Costs either prices, or underage and overage, but not both.")
            penalty, cost = _two_costs(order("underage", underage), order("overage", overage))
            price = cost  # a sale earns nothing, so all that is left is the two mistakes
        vars(self).update(
            price=numbers("price", order("price", price)),
            cost=numbers("cost", order("cost", cost)),
            salvage=numbers("salvage", order("salvage", salvage), -LARGEST),
            penalty=numbers("penalty", order("penalty", penalty)),
        )
        common_shape(**vars(self))
        if order.labels is not None:
            vars(self)["_labels"] = order.labels
        if anywhere(self.salvage >= self.cost):
            where, salvage, cost = first(self.salvage >= self.cost, self.salvage, self.cost)
            raise InputError(
                f"salvage{where} is {salvage:g}, which is not below the cost of {cost:g}, "
                "so no order would be too large. Lower the salvage or raise the cost."
            )

    @property
    def underage(self) -> Numbers:
        """cu: what is lost by being one unit short."""
        return self.price - self.cost + self.penalty

    @property
    def overage(self) -> Numbers:
        """co: what is lost on one unit left over."""
        return self.cost - self.salvage

    @property
    def critical_ratio(self) -> Numbers:
        """cu / (cu + co), or 0 where a sale does not pay."""
        underage = self.underage
        gain = underage * (underage > 0)
        return gain / (gain + self.overage) + 0.0  # adding 0.0 turns -0.0 into 0.0

    def profit(self, quantity: Numbers, demand: Numbers) -> Numbers:
        """Return what ordering `quantity` earns when demand turns out to be `demand`.

        >>> Costs(price=3, cost=1).profit(20, [10, 30]).tolist()
        [10.0, 40.0]
        """
        order = self._order()
        quantity = numbers("quantity", order("quantity", quantity))
        demand = numbers("demand", order("demand", demand))
        common_shape(quantity=quantity, demand=demand, **self._parts())
        sold = np.minimum(quantity, demand)
        takings = self.price * sold + self.salvage * (quantity - sold)
        return plain(takings - self.cost * quantity - self.penalty * (demand - sold))

    def _parts(self) -> dict[str, Numbers]:
        return {
            "price": self.price,
            "cost": self.cost,
            "salvage": self.salvage,
            "penalty": self.penalty,
        }

    def _order(self) -> Order:
        return Order(vars(self).get("_labels"))


def _two_costs(underage: Numbers, overage: Numbers) -> tuple[Numbers, Numbers]:
    underage, overage = numbers("underage", underage), numbers("overage", overage)
    common_shape(underage=underage, overage=overage)
    if anywhere(overage == 0):
        raise InputError("overage is 0, so no order would be too large. It must be above 0.")
    return underage, overage


def require_costs(costs: object, single: bool = False) -> Costs:
    """Return `costs` if it is a Costs and, with `single`, describes one product."""
    if not isinstance(costs, Costs):
        raise InputError(f"costs is a {type(costs).__name__}. Pass Costs(price, cost, salvage).")
    if single and common_shape(**costs._parts()):
        raise InputError("costs holds arrays. Pass the Costs of one product here.")
    return costs
