"""What a file sold: its products, its quantities, and the rows that are no plain sale."""

import numpy as np

from ...._core.checks import InputError
from ... import vocabulary as w
from ...doubts import Doubt
from ...sheet import Column, names
from .. import reading as r
from ..apply import rows
from ..apply.long_table import no_sales
from ..values import figures, is_text, labels
from . import kinds, patterns, roles
from .draft import Draft


def find_sales(draft: Draft) -> None:
    """Give a role to each column that has none, or leave it out."""
    if draft.is_open(r.PRODUCT, r.BASKET):
        _find_product(draft)
        rows.fill_in(draft.sheet, draft.reading)
    for items in draft.having(r.PRODUCT, r.BASKET)[:1]:
        draft.keep(~items.blank)
    by_row = bool(draft.having(r.PRODUCT, r.BASKET)) or draft.repeats
    if by_row:
        _find_voids(draft)
    _find_stock(draft)
    if r.QUANTITY not in draft.reading.settled and not draft.having(r.BASKET):
        _find_quantities(draft)
    if draft.having(r.PRODUCT) and not draft.reading.across:
        for column, role in roles.money_columns(draft.others).items():
            draft.give(role, [column] if draft.is_open(role) else [])
    if draft.repeats if draft.reading.across else by_row:
        _find_kinds(draft)
    if draft.reading.across or not draft.having(r.PRODUCT, r.BASKET):
        _note_unused(draft)


def _find_product(draft: Draft) -> None:
    across = draft.reading.across
    found = roles.product_columns(draft.others, None if across else draft.day_of_product)
    found = roles.only(
        found, r.PRODUCT, "If each product has a column of its own, pass product=False."
    )
    if across and not found and not draft.having(r.DATE, r.PERIOD, r.CYCLE):
        found = draft.others[:1]
    if found and not across and kinds.holds_baskets(found[0]):
        draft.give(r.BASKET, found)
        cause = f'Took each cell of "{found[0].name}" as a list of products.'
        draft.doubts.append(Doubt(cause, "Pass it as product= if not.", "product"))
    else:
        draft.give(r.PRODUCT, found)


def _find_voids(draft: Draft) -> None:
    reading = draft.reading
    if marks := [column for column in draft.unchosen if w.says(column.heading, w.UNDONE)]:
        repeats = kinds.has_several_sales_a_period(draft.unchosen, draft.day, draft.product)
        draft.give(r.VOID, [column for column in marks if kinds.is_void_mark(column, repeats)])
    for column in filter(_has_few_words, draft.others + draft.having(r.KIND)):
        name, texts = column.name, labels(column)
        if name not in reading.where and (found := kinds.voids(column, texts)):
            reading.voids.setdefault(name, found)
        if found := kinds.refunds(texts):
            reading.refunds.setdefault(name, found)
    draft.give(r.KIND, [c for c in draft.others if c.name in reading.voids | reading.refunds])
    if voided := rows.voided(draft.sheet, reading):
        draft.keep(~np.any(list(voided.values()), axis=0))


def _has_few_words(column: Column) -> bool:
    return is_text(column) and (column.texts.size == 1 or patterns.is_labels(column))


def _find_stock(draft: Draft) -> None:
    """Three columns may say what was made, sold and left. The owner's quantities must agree."""
    said = [] if draft.reading.across else draft.having(r.QUANTITY)
    threes = roles.stock_counts([c for c in draft.sheet.columns if c in draft.unchosen + said])
    sold = [three[1] for three in threes]
    one_each = len(threes) == 1 or not draft.having(r.PRODUCT)
    if not one_each or not (draft.is_open(r.QUANTITY) or sold == said):
        return
    for three in threes:
        for role, column in zip((r.STOCK, r.QUANTITY, r.LEFT_OVER), three, strict=True):
            draft.give(role, [column])
        made, own, left = (f'"{column.name}"' for column in three)
        cause = f"Took {own} as sold and {left} as left over, because they add up to {made}."
        draft.doubts += [] if said else [Doubt(cause, "Pass quantity= if not.", "quantity")]


def _find_quantities(draft: Draft) -> None:
    listed, found = draft.having(r.PRODUCT), []
    _refuse_stock(draft, roles.amounts(draft.unchosen))
    if listed and not draft.having(r.QUANTITY):
        found = roles.find_quantity(draft.others, draft.day, draft.product, draft.doubts)
    elif not listed and not draft.reading.across:
        rest = [
            c for c in draft.unchosen if not (draft.having(r.QUANTITY) and w.is_summary(c.heading))
        ]
        found = roles.columns_of_products(rest, draft.day_of_product, draft.doubts)
    _refuse_stock(draft, found)
    draft.give(r.QUANTITY, found)
    if draft.having(r.QUANTITY):
        return
    # Counting says nothing if each product has the same number of rows in each period.
    even = patterns.is_even(draft.day, draft.product)
    if even or not listed and not (draft.having(r.DATE) and draft.repeats):
        cause = f"None of the columns {names(draft.sheet.columns)} looks like units sold."
        advice = 'Pass quantity="its name", or quantity=False to count each row as one unit.'
        raise InputError(Doubt(cause, advice, "quantity", "quantity=False"))
    draft.doubts.append("Counted each row as one unit, as there is no quantity column.")


def _refuse_stock(draft: Draft, counts: list[Column]) -> None:
    if not draft.having(r.QUANTITY) and w.are_stock([column.heading for column in counts]):
        raise no_sales(counts)


def _find_kinds(draft: Draft) -> None:
    """A column that follows from the product cannot change that product's sales."""
    product, items = draft.product, draft.having(r.PRODUCT, r.BASKET)
    counts = [c for c in roles.amounts(draft.unchosen) if not w.is_takings(c.heading)]
    if counts and draft.having(r.BASKET) and not draft.having(r.QUANTITY):
        cause = f"Counted what each basket lists, and did not multiply it by {names(counts)}."
        draft.doubts.append(Doubt(cause, "Pass quantity= to do so.", "quantity"))
        draft.give(r.LEFT_OUT, counts)
    if not draft.reading.across:
        units = next(map(figures, draft.having(r.QUANTITY)), np.ones(product.size))
        draft.give(r.TAKINGS, [c for c in draft.unchosen if kinds.is_takings(c, units, product)])
    rest = [c for c in draft.unchosen if not (items and patterns.follows(c, product))]
    sorts = list(filter(kinds.is_kind, rest))
    draft.give(r.KIND, sorts)
    joinable = items[0].name if draft.having(r.PRODUCT) else ""
    draft.doubts += [kinds.counted_together(column, joinable) for column in sorts]
    unused = [column for column in roles.amounts(rest) if column not in sorts]
    if unused and items and not draft.reading.across:
        draft.doubts.append(f"Left out the numbers in column {names(unused)}.")


def _note_unused(draft: Draft) -> None:
    what = "period" if draft.reading.across else "product"
    unused = [c for c in draft.unchosen if not w.only_says(c.heading, w.PERIOD)]
    cause = f"Left out what is not a {what}: column {names(unused)}."
    if what == "product" and any(is_text(c) and patterns.is_labels(c) for c in unused):
        draft.doubts.append(Doubt(cause, "Pass product= if one names the products.", "product"))
    elif unused:
        draft.doubts.append(cause)
