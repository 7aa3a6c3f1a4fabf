"""From what the owner has said about a file to a full reading of it."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import replace
from functools import partial

import numpy as np

from ... import vocabulary as w
from ...grid import FORMULA
from ...numerals import is_number
from ...sheet import NO_RESULT, Column, Sheet, decimal_marks
from .. import reading as r
from ..apply import pivot, rows
from ..apply.book import Book
from ..reading import Reading
from ..values import labels
from . import kinds, later_export, patterns
from .draft import Draft
from .sheet_choice import choose_sheets, landmarks
from .what import find_sales
from .when import find_periods

# A reading remembers a column's labels if there are no more than this many.
_MOST_LABELS = 500


class Proposal:
    """`make` fills in `reading` as far as it gets, so that a form can show a file that stopped it.

    `said` may be a full reading of an earlier file. `given` names the parts that override it.
    """

    def __init__(self, book: Book, said: Reading, given: frozenset[str] = frozenset()) -> None:
        self.book, self.reading, self._given = book, deepcopy(said), given
        self._later = said.file not in ("", book.digest)
        self.doubts: list[str] = []
        #: The file's columns, before any sale is left out.
        self.columns: list[Column] = []

    def make(self) -> Reading:
        reading = self.reading
        if self._later:  # these were true of the earlier file alone
            reading.year = reading.year if "year" in self._given else None
            reading.skip = reading.skip if "skip" in self._given else []
            reading.in_order = reading.in_order if "in_order" in self._given else None
        if self._later and "sheet" not in self._given:
            later_export.carry_sheets(self.book, reading, self.doubts)
        choose_sheets(self.book, reading, self.doubts)
        draft = self._open()
        find_periods(draft)
        whole = draft.sheet.copy()
        if draft.others or draft.is_open(r.QUANTITY):
            draft.keep(rows.chosen(draft.sheet, reading.where))
            draft.keep(draft.day >= 0)
            find_sales(draft)
        self._finish(whole)
        return reading

    def _open(self) -> Draft:
        reading = self.reading
        sheet = self.book.table(reading, partial(landmarks, reading))
        draft = Draft(sheet, reading, self.doubts, np.arange(sheet.size), self._later)
        self.columns = list(sheet.columns)
        if self._later:
            later_export.carry_columns(sheet, reading, r.QUANTITY in self._given, self.doubts)
        reading.roles.pop(r.TITLE, None)
        exact = {column.name for column in sheet.columns}
        reading.roles = {
            name if name in exact else sheet.named(role, name).name: role
            for name, role in reading.roles.items()
        }
        reading.where = {sheet.named("where", n).name: own for n, own in reading.where.items()}
        if reading.sheets_are == "products":
            reading.roles[r.TITLE] = r.PRODUCT
        if draft.is_open(r.ORDER):
            draft.give(r.ORDER, kinds.order_column(draft.others))
        rows.fill_in(sheet, replace(reading, fill_dates=None))
        self.columns = list(sheet.columns)
        if self._later:
            later_export.carry_labels(sheet, reading, self.doubts)
        for column in draft.others:  # formulas with no results would pass for text, and be left out
            unneeded = w.is_summary(column.heading) or w.is_money(column.heading)
            if FORMULA in column.texts and not unneeded:
                raise column.fault(column.each(FORMULA.__eq__), NO_RESULT)
        return draft

    def _finish(self, sheet: Sheet) -> None:
        reading = self.reading
        for name in reading.where:
            reading.roles.setdefault(name, r.KIND)
        reading.roles = {c.name: reading.roles.get(c.name, r.LEFT_OUT) for c in sheet.columns}
        reading.settled, reading.file = [r.DATE, r.PRODUCT, r.QUANTITY], self.book.digest
        reading.labels = {c.name: labels(c) for c in sheet.columns if _is_watched(c, reading)}
        reading.decimal = reading.decimal or _decimal_mark(sheet, reading)
        if reading.empty_periods is None and _picks_by_category(sheet, reading):
            reading.empty_periods = "zero"
        full = all(c.each(is_number).all() for c in reading.columns(sheet, r.QUANTITY))
        if reading.blanks is None and not full:
            table = pivot.totals(pivot.lengthened(self.book, reading), reading)
            patchy = table.dropna(how="all", axis=1).dropna(how="all").isna().any(axis=1)
            if patchy.any():
                reading.blanks = "zero" if patchy.mean() > 1 / 2 else "skip"


def _is_watched(column: Column, reading: Reading) -> bool:
    """Whether a new label in a later export could be a store or a status."""
    role = reading.roles[column.name]
    if role == r.KIND or column.name in reading.where:
        return column.texts.size <= _MOST_LABELS
    return role == r.LEFT_OUT and column.texts.size == 1 and not patterns.is_calendar(column)


def _decimal_mark(sheet: Sheet, reading: Reading) -> str | None:
    """The mark on which all the columns of numbers agree."""
    numbers = reading.columns(sheet, r.QUANTITY, r.PRICE, r.COST, r.STOCK, r.LEFT_OVER)
    marks = set().union(*(decimal_marks(column.texts) for column in numbers)) - {"?"}
    return marks.pop() if len(marks) == 1 else None


def _picks_by_category(sheet: Sheet, reading: Reading) -> bool:
    """Whether rows are chosen by a code or a category, of which each product has one."""
    items = reading.columns(sheet, r.PRODUCT, r.VARIANT)
    chosen = [c for c in sheet.columns if c.name in reading.where and c not in items]
    return bool(items and chosen) and all(patterns.follows(c, items[0].codes) for c in chosen)
