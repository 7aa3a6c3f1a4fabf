"""Where a file keeps its periods: across the top, in a column, or in its sheets' titles."""

import re

import numpy as np
import pandas as pd

from ...._core.checks import InputError
from ... import vocabulary as w
from ...doubts import Doubt
from ...sheet import Column, names
from .. import written_periods as wp
from ..apply import dating, rows
from ..reading import BASKET, CYCLE, DATE, LEFT_OUT, PERIOD, PRODUCT, QUANTITY, TITLE
from ..values import is_text
from . import date_forms, roles
from .draft import Draft
from .patterns import follows

# Labels that go forward this often are in order, so a step back is a fresh start.
_MOSTLY = 0.75


def find_periods(draft: Draft) -> None:
    reading, sheet = draft.reading, draft.sheet
    if reading.across is None:
        said_down = draft.having(DATE, BASKET) or not draft.is_open(QUANTITY)
        reading.across = not said_down and bool(roles.period_columns(draft.others))
    if reading.across and draft.is_open(QUANTITY):
        draft.give(QUANTITY, _headings(draft.others))
    if not dating.date_column(sheet, reading) and draft.is_open(DATE, PERIOD, CYCLE):
        draft.give(DATE, roles.only(roles.date_columns(draft.others, reading.year), DATE))
        if not draft.having(DATE):
            _find_labels(draft)
    for column in draft.having(DATE):
        if _holds_labels(column):
            _take_labels(draft, [column])
    if reading.sheets_are == "periods":
        reading.roles[TITLE] = _role_of_titles(draft)
    if dates := dating.date_column(sheet, reading):
        date_forms.settle_dates(dates, draft)
        rows.fill_in(sheet, reading)
    found = dating.periods(sheet, reading)
    draft.day = found.codes[:, 0]
    reading.period = reading.period or date_forms.period_of(found.index, sheet, reading)
    if isinstance(found.index, pd.DatetimeIndex) and len(found.index):
        reading.last_date = f"{found.index[-1]:%Y-%m-%d}"


def _headings(others: list[Column]) -> list[Column]:
    """The columns that are periods, with any between them, such as "Week 5" among "Wk 4"."""
    amounts = [c for c in roles.amounts(others) if not w.says(c.heading, w.TOTAL | w.AVERAGE)]
    if not (periods := roles.period_columns(others)):
        return [column for column in amounts if not is_text(column)]
    between = others[others.index(periods[0]) : others.index(periods[-1])]
    odd = list(set(amounts).intersection(between).difference(periods))
    if odd and wp.names_a_day(wp.as_day(periods[0].name)):
        raise InputError(f"The heading {names(odd)} is not a date. Write it like 2026-03-02.")
    return periods + odd


def _holds_labels(column: Column) -> bool:
    """Whether none of it is a date, or is even like one that was mistyped."""
    dated = wp.day_texts(column).share(wp.names_a_day) or column.share(_has_three_numbers)
    return not dated


def _has_three_numbers(text: str) -> bool:
    return len([word for word in w.words(text) if word.isdigit()]) > 2


def _find_labels(draft: Draft) -> None:
    """Without dates, a column such as Day may still say which rows belong together."""
    reading, others = draft.reading, draft.others
    if any(column.share(wp.lacks_year) == 1 for column in others):
        cause = "The dates have no year, so they are not used."
        draft.doubts.append(Doubt(cause, "Pass year= to use them.", "year"))
    found = [c for c in others if w.only_says(c.heading, w.PERIOD) and not c.blank.any()]
    found = found or [c for c in others if c.share(wp.weekday_is_named) == 1][:1]
    named = [c for c in others if w.only_says(c.heading, w.PRODUCT | w.NAME)]
    named += draft.having(PRODUCT, BASKET)
    if reading.sheets_are == "periods" and not (found or named or reading.across):
        # Weekdays in another language, beside a column for each product.
        few = [c for c in others[:1] if is_text(c) and c.texts.size <= 7]
        found = few if len(roles.amounts(others)) > 1 and not _titles_are_days(draft) else []
    if named or reading.across or reading.sheets_are:
        _take_labels(draft, found)


def _take_labels(draft: Draft, found: list[Column]) -> None:
    """A column of years goes with them, whatever its heading."""
    texts = [c for c in draft.sheet.columns if is_text(c) and c not in found]
    for column in draft.others if found else []:
        is_code = w.says(column.heading, w.CODE) or any(follows(column, c.codes) for c in texts)
        repeats = 1 < column.texts.size <= column.codes.size / 2
        if column not in found and repeats and column.share(_is_a_year) == 1 and not is_code:
            found = [column, *found]
    draft.give(_label_role(draft, found[0]) if len(found) == 1 else PERIOD, found)


def _is_a_year(text: str) -> bool:
    return bool(re.fullmatch(r"\D{0,3}(19[7-9]|20[0-6])\d", text))


def _label_role(draft: Draft, labels: Column) -> str:
    """Labels start again if they are in order, and one comes back later for the same thing."""
    steps = np.diff(dating.places(labels), prepend=0)
    things = {c.name: c.codes for c in draft.sheet.columns if is_text(c) or c is labels}
    rows = pd.DataFrame(things).assign(**{"": np.cumsum(steps < 0)}).drop_duplicates()
    in_order = (steps > 0).sum() >= _MOSTLY * np.count_nonzero(steps)
    in_order &= -steps.min() > dating.places(labels).max() / 2  # and not just a late entry
    if not (in_order and rows.duplicated(list(things)).any()):
        return PERIOD
    draft.doubts.append(f'Column "{labels.name}" starts again, so its later rows are new periods.')
    return CYCLE


def _titles_are_days(draft: Draft) -> bool:
    days = wp.both_ways(wp.day_texts(draft.sheet.columns[-1]))
    return bool((abs(np.diff(days, axis=0)) == np.timedelta64(1, "D")).any())


def _role_of_titles(draft: Draft) -> str:
    """Sheets' titles date the rows, or else count the periods, unless the rows have dates."""
    reading, titles = draft.reading, wp.day_texts(draft.sheet.columns[-1])
    if dating.date_column(draft.sheet, reading):
        return LEFT_OUT
    if titles.share(wp.lacks_year) and not (reading.year or reading.last_date):
        cause = "The sheets' titles have no year, so they are not used as dates."
        draft.doubts.append(Doubt(cause, "Pass year= to use them.", "year"))
    elif titles.share(wp.names_a_day) == 1:
        return DATE
    divided = draft.having(PERIOD, CYCLE, PRODUCT, BASKET) or roles.product_columns(
        draft.others, None
    )
    return PERIOD if reading.across or divided else LEFT_OUT
