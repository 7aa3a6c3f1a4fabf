"""How a file's dates are written: day or month first, in which year, and how far apart."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from ...._core.checks import InputError
from ...._history.periods import Period
from ... import vocabulary as w
from ...dates import is_iso, is_month
from ...doubts import Doubt
from ...sheet import Column, Sheet
from .. import written_periods as wp
from ..apply.dating import days, fault, headings, weekdays
from ..reading import CYCLE, DATE, PERIOD, TITLE, Reading
from .draft import Draft
from .patterns import is_calendar
from .roles import amounts

_CALENDAR_CYCLE = 28  # the years after which weekdays repeat
# Rows are sorted by date if no more than this share of their steps go the other way.
_NOW_AND_THEN = 0.05
# At least this share of a shop's dates come within a week of the one before.
_MOSTLY = 0.75


def settle_dates(dates: Column, draft: Draft) -> None:
    """Fill in the parts of the reading that these dates need."""
    sheet, reading, doubts = draft.sheet, draft.reading, draft.doubts
    texts = wp.day_texts(dates)
    _refuse_short_years(dates, texts)
    if reading.dayfirst is None:
        reading.dayfirst = _dayfirst(dates, texts)
    if reading.swapped is None or draft.later and reading.swapped:
        reading.swapped = _is_swapped(dates, sheet, reading, doubts) or None
    if texts.each(wp.lacks_year).any():
        _settle_year(dates, sheet, reading, doubts)
    if reading.fill_dates is None and dates.blank.any():
        known = days(dates, sheet, reading)[~dates.blank]
        reading.fill_dates = not dates.blank[0] and _is_sorted(known)
    if reading.week_ends is None and (named := weekdays(sheet, reading)) and dates.name:
        # A week's date starts it if it is a Monday, or is the weekday that the file lists first.
        own = pd.DatetimeIndex(days(dates, sheet, reading)).dropna().day_of_week
        reading.week_ends = bool(len(own)) and own[0] not in (0, wp.weekday(named.texts[0]))
        cause = f"Took each week's date as its {'last' if reading.week_ends else 'first'} day."
        doubts.append(Doubt(cause, "", "week_ends"))


def _refuse_short_years(dates: Column, texts: Column) -> None:
    """In dates like 26-03-02, a last part that varies more than the others is hardly the year."""
    matches = (re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d\d?)", text) for text in texts.texts)
    if parts := [match.groups() for match in matches if match]:
        first, middle, last = (len(set(part)) for part in zip(*parts, strict=True))
        if last > max(first, middle):
            raise fault(
                dates, ~dates.blank, "may start with its year. Save years with four digits."
            )


def _dayfirst(dates: Column, texts: Column) -> bool | None:
    both = wp.both_ways(texts)
    valid = ~np.isnat(both)
    differ = valid.any(axis=1) & (both[:, 0] != both[:, 1])
    if not differ.any():
        return None
    dotted = np.array(["." in text for text in texts.texts])  # 02.03.2026 is day-first by custom
    if valid[differ].all() and (unclear := differ & ~dotted).any():
        spans = np.ptp(both[valid.all(axis=1)], axis=0)
        likelier = spans[0] <= spans[1]  # a shop's days lie close together
        advice = f"Pass dayfirst={likelier} or dayfirst={not likelier}."
        doubt = Doubt("could be day-first or month-first.", advice, "dayfirst")
        raise fault(dates, unclear[texts.codes], doubt)
    return bool(valid[:, 0].sum() >= valid[:, 1].sum())


def _is_swapped(dates: Column, sheet: Sheet, reading: Reading, doubts: list[str]) -> bool:
    """A spreadsheet of another country swaps the dates that it can, and leaves the rest as text.

    Once all are saved in one form, only their scatter shows it, and the owner is asked.
    `reading.swapped` says whether an earlier export needed the swap.
    """
    both = [days(dates, sheet, replace(reading, swapped=s, year=None)) for s in (False, True)]
    written, swapped = (own[~np.isnat(both[0])] for own in both)
    if (written == swapped).all():
        return False
    calendar, what = pd.DatetimeIndex(written), "the day and month of the dates up to the 12th"
    early, spans = calendar.day <= 12, (np.ptp(written), np.ptp(swapped))
    two_forms = (wp.day_texts(dates).each(is_iso)[~np.isnat(both[0])] == early).all()
    two_forms &= spans[1] <= spans[0] and bool(reading.swapped or not early.all())
    close = np.diff(np.unique(swapped)).astype(int) <= 7
    scattered = 2 * spans[1] < spans[0] or 2 * _turns(swapped) < _turns(written)
    scattered &= close.sum() >= _MOSTLY * close.size
    in_order = _turns(swapped) <= _turns(written) + 1
    if two_forms and in_order or reading.swapped and (two_forms or scattered):
        cause = f"Swapped {what}, which a spreadsheet misread."
        doubts.append(Doubt(cause, "Check the first and last dates.", "swapped"))
        return True
    if reading.swapped:
        doubts.append(
            Doubt(f"Did not swap {what}, though the earlier file needed it.", "", "swapped")
        )
    elif two_forms or scattered:
        one, other = (
            pd.Timestamp(own[(written != swapped).argmax()]) for own in (written, swapped)
        )
        cause = f"A spreadsheet may have swapped {what}: {one:%d %B} may mean {other:%d %B}."
        advice = 'Pass reading={"swapped": True} to swap them back, or False if they are right.'
        doubt = Doubt(cause, advice, "swapped", "reading")
        if not (early.all() and calendar.unique().to_period("M").is_unique):
            raise InputError(doubt)
        if calendar.nunique() > 2 and calendar.day.max() > 1:  # they may well be true months
            doubts.append(doubt)
    return False


def _turns(dates: np.ndarray) -> int:
    """How many steps go against the rows' main direction in time."""
    steps = np.diff(dates[~np.isnat(dates)]).astype(int)
    return int(min((steps > 0).sum(), (steps < 0).sum()))


