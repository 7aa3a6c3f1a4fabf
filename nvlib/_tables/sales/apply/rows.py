"""Which rows are sales: those that the owner keeps, less voids, with refunds taken off."""

import re
from dataclasses import replace

import numpy as np

from ...._core.checks import InputError
from ... import vocabulary as w
from ...doubts import Doubt
from ...numerals import is_number
from ...phrases import listed, quoted
from ...sheet import Column, Sheet
from .. import values as v
from ..reading import DATE, ORDER, PRICE, PRODUCT, QUANTITY, TAKINGS, VOID, Reading

# A comma between digits is a decimal mark, and one inside brackets belongs to its product.
_NEXT_IN_BASKET = re.compile(r"(?:(?<!\d),|,(?!\d)|[;|\n]| \+ )(?![^()]*\))")
_HOW_MANY = (
    re.compile(r"(?P<count>\d+(?:[.,]\d+)?) ?(?:[x×*] |[×*])\s*(?P<name>.+)", re.IGNORECASE),
    re.compile(r"(?P<name>.+?)\s+\(?[x×*] ?(?P<count>\d+(?:[.,]\d+)?)\)?", re.IGNORECASE),
)


def fill_in(sheet: Sheet, reading: Reading) -> None:
    """Copy what is written only once, on an order's first line or above a day's sales."""
    for orders in reading.columns(sheet, ORDER)[:1]:
        starts = np.diff(orders.codes, prepend=-1) != 0
        for i, column in enumerate(sheet.columns):
            if column.blank[~starts].all() and v.is_text(column):
                sheet.columns[i] = column.copied_from(_last_place(starts))
        sheet.notes.append("Took what an order's first line says as true of its other lines.")
    for names in _with_blank_names(sheet, reading) if reading.fill_names else []:
        sheet.columns[sheet.columns.index(names)] = names.copied_from(_last_place(~names.blank))
        sheet.notes.append(f'Filled each blank "{names.name}" with the name above it.')
    for dates in reading.columns(sheet, DATE) if reading.fill_dates else []:
        named = [~c.blank for c in sheet.columns if c is not dates and v.is_text(c)]
        if (gaps := dates.blank & np.any(named, axis=0)).any():
            sheet.columns[sheet.columns.index(dates)] = dates.copied_from(_last_place(~gaps))
            sheet.notes.append(f"Gave row {listed(dates.rows[gaps])} the date above.")


def _with_blank_names(sheet: Sheet, reading: Reading) -> list[Column]:
    """The products, and any labels that choose rows and are never written twice running."""
    chosen = [c for c in sheet.columns if "" not in reading.where.get(c.name, [""])]
    once = [c for c in chosen if not c.blank[0] and not _as_above(c).any()]
    return [c for c in dict.fromkeys(reading.columns(sheet, PRODUCT)[:1] + once) if c.blank.any()]


def _as_above(column: Column) -> np.ndarray:
    return (np.diff(column.codes, prepend=-1) == 0) & ~column.blank


def ask_about_blank_names(sheet: Sheet, reading: Reading, day: np.ndarray) -> None:
    """A merged cell is saved as a name with blanks below it. Those rows' sales must not be lost."""
    for names in _with_blank_names(sheet, reading) if reading.fill_names is None else []:
        figures = [v.figures(column) for column in reading.columns(sheet, QUANTITY)]
        units = np.nansum(figures, axis=0) if figures else np.ones(sheet.size)
        lost = names.blank & (units != 0) & (np.cumsum(~names.blank) > 0)
        above = np.cumsum(units * ~names.blank)[lost]
        subtotals = np.isclose(units[lost], np.diff(above, prepend=0)) | (units[lost] == above)
        # A till that repeats a name within a period merges nothing, and has a few unnamed sales.
        strays = (_as_above(names)[1:] & (np.diff(day) == 0)).any() and lost.mean() < 1 / 4
        if lost.any() and not strays and not (figures and subtotals.all()):
            where = f'Column "{names.name}" is blank in row {listed(names.rows[lost])}'
            cause = f"{where}, but there are sales. Is the name above meant, as in a merged cell?"
            advice = 'Pass reading={"fill_names": True} if so, or False to leave them out.'
            raise InputError(Doubt(cause, advice, "fill_names", "reading"))


