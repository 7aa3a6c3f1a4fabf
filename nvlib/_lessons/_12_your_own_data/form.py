"""Lesson 12's explorer: from a shop's file and its prices to the next period's orders."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

import ipywidgets as w
import pandas as pd

from ..._core.checks import InputError, cautions, warn
from ..._core.costs import Costs
from ..._history import shop
from ..._history.periods import Period
from ..._history.rules import RULES
from ..._tables.lists import read_draft
from ..._tables.numerals import typed_number
from ..._tables.opening import Source, read_bytes
from ..._tables.phrases import quoted
from ..._tables.sales.reading import COST, DATE, PRICE
from ..._tables.writing import csv_bytes
from ..._widgets.controls import choice, said, set_shown
from ..._widgets.explorer import Explorer
from ..._widgets.memory import Memory
from ..._widgets.readout import dollars, download, to_html
from ..._widgets.table import Table
from ..._widgets.table_files import add_files
from ..._workspace.course import data_path
from . import pictures
from .sales_file import SalesFile

_PRICES = {
    "name": "Product",
    "price": "Sell Price ($)",
    "cost": "Unit Cost ($)",
    "salvage": "Salvage ($)",
}
_SAMPLE_PRICES = {
    "product_101": (4.5, 1.8, 0.6),
    "product_109": (3.2, 1.5, 0.4),
    "product_110": (2.8, 0.9, 0.2),
}
_DATED = {r"(?<![a-z])end|w/e": "ending", "start|begin|commenc|w/c": "starting"}
_MOST_PRODUCTS, _CAUTIONS_SHOWN = 200, 3


def your_data(source: Source | None = None) -> Explorer:
    """Upload your sales, enter your prices, and download the next orders.

    Parameters
    ----------
    source
        A CSV or .xlsx file of sales to start with: its path, its bytes, or the
        open file. By default, a sample bakery.

    Returns
    -------
    Explorer
        It shows itself when it is the last line of a cell.

    Examples
    --------
    >>> from nvlib import explorers
    >>> explorers.your_data()
    <Explorer: ...>
    """
    if source is None:
        name, content, given = "The sample bakery", read_bytes(data_path("bakery")), None
    else:
        name = Path(source).name if isinstance(source, str | Path) else "Your file"
        content, given = read_bytes(source), name
    file = SalesFile(name, content, Memory("sales", given), own=bool(given))
    prices = Table(_PRICES, _price_rows(file), "product", _MOST_PRODUCTS)
    add_files(prices, "prices.csv", lambda content: _price_list(content, file.sales))
    rules = {"Best in the backtest": None, **{rule.capitalize(): rule for rule in RULES}}
    days = {"The next open day": None, **{day: i for i, day in enumerate(shop.WEEKDAYS)}}
    settings = {
        "rule": choice("Rule", rules),
        "day": choice("Order for", days),
        "unfinished": choice("A very low last period", {"Leave it out": False, "Keep it": True}),
        "sold_out": choice(
            "Sold-out periods", {"Take sales as demand": False, "Correct for them": True}
        ),
    }
    controls = {
        "file": file,
        "prices": prices,
        **settings,
        "product": choice("Product to draw", []),
    }
    prices.remember(Memory("prices", given), settings)
    link, progress = w.HTML(), said()

    @lru_cache(maxsize=4 * _MOST_PRODUCTS)
    def plan(reading: int, periods: int, name: str, costs: Costs, rule: Any, day: Any) -> Any:
        progress.value = to_html(f"Testing the rules on {name} ...")
        sales = shop.open_days(file.sales)[name][:periods]
        if rule == shop.CORRECTED:
            return shop.plan_corrected(costs, sales, file.result.sold_out[name], day)
        return shop.plan_product(costs, sales, rule, day)

    def draw(left: Any, right: Any, s: Any) -> Any:
        link.value = ""  # never offer orders that the entries no longer support
        if not file.is_ready:
            warn("There are no orders until you have confirmed how the file is read.")
            return pictures.draw_nothing(left, right)
        with cautions() as doubts:
            sales, day = _history(file.sales, s.day, s.unfinished)
            sold_out = _sold_out(file, s.sold_out)
        try:
            plans = {
                name: plan(
                    s.file,
                    len(sales),
                    name,
                    costs,
                    shop.CORRECTED if name in sold_out else s.rule,
                    day,
                )
                for name, costs in _priced(prices, sales).items()
            }
        finally:
            progress.value = ""
        for caution in [*doubts, *_cautions(plans)]:
            warn(caution)
        drawn = s.product if s.product in sales else next(iter(plans or sales))
        if drawn in plans:
            pictures.draw_plan(left, right, sales, drawn, plans[drawn])
        else:
            pictures.draw_sales(left, right, sales, drawn)
        if plans:
            link.value = download("Download the orders", "orders.csv", _order_file(plans, doubts))
        when = _when(day, file)
        return [_order_row(name, when, one) for name, one in plans.items()], _closed(file.sales)

    _follow(file, controls)
    file.observe(lambda _: _follow(file, controls), "value")
    prices.follow(file)
    alt = "One product's recent sales with its next order, and each rule's cost in the backtest"
    explorer = Explorer(draw, controls, alt, panels=(1.5, 1), height=3.1)
    style, top, notices, picture, *rest = explorer.children
    explorer.children = [style, top, progress, notices, picture, *rest, link]
    set_shown(picture, file.is_ready)
    file.observe(lambda _: set_shown(picture, file.is_ready), "value")
    return explorer


def _follow(file: SalesFile, controls: dict[str, Any]) -> None:
    """Make the other controls fit a new reading."""
    for name in ("day", "unfinished", "sold_out"):
        set_shown(controls[name], False)
    if file.problem:
        return
    controls["prices"].relist(rows := _price_rows(file))
    if file.result.prices and not file.on_sample:
        controls["prices"].say("Entries that you have not typed come from the file. Check them.")
    options = [("The first with prices", None), *((name, name) for name, *_ in rows)]
    if options != list(controls["product"].options):
        controls["product"].options, controls["product"].index = options, 0
    dated = isinstance(file.sales.index, pd.DatetimeIndex)
    by_day = dated and shop.period_of(file.sales) == Period()
    set_shown(controls["day"], by_day)
    in_doubt = shop.looks_unfinished(shop.open_days(file.sales))
    set_shown(controls["unfinished"], in_doubt)
    set_shown(controls["sold_out"], file.result.sold_out.any(axis=None))


def _sold_out(file: SalesFile, correct: bool) -> list[str]:
    """The products whose orders are to be corrected. If none is, say what that may cost."""
    times = file.result.sold_out.sum()
    if (times := times[times > 0]).empty or correct:
        return list(times.index)
    warn(
        f'"{times.idxmax()}" sold out in {times.max():,} of {len(file.sales):,} '
        f"{shop.period_name(file.sales)}s, so its demand was higher than its sales, and its order "
        'may be too low. To allow for that, use the menu "Sold-out periods".'
    )
    return []


def _price_rows(file: SalesFile) -> list[tuple[Any, ...]]:
    """A row for each of the best sellers, with any price and cost that the file shows."""
    rank, rows = file.sales.sum().rank(method="first", ascending=False), []
    for name in rank.index[rank <= _MOST_PRODUCTS]:
        found = file.result.prices.get(name, {})
        own = (found.get(PRICE, ""), found.get(COST, ""), "")
        rows.append((name, *(_SAMPLE_PRICES.get(name, own) if file.on_sample else own)))
    return rows


def _price_list(content: bytes, sales: pd.DataFrame) -> list[tuple[Any, ...]]:
    """A whole catalogue is too long for the table, so only what was sold is taken from one."""
    rows = read_draft(content, list(_PRICES))
    sold = {name.casefold() for name in sales}
    return rows if len(rows) <= _MOST_PRODUCTS else [r for r in rows if r[0].casefold() in sold]


def _history(sales: pd.DataFrame, weekday: int | None, keep_last: bool) -> tuple[pd.DataFrame, Any]:
    """The periods to learn from, and the date to order for."""
    sales = shop.open_days(sales)
    day = shop.order_day(sales, weekday)
    if not shop.looks_unfinished(sales):
        return sales, day
    warn(
        f"The last {shop.period_name(sales)} sold far less than those before it, and may be "
        f"unfinished. It is {'kept' if keep_last else 'left out'}: see the menu "
        '"A very low last period".'
    )
    return (sales if keep_last else sales.iloc[:-1]), day


def _closed(sales: pd.DataFrame) -> str:
    closed, period = len(sales) - len(shop.open_days(sales)), shop.period_name(sales)
    said = (
        f"Left out {closed} {period}s with no sales at all, as the shop seems to have been closed."
    )
    return said if closed else ""


def _when(day: Any, file: SalesFile) -> str:
    """Name the period ordered for, in the way that the file dates its own."""
    period, name = shop.period_of(file.sales), shop.period_name(file.sales)
    if day is None:
        return f"next {name}" if name in ("week", "month") else f"the next {name}"
    if name == "day":
        return f"{day:%a %d %b %Y}"
    if period.months == 1:
        return f"{day:%B %Y}"
    dated = [column for column in file.columns if file.reading.roles.get(column.name) == DATE]
    dates = " ".join(f"{column.name} {column.texts[0]}" for column in dated).casefold()
    how = next((how for pattern, how in _DATED.items() if re.search(pattern, dates)), "dated")
    return f"next {name}, {how} {day:%d %b %Y}"


def _priced(prices: Table, sales: pd.DataFrame) -> dict[str, Costs]:
    """The costs of each product that has a price and a cost. A blank salvage is 0."""
    known, priced, strangers = {name.casefold(): name for name in sales}, {}, []
    for typed, price, cost, salvage in prices.value:
        if not (price.strip() and cost.strip()):
            continue
        if (name := known.get(typed.strip().casefold())) is None:
            strangers.append(typed)
            continue
        if name in priced:
            raise InputError(f'"{typed}" is in the table twice. Remove one of the rows.')
        entries = zip(
            list(_PRICES.values())[1:], (price, cost, salvage.strip() or "0"), strict=True
        )
        try:
            priced[name] = Costs(*(typed_number(title, text) for title, text in entries))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    if strangers:
        warn(f"No order for {quoted(strangers)}: not a product in the file. Check the spelling.")
    if unprofitable := [name for name, costs in priced.items() if costs.underage <= 0]:
        warn(f"The order is 0 for {quoted(unprofitable)}: the price is no higher than the cost.")
    if not priced:
        warn("Enter a sell price and a unit cost for at least one product.")
    elif waiting := len(known) - len(priced):
        warn(f"No order yet for {waiting} of the {len(known)} products, whose prices are missing.")
    return priced


def _cautions(plans: dict[str, shop.ProductPlan]) -> list[str]:
    """Each sentence once, with the products that it is about unless that is all of them."""
    about: dict[str, list[str]] = {}
    for name, plan in plans.items():
        for sentence in filter(None, re.split(r"(?<=\.) (?=[A-Z])", plan.caution)):
            about.setdefault(sentence, []).append(name)
    common = [sentence for sentence, names in about.items() if len(names) == len(plans)]
    own = [f"{quoted(names)}: {s}" for s, names in about.items() if s not in common]
    if len(own) > _CAUTIONS_SHOWN:
        own[_CAUTIONS_SHOWN:] = ["The downloaded orders have each product's own warning."]
    return [" ".join(sentences) for sentences in (common, own) if sentences]


def _order_row(name: str, when: str, plan: shop.ProductPlan) -> dict[str, str]:
    tested = plan.test.summary.loc[plan.rule] if plan.test else None
    return {
        "Product": name,
        "For": when,
        "Order": f"{plan.order:,.10g}",
        "Range": f"{plan.low:,.10g} to {plan.high:,.10g}",
        "Rule": plan.rule,
        "Service level in test": "untested" if tested is None else f"{tested['service_level']:.0%}",
        "Profit in test": "" if tested is None else f"{dollars(tested['profit'])} a {plan.period}",
    }


def _order_file(plans: dict[str, shop.ProductPlan], doubts: list[str]) -> bytes:
    headings = [
        "product",
        "date",
        "order",
        "low",
        "high",
        "rule",
        "service_level",
        "warning",
        "period",
    ]
    rows = []
    for name, plan in plans.items():
        service = round(plan.test.summary.loc[plan.rule, "service_level"], 2) if plan.test else None
        day = f"{plan.day:%Y-%m-%d}" if plan.day else ""
        caution = " ".join([*doubts, plan.caution]).strip()
        rows.append(
            [name, day, plan.order, plan.low, plan.high, plan.rule, service, caution, plan.period]
        )
    return csv_bytes(headings, rows)
