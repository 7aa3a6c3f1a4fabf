"""Lesson 12's explorer: from a shop's file and its prices to the next day's orders."""

from functools import lru_cache
from pathlib import Path
from typing import Any

import ipywidgets as w
import numpy as np
import pandas as pd

from ... import plots
from ..._core.checks import InputError, warn
from ..._core.costs import Costs
from ..._files.course import data_path
from ..._files.grid import read_bytes
from ..._files.lists import read_draft
from ..._files.numbers import typed_number
from ..._files.writing import csv_bytes
from ..._history.rules import RULES
from ..._history.shop import ProductPlan, open_days, plan_product
from ..._widgets.controls import choice
from ..._widgets.explorer import Explorer
from ..._widgets.memory import Memory
from ..._widgets.readout import dollars, download
from ..._widgets.table import Table
from ...plots._canvas import short
from .sales_file import SalesFile

_PRICES = {
    "name": "Product",
    "price": "Sell Price ($)",
    "cost": "Unit Cost ($)",
    "salvage": "Salvage ($)",
}
_SAMPLE_PRICES = [
    ("product_101", 4.5, 1.8, 0.6),
    ("product_109", 3.2, 1.5, 0.4),
    ("product_110", 2.8, 0.9, 0.2),
]
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MOST_PRODUCTS = 200


def your_data(source: Any = None) -> Explorer:
    """Upload sales, enter prices, and download the orders. It opens on `source`, or a sample."""
    if source is None:
        name, content, given = "The sample bakery", read_bytes(data_path("bakery")), None
    else:
        name = Path(source).name if isinstance(source, str | Path) else "Your file"
        content, given = read_bytes(source), name
    file = SalesFile(name, content, Memory("sales", given))
    prices = Table(_PRICES, [] if given else _SAMPLE_PRICES, "product", _MOST_PRODUCTS)
    link = w.HTML()
    prices.add_files("prices.csv", lambda content: read_draft(content, list(_PRICES)))
    controls = {
        "file": file,
        "prices": prices,
        "rule": choice(
            "Rule", {"Best in the backtest": None, **{r.capitalize(): r for r in RULES}}
        ),
        "day": choice(
            "Order for", {"The next open day": None, **{d: i for i, d in enumerate(_WEEKDAYS)}}
        ),
        "product": choice("Product to draw", []),
    }
    prices.remember(Memory("prices", given), {"rule": controls["rule"], "day": controls["day"]})
    _follow(file, prices, controls["product"])
    file.observe(lambda _: _follow(file, prices, controls["product"]), "value")

    @lru_cache(maxsize=4 * _MOST_PRODUCTS)
    def plan(
        reading: int, name: str, costs: Costs, rule: str | None, day: int | None
    ) -> ProductPlan:
        return plan_product(costs, open_days(file.sales)[name], rule, day)

    def draw(left: Any, right: Any, s: Any) -> Any:
        link.value = ""  # never offer orders that the entries no longer support
        if file.problem:
            raise InputError("There are no orders until the file has been read.")
        priced = _priced(prices, file.sales)
        plans = {name: plan(s.file, name, c, s.rule, s.day) for name, c in priced.items()}
        drawn = s.product if s.product in plans else next(iter(plans))
        sales = open_days(file.sales)
        _draw(left, right, drawn, sales[drawn], plans[drawn])
        closed = len(file.sales) - len(sales)
        said = f"Left out {closed} days with no sales at all, as the shop seems to have been shut."
        for caution in dict.fromkeys(one.caution for one in plans.values() if one.caution):
            warn(caution)
        orders = [_order_row(name, one) for name, one in plans.items()]
        link.value = download("Download the orders", "orders.csv", _order_file(plans))
        return orders, said if closed else ""

    alt = "One product's recent sales with its next order, and each rule's cost in the backtest"
    explorer = Explorer(draw, controls, alt, panels=(1.5, 1), height=3.1)
    explorer.children = [*explorer.children, link]
    return explorer