def _last_place(marked: np.ndarray) -> np.ndarray:
    return np.maximum.accumulate(np.where(marked, np.arange(marked.size), 0))


def chosen(sheet: Sheet, where: dict[str, list[str]]) -> np.ndarray:
    """The rows that have one of the wanted labels in each of these columns."""
    keep = np.ones(sheet.size, bool)
    for name, wanted in where.items():
        column = sheet.named("where", name)
        present = set(map(v.key, column.texts))
        if missing := [label for label in wanted if v.key(label) not in present]:
            holds = quoted(v.labels(column), 20)
            absent = f'Column "{column.name}" is never {missing[0]!r}. It holds {holds}.'
            if len(missing) == len(wanted):
                raise InputError(Doubt(absent, "Pass one of those in where=.", "where"))
            sheet.notes.append(absent)
        keep &= v.has_label(column, wanted)
    if not keep.any():
        cause = "No row passes every choice of rows."
        raise InputError(Doubt(cause, "Pass fewer in where=.", "where"))
    return keep


def voided(sheet: Sheet, reading: Reading) -> dict[str, np.ndarray]:
    """The sales that each column marks as undone. Lines that undo another stay, to be taken off."""
    marked = {c.name: v.is_marked(c) for c in reading.columns(sheet, VOID)}
    for column in sheet.columns:
        if labels := reading.voids.get(column.name):
            marked[column.name] = v.has_label(column, labels)
    marked = {name: rows for name, rows in marked.items() if rows.any()}
    minus = np.zeros(sheet.size, bool)
    for column in sheet.columns if marked else []:
        if not v.is_text(column) and not w.says(column.heading, w.DEDUCTION | w.WEATHER):
            minus |= v.figures(column) < 0
    return {name: rows for name, rows in marked.items() if not minus[rows].all()}


def refunded(sheet: Sheet, reading: Reading) -> np.ndarray:
    """The rows that are labelled as refunds, or that pay money out."""
    refunds = np.zeros(sheet.size, bool)
    for column in sheet.columns:
        if labels := reading.refunds.get(column.name):
            refunds |= v.has_label(column, labels)
    for column in filter(v.has_minus, reading.columns(sheet, PRICE, TAKINGS)):
        money = v.figures(column)
        if (money > 0).sum() >= (money < 0).sum():  # some accounts write all income as negative
            refunds |= money < 0
    return refunds


def is_unreadable(text: str) -> bool:
    return not w.is_blank(text) and not is_number(text)


def unpacked(baskets: Column) -> tuple[Column, np.ndarray, np.ndarray]:
    """Return each product in the baskets, its basket's place, and how many of it there are."""
    contents = [in_basket(text) for text in baskets.texts]
    lines = [(place, *item) for place, code in enumerate(baskets.codes) for item in contents[code]]
    places, names, counts = (np.array(part) for part in zip(*lines, strict=True))
    return replace(Column.of("", names, baskets.rows[places]), name=baskets.name), places, counts


def in_basket(text: str) -> list[tuple[str, float]]:
    """
    >>> in_basket("bread, 2 x bun; tea (green, iced) x3")
    [('bread', 1.0), ('bun', 2.0), ('tea (green, iced)', 3.0)]
    """
    items = []
    for part in _NEXT_IN_BASKET.split(re.sub(r"^\[(.*)\]$", r"\1", text)):
        part = re.sub(r"""^(['"])(.*)\1$""", r"\2", part.strip())
        if match := next(filter(None, (pattern.fullmatch(part) for pattern in _HOW_MANY)), None):
            items.append((match["name"], float(match["count"].replace(",", "."))))
        elif part:
            items.append((part, 1.0))
    return items or [(text, 1.0)]
