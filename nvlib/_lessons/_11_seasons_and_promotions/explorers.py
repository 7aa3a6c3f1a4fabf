"""Explorers on sales histories: the bakery's backtest, and the spiral of sold-out days."""

from functools import cache
from typing import Any

import numpy as np

from ... import plots
from ..._core.costs import Costs
from ..._core.demand import Normal
from ..._core.newsvendor import critical_fractile
from ..._files.course import load_data
from ..._history.backtests import backtest
from ..._history.sold_out import demand_from_sales
from ..._models.examples import BREAD
from ..._widgets.controls import choice, slider
from ..._widgets.explorer import Explorer
from ..._widgets.readout import dollars


def bakery_backtest() -> Explorer:
    """Six rules on the real bakery, as the product, the prices and the first test day change."""
    sales, flags = load_data("bakery"), load_data("bakery_flags")
    sales = sales[sales.sum(axis=1) > 0]

    @cache
    def play(product: int, year: tuple[str, str], cost: float) -> tuple[Any, Any]:
        known = flags[["holiday", "holiday_soon", "school_holiday", f"promotion_{product}"]]
        demand = sales[f"product_{product}"][: year[1]]
        test = backtest(Costs(4.5, cost, 0.6), demand, year[0], known)
        return test, test.profit.sub(test.profit["mean"], axis=0).cumsum() / 1000

    def draw(ax: Any, s: Any) -> Any:
        test, gains = play(s.product, s.year, round(s.cost, 1))
        # The slider's ends and default set the axis, so that it holds still.
        seen = np.array([play(s.product, s.year, cost)[1] for cost in (1.4, 1.8, 3.2)])
        reach = np.array([seen.min(), seen.max()]) + np.ptp(seen) * np.array([-0.06, 0.06])
        label = "Profit so far, over the mean rule ($1,000)"
        plots.curves(gains.index, gains, ax=ax, ylabel=label, ylim=tuple(reach))
        return [
            {
                "Rule": str(rule),
                "Profit a day": dollars(row["profit"]),
                "Mismatch cost": dollars(row["mismatch"], 2),
                "Waste": f"{row['waste']:.1f}",
                "Service level": f"{row['service_level']:.0%}",
            }
            for rule, row in test.summary.iterrows()
        ]

    years = {f"May {y} to April {y + 1}": (f"{y}-05-01", f"{y + 1}-04-30") for y in (2018, 2017)}
    controls = {
        "cost": slider("Unit cost ($)", 1.8, 1.4, 3.2, 0.1),
        "product": choice("Product", [101, 109, 110]),
        "year": choice("Judged on", years),
    }
    alt = "Each rule's cumulative profit over the test year, against ordering the mean"
    return Explorer(draw, controls, alt, panels=(1,), height=3.1)


def sold_out_spiral() -> Explorer:
    """A year of ordering from recent sales, with and without allowing for sold-out days."""
    demand = Normal(73, 21)
    weeks, best = (
        demand.sample(52 * 7, seed=12).round().reshape(52, 7),
        critical_fractile(BREAD, demand),
    )

    def play(first: int, memory: int, correct: bool) -> np.ndarray:
        orders = np.full(53, float(first))
        for week in range(52):
            recent = slice(max(0, week + 1 - memory), week + 1)
            stock = orders[recent, None]
            sales, sold_out = (
                np.minimum(weeks[recent], stock).ravel(),
                (weeks[recent] >= stock).ravel(),
            )
            order = critical_fractile(
                BREAD, demand_from_sales(sales, sold_out) if correct else sales
            ).quantity
            unseen = correct and sold_out[sales == order].any() and order == sales.max()
            orders[week + 1] = np.ceil(1.1 * order) if unseen else order
        return orders[:52]

    def draw(ax: Any, s: Any) -> Any:
        shops = {"Sales taken as demand": False, "Sold-out days allowed for": True}
        orders = {name: play(s.first, s.memory, correct) for name, correct in shops.items()}
        plots.curves(
            np.arange(1, 53),
            orders,
            steps=True,
            levels={"True best order": best.quantity},
            ax=ax,
            xlabel="Week",
            ylabel="Daily order (loaves)",
            ylim=(20, 135),
        )
        earned = {name: BREAD.profit(q[:, None], weeks).mean() for name, q in orders.items()}
        return {name: f"{dollars(profit, 2)} a day" for name, profit in earned.items()}

    controls = {
        "first": slider("First order (loaves)", 100, 30, 130, 5),
        "memory": slider("Weeks remembered", 2, 1, 8),
    }
    return Explorer(draw, controls, "Two shops' weekly orders, against the best", panels=(1,))
