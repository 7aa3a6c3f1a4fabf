"""Which of a sales file's columns hold its dates, its products and its quantities."""

import re
from typing import Any

from .._core.checks import InputError
from . import words as w
from .dates import looks_like_coded_date, looks_like_date
from .numbers import has_currency, is_number
from .sheet import Column, Sheet, names

_PERIOD_HEADING = re.compile(
    r"((day|week|month|tag|kw|w|d)[ _]?)?\d+|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?",
    re.IGNORECASE,
)


def find_date(sheet: Sheet, given: Any) -> Column | None:
    if given is not None:
        return sheet.named("date", given)
    dated = [c for c in sheet.columns if c.share(looks_like_date) >= 0.5 and not w.is_money(c.name)]
    headed = [c for c in sheet.columns if w.only_says(c.name, w.DATE) and not c.blank.all()]
    coded = [
        c
        for c in sheet.columns
        if w.says(c.name, w.DATE | w.PERIOD) and c.share(looks_like_coded_date) == 1
    ]
    found = (
        [c for c in dated if c in headed]
        or dated
        or coded
        or [c for c in headed if not c.share(is_number)]
    )
    return _only(found, "date")


def find_product(sheet: Sheet, given: Any, date: Column | None, repeats: bool) -> Column | None:
    """`repeats` says whether a day has several rows, as it does with one row a sale."""
    if given is not None:
        return sheet.named("product", given) if given is not False else None
    others = [c for c in sheet.columns if c is not date]
    text = [c for c in others if is_text(c) and not c.share(looks_like_date)]
    about = [
        c
        for c in others
        if w.only_says(c.name, w.PRODUCT | w.NAME | w.CODE) and w.says(c.name, w.PRODUCT | w.NAME)
    ]
    about = [c for c in about if not any(word.isdigit() for word in w.words(c.name))]
    named = [
        c
        for c in text
        if w.says(c.name, w.PRODUCT | w.NAME) and not w.says(c.name, w.CONTEXT | w.PERIOD)
    ]
    named = [c for c in named if not w.says(c.name, w.CODE)]
    specific = [c for c in named if w.says(c.name, w.PRODUCT)]
    if repeats or any(w.only_says(c.name, w.QUANTITY) for c in others):
        coded = about
    else:
        coded = [c for c in about if c is others[0]]
    unknown = [c for c in text if not w.is_background(c.name) and not c.share(_is_time) and repeats]
    return _only(specific or named or coded or unknown, "product")


def find_quantity(sheet: Sheet, given: Any, taken: list[Column | None]) -> Column | None:
    """The quantity column of a file with one row a sale, or None if rows are to be counted."""
    if given is not None:
        return sheet.named("quantity", given) if given is not False else None
    others = [c for c in sheet.columns if c not in taken and not w.is_money(c.name)]
    plain = [
        c
        for c in others
        if w.only_says(c.name, w.QUANTITY | w.PRODUCT | w.TOTAL) and w.says(c.name, w.QUANTITY)
    ]
    if found := plain or [c for c in others if w.says(c.name, w.QUANTITY) and not is_text(c)]:
        return _only(found, "quantity")
    guess = _only([c for c in amounts(others) if not w.says(c.name, w.TOTAL)], "quantity")
    if guess is None:
        sheet.notes.append("Counted each row as one unit, as there is no quantity column.")
    elif guess.share(lambda text: re.search(r"[.,]\d*[1-9]", text)):
        raise InputError(
            f'Column "{guess.name}" could be a quantity or money. Pass quantity="{guess.name}", '
            "or quantity=False to count each row as one unit."
        )
    else:
        sheet.notes.append(f'Took column "{guess.name}" as the quantity.')
    return guess


def amounts(columns: list[Column]) -> list[Column]:
    """The columns that could be units of a product."""
    numeric = [c for c in columns if c.share(is_number) or w.only_says(c.name, w.QUANTITY)]
    return [c for c in numeric if not w.is_background(c.name) and not c.share(has_currency)]


def period_columns(sheet: Sheet) -> list[Column]:
    """The columns that are periods, in a file with one row a product."""
    dated = [c for c in sheet.columns if looks_like_date(c.name)]
    if dated or not w.says(sheet.columns[0].name, w.PRODUCT | w.NAME):
        return dated
    counted = [c for c in sheet.columns if _PERIOD_HEADING.fullmatch(c.name)]
    return (
        counted
        if len(counted) > 1 and not any(c.share(looks_like_date) for c in sheet.columns)
        else []
    )


def is_text(column: Column) -> bool:
    return not column.blank.all() and column.share(is_number) < 0.5


def _is_time(text: str) -> bool:
    return bool(re.match(r"\d\d?:\d\d", text))


def _only(columns: list[Column], argument: str) -> Column | None:
    if len(columns) > 1:
        raise InputError(
            f"The {argument} could be in any of the columns {names(columns)}. "
            f'Pass {argument}="{columns[0].name}", or whichever it is.'
        )
    return columns[0] if columns else None
