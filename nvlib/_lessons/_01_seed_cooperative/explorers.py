"""Lesson 01's explorer of one crop under sliders."""

from typing import Any

import numpy as np

from ... import plots
from ..._core.costs import Costs
from ..._core.demand import Normal, phi
from ..._core.newsvendor import critical_fractile, evaluate
from ..._widgets.controls import slider
from ..._widgets.explorer import Explorer
from ..._widgets.readout import dollars
from ...plots._canvas import point_down
from ..captions import on_a_loss


def one_crop() -> Explorer:
    """Corn's demand and profit curve, with sliders for its prices and its forecast.

    Examples
    --------
    >>> from nvlib import explorers
    >>> explorers.one_crop()
    <Explorer: ...>
    """
    bags = np.linspace(0, 2600, 261)

    def draw(left: Any, right: Any, s: Any) -> Any:
        costs, demand = Costs(s.price, s.cost, s.salvage), Normal(s.mean, s.sd)
        best, usual = critical_fractile(costs, demand), evaluate(costs, demand, s.mean)
        height = phi((bags - s.mean) / s.sd) / s.sd
        plots.density(
            bags, height, best.quantity, ax=left, xlabel="Demand (bags)", ylim=(0, 0.0034)
        )
        plots.profit_curve(
            evaluate(costs, demand, bags),
            {"Best order": best, "Order the mean": usual},
            ax=right,
            xlabel="Order (bags)",
            xlim=(0, 2600),
            ylim=(-20_000, 140_000),
        )
        point_down(right)
        facts = {
            "Underage": dollars(costs.underage),
            "Overage": dollars(costs.overage),
            "Critical ratio": f"{best.critical_ratio:.3f}",
            "Best order Q*": f"{best.quantity:,.0f} bags",
            "Expected profit": dollars(best.profit),
            "Gain over the mean": dollars(best.profit - usual.profit),
        }
        advice = "" if costs.underage > 0 else "A sale earns nothing, so order nothing."
        return facts, advice, on_a_loss(best.profit)

    controls = {
        "price": slider("Sell price ($ a bag)", 310, 230, 320, 5),
        "mean": slider("Mean demand (bags)", 1200, 800, 1400, 10),
        "cost": slider("Unit cost ($ a bag)", 240, 220, 300, 5),
        "sd": slider("Std dev of demand (bags)", 220, 120, 400, 10),
        "salvage": slider("Salvage ($ a bag)", 190, 0, 235, 5),
    }
    return Explorer(draw, controls, "Corn's demand, split at the best order, and its profit curve")
