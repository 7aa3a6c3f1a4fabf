"""The second step: from cells to one long table, with a period, a product and a quantity a row."""

from __future__ import annotations

from dataclasses import dataclass
from unicodedata import normalize

import numpy as np
import pandas as pd

from ...._core.checks import InputError
from ... import vocabulary as w
from ...doubts import Doubt
from ...grid import ABSENT
from ...numerals import EXACT
from ...phrases import listed, quoted
from ...sheet import Column, Sheet, names
from .. import reading as r
from ..reading import Reading
from . import dating, rows


@dataclass(frozen=True)
class LongTable:
    """`lines` has a period, a product, a quantity, what was `spare`, and its `row` in `sheet`.

    Its periods are places in `periods`, of which the shop was open in those that `opened` lists.
    """

    lines: pd.DataFrame
    periods: pd.Index
    opened: np.ndarray
    products: list[str]
    sheet: Sheet


def long_table(sheet: Sheet, reading: Reading) -> LongTable:
    rows.fill_in(sheet, reading)
    figures = reading.columns(sheet, r.QUANTITY)
    _check_layout(sheet, reading, figures)
    periods = dating.periods(sheet, reading)
    kept, opened = _sales(sheet, reading, periods)
    sheet.keep(kept)
    when = periods.codes[kept]
    lines = _melted(sheet, reading, once=reading.across or np.unique(when).size == when.size)
    lines["period"] = when[lines.row, lines.column if reading.across else 0]
    lines, products = _with_products(lines, sheet, reading)
    return LongTable(lines, periods.index, opened, products, sheet)


def is_a_list(sheet: Sheet, reading: Reading) -> bool:
    """Whether each row is one product's sale or total, as in a point-of-sale export."""
    named = [c for c in reading.columns(sheet, r.PRODUCT, r.BASKET) if c.name != r.TITLE]
    return bool(named) and not reading.across


def no_sales(stock: list[Column]) -> InputError:
    cause = (
        f"No column gives the units sold: {names(stock)} may be what was put out or left over. "
        'Add a column "sold", with what was put out less what was left.'
    )
    return InputError(Doubt(cause, "Or pass quantity=, if a column does give sales.", "quantity"))


def _check_layout(sheet: Sheet, reading: Reading, figures: list[Column]) -> None:
    if reading.across and not figures:
        cause = "No column holds a period's sales."
        raise InputError(Doubt(cause, "Pass their headings as quantity=.", "quantity"))
    if not figures and (stock := reading.columns(sheet, r.STOCK, r.LEFT_OVER)):
        raise no_sales(stock)
    if is_a_list(sheet, reading):
        if len(figures) > 1:
            cause = f"Only one of {names(figures)} can be the quantity."
            raise InputError(Doubt(cause, "Pass one as quantity=.", "quantity"))
        if not reading.columns(sheet, r.DATE, r.PERIOD, r.CYCLE):
            items = reading.columns(sheet, r.PRODUCT, r.BASKET)[0]
            cause = f'Column "{items.name}" names products, but no column gives dates.'
            advice = (
                'Pass date="its name", across=True if the other columns are periods, '
                "or product=False if they are the products."
            )
            raise InputError(Doubt(cause, advice, "date", "across", "product=False"))
    elif not reading.across and len({c.name.casefold() for c in figures}) < len(figures):
        raise InputError(f"Two of the columns {names(figures, 30)} share a name. Rename one.")


