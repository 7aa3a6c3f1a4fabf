"""Which period each figure belongs to."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...._core.checks import InputError
from ...dates import from_1904
from ...doubts import Doubt, prefixed
from ...sheet import Column, Sheet
from .. import written_periods as wp
from ..reading import CYCLE, DATE, KIND, PERIOD, PRODUCT, QUANTITY, TITLE, VARIANT, Reading

# Numbered periods that fall by this much, from the 12th month or a later week, are in a new year.
_NEW_YEAR = 11


@dataclass(frozen=True)
class Periods:
    """`codes` has a place in `index` for each row, or -1 if the row's period cannot be read.

    It has a column for each heading if the periods run across, and otherwise one column.
    """

    codes: np.ndarray
    index: pd.Index


def headings(sheet: Sheet, reading: Reading) -> Column:
    """The headings of the periods, as if they were a column. Two with one name stay apart."""
    names = np.array([c.name for c in reading.columns(sheet, QUANTITY)], object)
    return Column("", names, np.arange(names.size), np.arange(names.size))


def date_column(sheet: Sheet, reading: Reading) -> Column | None:
    """What dates the sales: the headings, a column or the sheets' titles."""
    top = headings(sheet, reading)
    if reading.across and top.texts.size and wp.names_a_day(wp.as_day(top.texts[0])):
        return top
    return next(iter(reading.columns(sheet, DATE)), None)


def weekdays(sheet: Sheet, reading: Reading) -> Column | None:
    """The headings or the column that name the days of each week, if nothing else divides it."""
    within = [headings(sheet, reading)] if reading.across else reading.columns(sheet, PERIOD, CYCLE)
    named = within[0].share(wp.weekday_is_named) if len(within) == 1 else 0
    return within[0] if named == 1 or named > 1 / 2 and not reading.across else None


def days(column: Column, sheet: Sheet, reading: Reading) -> np.ndarray:
    """Each row's date, or NaT. With no `year`, dates that lack one are left in a leap year."""
    texts = wp.day_texts(column)
    texts = texts.rewritten(from_1904) if sheet.from_1904 else texts
    found = wp.both_ways(texts)[:, 0 if reading.dayfirst in (True, None) else 1]
    for i, day in enumerate(found.tolist() if reading.swapped else []):
        if day and day.day <= 12:
            found[i] = day.replace(month=day.day, day=day.month)
    found = found[texts.codes]
    yearless = texts.each(wp.lacks_year) & ~np.isnat(found)
    if reading.year and yearless.any():
        later = wp.years_on(found[yearless], reading.in_order is not False)
        found[yearless] = wp.in_years(found[yearless], reading.year + later)
    return found


def fault(column: Column, rows: np.ndarray, problem: str) -> InputError:
    if column.name:
        return column.fault(rows, problem)
    return InputError(prefixed(f'The heading "{column.cells[rows.argmax()]}" ', problem))


def unreadable(problem: str, column: Column) -> str:
    """Offer to leave out the rows that have this problem. A heading has no row to leave out."""
    advice = "Pass skip_unreadable=True to leave out such rows."
    return Doubt(problem, advice, "skip_unreadable") if column.name else problem


def why_undated(column: Column, rows: np.ndarray, reading: Reading) -> InputError:
    texts = wp.day_texts(column)
    first = texts.codes[rows.argmax()]
    either = wp.both_ways(texts)[first]
    if np.isnat(either).all():
        return fault(column, rows, unreadable("is not a date. Write it like 2026-03-02.", column))
    if np.isnat(either).any():
        order = "month" if reading.dayfirst is False else "day"
        doubt = Doubt(f"is not a {order}-first date.", "Check it, and dayfirst=.", "dayfirst")
    else:
        doubt = Doubt(f"is not a date in {reading.year}.", "Pass another year=.", "year")
    return fault(column, rows, doubt)