def _follow(file: SalesFile, prices: Table, menu: Any) -> None:
    """Give each of the file's products a row, keeping the prices that are typed already."""
    totals = file.sales.sum()
    names = list(
        file.sales if len(totals) <= _MOST_PRODUCTS else totals.nlargest(_MOST_PRODUCTS).index
    )
    if names and names != list(menu.options):
        prices.relist(names)
        menu.options = names
        menu.value = names[0]


def _priced(prices: Table, sales: pd.DataFrame) -> dict[str, Costs]:
    """The costs of each product that has a price and a cost. A blank salvage is 0."""
    known, priced = {name.casefold(): name for name in sales}, {}
    for typed, price, cost, salvage in prices.value:
        if price.strip() and cost.strip():
            name = known.get(typed.strip().casefold())
            if name is None or name in priced:
                fault = "in the table twice" if name else "not a product in the file"
                raise InputError(f'"{typed}" is {fault}. Correct the name, or remove the row.')
            entries = zip(
                list(_PRICES.values())[1:], (price, cost, salvage.strip() or "0"), strict=True
            )
            try:
                priced[name] = Costs(*(typed_number(title, text) for title, text in entries))
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
    if not priced:
        raise InputError("Enter a sell price and a unit cost for at least one product.")
    if waiting := len(known) - len(priced):
        warn(f"No order yet for {waiting} of the {len(known)} products: they have no prices.")
    return priced


def _draw(left: Any, right: Any, name: str, sales: pd.Series, plan: ProductPlan) -> None:
    recent = sales.iloc[-42:]
    dated = isinstance(recent.index, pd.DatetimeIndex)
    ago = (recent.index - plan.day).days if dated else np.arange(-len(recent), 0)
    lines = {"Sold": recent}
    if plan.test:
        lines["The rule"] = plan.test.orders[plan.rule].reindex(
            recent.index if dated else range(len(sales))[-42:]
        )
    plots.curves(
        ago,
        lines,
        points={"Next order": (0, plan.order)},
        dots={"Order's range": (np.full(20, 2), np.linspace(plan.low, plan.high, 20))},
        ax=left,
        title=short(name, 36),
        xlabel="Days from the order",
        ylabel="Units",
        ylim=(0, 1.1 * max(recent.max(), plan.high, 1)),
    )
    costs = plan.test.summary["mismatch"] if plan.test else pd.Series({"too few days": 0.0})
    frame: Any = {"title": "Backtest", "xlabel": f"Mismatch ($ a {plan.period})"}
    plots.bars(
        costs.index,
        {"": costs},
        values="{:,.3g}" if costs.max() < 999 else "{:,.0f}",
        ax=right,
        **frame,
    )


def _order_row(name: str, plan: ProductPlan) -> dict[str, str]:
    tested = plan.test.summary.loc[plan.rule] if plan.test else None
    return {
        "Product": name,
        "For": f"{plan.day:%a %d %b %Y}" if plan.day else "the next period",
        "Order": f"{plan.order:,.10g}",
        "Range": f"{plan.low:,.10g} to {plan.high:,.10g}",
        "Rule": plan.rule,
        "Service level in test": "untested" if tested is None else f"{tested['service_level']:.0%}",
        "Profit in test": "" if tested is None else f"{dollars(tested['profit'])} a {plan.period}",
    }


def _order_file(plans: dict[str, ProductPlan]) -> bytes:
    headings = ["product", "date", "order", "low", "high", "rule", "service_level", "warning"]
    rows = []
    for name, plan in plans.items():
        service = round(plan.test.summary.loc[plan.rule, "service_level"], 2) if plan.test else None
        day = f"{plan.day:%Y-%m-%d}" if plan.day else ""
        rows.append([name, day, plan.order, plan.low, plan.high, plan.rule, service, plan.caution])
    return csv_bytes(headings, rows)