def _sales(
    sheet: Sheet, reading: Reading, periods: dating.Periods
) -> tuple[np.ndarray, np.ndarray]:
    """Return which rows are sales, and the periods that count even if they have none."""
    kept = np.ones(sheet.size, bool)

    def leave_out(marked: np.ndarray, what: str) -> None:
        if (gone := marked & kept).any():
            sheet.notes.append(f"Left out {what} in row {listed(sheet.columns[0].rows[gone])}.")
            kept[gone] = False

    def periods_of(marked: np.ndarray) -> np.ndarray:
        return np.setdiff1d(periods.codes[marked], -1)

    rows.ask_about_blank_names(sheet, reading, periods.codes[:, 0])
    items = reading.columns(sheet, r.PRODUCT, r.VARIANT, r.BASKET)
    places = {k: v for k, v in reading.where.items() if k not in [c.name for c in items]}
    leave_out(~rows.chosen(sheet, reading.where), f"other kinds of {quoted(list(reading.where))}")
    in_place, wanted = rows.chosen(sheet.copy(), places), kept.copy()
    if reading.skip_unreadable:
        unreadable = _unreadable(sheet, reading, periods) & kept
        count = f"{unreadable.sum():,} row{'s' if unreadable.sum() > 1 else ''}"
        leave_out(unreadable, f"{count} that cannot be read, and any sales in them,")
    for column in reading.columns(sheet, r.PRODUCT, r.BASKET)[:1]:
        leave_out(column.blank, "what names no product, and any sales in it,")
    if (undated := (periods.codes < 0).any(axis=1) & kept).any():
        raise _why_no_period(sheet, reading, undated)
    opened = periods_of(kept | ~wanted & (in_place | (reading.empty_periods == "zero")))
    if reading.empty_periods == "skip" and not places:
        opened = periods_of(kept)
    _note_empty(sheet, reading, np.setdiff1d(periods_of(~wanted), periods_of(wanted)), opened)
    if voids := rows.voided(sheet, reading):
        why = f"voided, cancelled or refunded sales, by {quoted(list(voids))},"
        leave_out(np.any(list(voids.values()), axis=0), why)
    if not kept.any():
        raise InputError("No row of the file is left as a sale. " + " ".join(sheet.notes))
    return kept, opened


def _note_empty(sheet: Sheet, reading: Reading, empty: np.ndarray, opened: np.ndarray) -> None:
    name, zeros = reading.period or "period", int(np.isin(empty, opened).sum())
    which = f"of the file's {name}s, in which the chosen rows have no sale."
    if zeros:
        sheet.notes.append(f"Counted 0 for {zeros:,} {which}")
    if zeros < empty.size:
        cause = f"Left out {empty.size - zeros:,} {which}"
        advice = 'Pass empty_periods="zero" if the shop was open, or "skip" if it was closed.'
        undecided = Doubt(f"{cause} They may be 0, or closed.", advice, "empty_periods")
        sheet.notes.append(cause if reading.empty_periods else undecided)


def _why_no_period(sheet: Sheet, reading: Reading, bad: np.ndarray) -> InputError:
    for dates in reading.columns(sheet, r.DATE)[:1]:
        if (undated := bad & np.isnat(dating.days(dates, sheet, reading))).any():
            return dating.why_undated(dates, undated, reading)
    labels = reading.columns(sheet, r.PERIOD, r.CYCLE, r.DATE)
    column = next((c for c in labels if c.blank[bad].any()), labels[0])
    return column.fault(bad, dating.unreadable("names no period. Correct that cell.", column))


def _unreadable(sheet: Sheet, reading: Reading, periods: dating.Periods) -> np.ndarray:
    """A word that stands in for a date or a number, such as UNKNOWN, names no product either."""
    bad: np.ndarray = periods.codes.min(axis=1) < 0
    stand_ins = {""}
    for dates in reading.columns(sheet, r.DATE):
        stand_ins |= set(dates.cells[bad])
    for column in [] if reading.across else reading.columns(sheet, r.QUANTITY):
        stand_ins |= set(filter(rows.is_unreadable, column.texts))
        bad |= column.each(rows.is_unreadable)
        if is_a_list(sheet, reading):
            bad |= column.each(w.is_blank)
    for column in reading.columns(sheet, r.PRICE, r.TAKINGS):
        stand_ins |= set(filter(rows.is_unreadable, column.texts))
    for column in reading.columns(sheet, r.PRODUCT, r.BASKET)[:1]:
        bad |= column.each(stand_ins.__contains__)
    return bad