def periods(sheet: Sheet, reading: Reading) -> Periods:
    """Dates, if the file has them and no label divides them further. Otherwise, a count."""
    dates, top = date_column(sheet, reading), headings(sheet, reading)
    down = reading.columns(sheet, PERIOD, CYCLE)
    if dates and not dates.name:
        if (undated := np.isnat(found := days(dates, sheet, reading))).any():
            raise why_undated(dates, undated, reading)
        return _dated(np.tile(found, (sheet.size, 1)))
    if dates and not (reading.across or down):
        return _dated(days(dates, sheet, reading)[:, None])
    if dates and (within := weekdays(sheet, reading)):
        named = within.each(wp.weekday, float)
        named = named[None, :] if reading.across else named[:, None]
        return _dated(_in_week(days(dates, sheet, reading)[:, None], named, reading))
    down.sort(key=lambda column: column.name != TITLE)
    codes = _counted([dates, *down] if dates else down, sheet, reading)[:, None]
    if reading.across:
        order = top.codes if top.share(wp.weekday_is_named) else places(top)
        order = order[::-1] if _runs_back(top) else order
        codes = np.where(codes < 0, -1, codes * top.codes.size + order)
    return Periods(codes, pd.RangeIndex(codes.max(initial=0) + 1))


def _dated(dates: np.ndarray) -> Periods:
    codes, index = pd.factorize(dates.ravel().astype("datetime64[ns]"), sort=True)
    return Periods(codes.reshape(dates.shape), pd.DatetimeIndex(index, name="date"))


def _in_week(given: np.ndarray, named: np.ndarray, reading: Reading) -> np.ndarray:
    """The date of each named weekday, in the week that starts or ends on the given date."""
    own = (given - np.datetime64("1970-01-05")) / np.timedelta64(1, "D") % 7  # that was a Monday
    offset = -((own - named) % 7) if reading.week_ends else (named - own) % 7
    return given + offset.astype("timedelta64[D]")


def _counted(parts: list[Column], sheet: Sheet, reading: Reading) -> np.ndarray:
    """Number each row's period, by its labels. With none, each row is a period, or all are one."""
    if not parts:
        return np.zeros(sheet.size, int) if reading.across else np.arange(sheet.size)
    keys = []
    for part in parts:
        if reading.roles[part.name] == CYCLE:
            keys += [_rounds(part, sheet, reading), places(part)]
        else:
            keys.append(places(part))
    # Columns such as Year and Week are in order only when they are taken together.
    together = len([part for part in parts if part.name != TITLE]) > 1
    codes = pd.MultiIndex.from_arrays(keys).factorize(sort=not together)[0]
    if together and keys[0][0] > keys[0][-1]:  # the latest comes first
        codes = codes.max() - codes
    return np.where(np.any([part.blank for part in parts], axis=0), -1, codes)


def places(labels: Column) -> np.ndarray:
    """Each row's place in the order of the labels: by weekday, by number, or as they come."""
    if all(map(wp.weekday_is_named, labels.texts)):
        named = labels.each(wp.weekday, int)
        return (named - named[-1 if _runs_back(labels) else 0]) % 7
    numbers = [re.findall(r"\d+", text) for text in labels.texts]
    if any(len(own) != 1 for own in numbers) or len({own[0] for own in numbers}) < len(numbers):
        return labels.codes
    values = np.array([float(own[0]) for own in numbers])
    for order in (np.arange(values.size), np.arange(values.size)[::-1]):
        steps = np.diff(values[order])
        if (
            (steps < 0).sum() == 1
            and steps.min() <= -_NEW_YEAR
            and values[order[0]] > values[order[-1]]
        ):
            return order[labels.codes]
    return values.argsort().argsort()[labels.codes]


def _runs_back(labels: Column) -> bool:
    """Whether they are weekdays with the latest first."""
    steps = np.diff(np.array([wp.weekday(text) for text in labels.texts], float)) % 7
    return steps.size > 1 and bool((steps > 3).all())


def _rounds(labels: Column, sheet: Sheet, reading: Reading) -> np.ndarray:
    """How often the labels have started again: in the whole file, or in each product's rows."""
    order = pd.Series(places(labels))
    series = [c.codes for c in reading.columns(sheet, PRODUCT, VARIANT, KIND)]
    in_file = (order.diff() < 0).cumsum()
    if not series:
        return in_file.to_numpy()
    in_series = (order.groupby(series).diff() < 0).groupby(series).cumsum()
    return min(in_file, in_series, key=max).to_numpy()