def _is_sorted(dates: np.ndarray) -> bool:
    """Whether they run forward or backward, but for a fresh start now and then."""
    return bool(_turns(dates) <= 1 + _NOW_AND_THEN * np.count_nonzero(dates[1:] != dates[:-1]))


def _settle_year(dates: Column, sheet: Sheet, reading: Reading, doubts: list[str]) -> None:
    yearless = wp.day_texts(dates).each(wp.lacks_year)
    leap = days(dates, sheet, replace(reading, year=None))
    if not (yearless := yearless & ~np.isnat(leap)).any():
        return
    named = dates.each(wp.weekday_beside, float)[yearless]
    leap, today = leap[yearless], np.datetime64(date.today())

    def placed(year: int, in_order: bool) -> np.ndarray:
        return wp.in_years(leap, year + wp.years_on(leap, in_order))

    def suits(found: np.ndarray) -> bool:
        clashes = ~np.isnan(named) & (pd.DatetimeIndex(found).day_of_week != named)
        return not np.isnat(found).any() and not clashes.any()

    years = range(date.today().year, date.today().year - _CALENDAR_CYCLE, -1)
    in_doubt = (
        reading.in_order is None and np.ptp(wp.years_on(leap, True) * 366 + leap.view(int)) > 365
    )
    if in_doubt:
        fits = [any(suits(placed(y, order)) for y in years) for order in (True, False)]
        ways = (placed(reading.year or years[0], order) for order in (True, False))
        series = [c.take(yearless) for c in _series(sheet, dates)]
        reading.in_order = fits[0] if fits[0] != fits[1] else _spans_years(leap, series, *ways)
    in_order = reading.in_order is not False
    if reading.year is None:
        past = [y for y in years if suits(found := placed(y, in_order)) and found.max() <= today]
        reading.year = _later_year(past, [placed(y, in_order).max() for y in past], reading)
        if reading.year is None:
            advice = f"Pass year={next(iter(past), years[0])}, or the earliest date's own."
            raise fault(dates, yearless, Doubt("has no year.", advice, "year"))
        in_doubt = True
    found = placed(reading.year, in_order)
    span = f"The dates have no year. Took them to run from {found.min()} to {found.max()}"
    if not np.isnat(found).any() and not suits(found):
        doubts.append(Doubt(f"{span}, but the weekdays do not fit.", "Check year=.", "year"))
    elif in_doubt:
        doubts.append(Doubt(f"{span}.", "If that is wrong, write the years in.", "in_order"))


def _later_year(years: list[int], ends: list[np.datetime64], reading: Reading) -> int | None:
    """The one year in which a later export would end after the earlier one, and by today."""
    since = np.datetime64(reading.last_date or "NaT")
    fitting = [year for year, end in zip(years, ends, strict=True) if end >= since]
    return fitting[0] if len(fitting) == 1 else None


def _series(sheet: Sheet, dates: Column) -> list[Column]:
    """The columns that could tell one product or market from another."""
    numbers = amounts(sheet.columns) if dates.name else sheet.columns
    return [c for c in sheet.columns if c not in (dates, *numbers) and not is_calendar(c)]


def _spans_years(
    leap: np.ndarray, series: list[Column], in_order: np.ndarray, in_one_year: np.ndarray
) -> bool:
    """Whether sorted rows have one day twice for the same thing, or keep better to weekdays so."""
    table = pd.DataFrame({i: c.codes for i, c in enumerate(series)} | {"day": leap})
    twice = table.assign(then=in_order).drop_duplicates().duplicated(list(table)).any()
    weekdays = [pd.DatetimeIndex(own).day_of_week.nunique() for own in (in_order, in_one_year)]
    return _is_sorted(in_order) and bool(twice or weekdays[0] < weekdays[1])


def period_of(index: pd.Index, sheet: Sheet, reading: Reading) -> str | None:
    """What the dates' spacing shows, or else the finest of the periods' labels and headings."""
    if isinstance(index, pd.DatetimeIndex):
        if len(index) < 2:
            return None
        step = Period.of(index)
        # A slow product's days are far apart too, but not evenly.
        even = pd.Series(index.day if step.months else index.day_of_week).value_counts(
            normalize=True
        )
        if not (even.max() > 1 / 2 or step.months and index.is_month_end.all()):
            return "day"
        return step.name if step.name in ("day", "week", "month") else None
    labels = reading.columns(sheet, DATE, PERIOD, CYCLE) or [
        c for c in sheet.columns if w.only_says(c.heading, w.PERIOD) or c.share(is_month) == 1
    ]
    labels = [headings(sheet, reading)] if reading.across else labels
    labels = [c for c in labels if c.name != TITLE] or labels
    found = {_period_named(c.texts[0]) or w.period_named(c.heading) for c in labels}
    return next((name for name in ("day", "week", "month") if name in found), None)


def _period_named(label: str) -> str | None:
    if wp.weekday_is_named(label):
        return "day"
    return "month" if is_month(label) else w.period_named(label)