def _melted(sheet: Sheet, reading: Reading, once: bool) -> pd.DataFrame:
    """A line for each figure. `once` says that no two rows have the same period."""
    figures, a_list = reading.columns(sheet, r.QUANTITY), is_a_list(sheet, reading)
    units = pd.DataFrame({i: _numbers(sheet, c, reading) for i, c in enumerate(figures)})
    for i, column in enumerate(figures):
        if a_list and units[i].isna().any():
            problem = dating.unreadable("is no quantity. Fill it in.", column)
            raise column.fault(units[i].isna(), problem)
        if once and not a_list and (units[i] < 0).any():
            raise column.fault(units[i] < 0, "is negative. A period's sales must be at least 0.")
    if not figures:
        units = pd.DataFrame({0: np.ones(sheet.size)})
    refunds = rows.refunded(sheet, reading)
    units.loc[refunds] = -units.loc[refunds].abs()
    if (minus := (units < 0).any(axis=1).to_numpy()).any():
        sheet.notes.append(f"Took off refunds in row {listed(sheet.columns[0].rows[minus])}.")
    lines = units.melt(var_name="column", value_name="quantity", ignore_index=False)
    lines = lines.astype({"column": int}).rename_axis("row").reset_index()
    lines["spare"] = _spare(sheet, reading, units).ravel("F")
    absent = [column.each(ABSENT.__eq__) for column in figures]
    return lines[~np.concatenate(absent)] if np.any(absent) else lines


def _numbers(sheet: Sheet, column: Column, reading: Reading) -> np.ndarray:
    if not (bad := column.each(rows.is_unreadable)).any():
        return sheet.numbers(column)
    if not reading.skip_unreadable:
        raise column.fault(bad, dating.unreadable("is not a number. Correct that cell.", column))
    where = f'column "{column.name}", row {listed(column.rows[bad])}'  # its row is a whole product
    sheet.notes.append(f"Took what cannot be read as blank, in {where}.")
    return sheet.numbers(column.rewritten(lambda text: "" if rows.is_unreadable(text) else text))


def _spare(sheet: Sheet, reading: Reading, units: pd.DataFrame) -> np.ndarray:
    """What was left of each figure. Several such columns go with the quantities in order."""
    for role in (r.LEFT_OVER, r.STOCK):
        if columns := reading.columns(sheet, role):
            if len(columns) != units.shape[1]:
                sheet.notes.append(
                    f'Did not use {names(columns)}: each product needs its "{role}".'
                )
                continue
            found = np.transpose([sheet.numbers(column) for column in columns])
            return found if role == r.LEFT_OVER else found - units.to_numpy()
    return np.full(units.shape, np.nan)


def _with_products(
    lines: pd.DataFrame, sheet: Sheet, reading: Reading
) -> tuple[pd.DataFrame, list[str]]:
    """Number each line's product. Its name joins its sheet's, its row's and its column's."""
    parts = []
    for baskets in reading.columns(sheet, r.BASKET)[:1]:
        items, places, counts = rows.unpacked(baskets.take(lines.row.to_numpy()))
        lines = lines.iloc[places].assign(quantity=lines.quantity.to_numpy()[places] * counts)
        parts.append(items)
    parts += [c.take(lines.row.to_numpy()) for c in reading.columns(sheet, r.PRODUCT, r.VARIANT)]
    top = dating.headings(sheet, reading)
    if not reading.across and top.texts.size and (top.texts.size > 1 or not parts):
        parts.append(top.take(lines.column.to_numpy()))
    if not parts:
        return lines.assign(product=0), ["sales"]
    codes, texts = parts[0].codes, parts[0].texts
    for part in parts[1:]:
        codes, texts = pd.factorize(texts[codes] + " " + part.cells)
    spelt = [" ".join(text.replace(EXACT, "").split()) for text in texts]
    same, _ = pd.factorize(np.array([normalize("NFKC", text).casefold() for text in spelt], object))
    spellings = [spelt[i] for i in np.unique(same, return_index=True)[1]]
    if merged := sorted(set(spelt) - set(spellings)):
        sheet.notes.append(f"Merged other spellings of a product: {listed(merged)}.")
    return lines.assign(product=same[codes]), spellings
