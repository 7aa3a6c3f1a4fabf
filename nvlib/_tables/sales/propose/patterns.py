"""What a column's values say about its job, whatever its heading and language."""

import re

import numpy as np
import pandas as pd

from ...dates import looks_like_date
from ...sheet import Column
from ..values import figures
from ..written_periods import weekday_is_named

# A pattern in fewer rows than this could be chance.
FEWEST_ROWS = 6
# A column with more different texts than this holds names or remarks, and not a kind of sale.
_FEW_LABELS = 50
# Prices change and some lines are discounted, so a rule about money need hold only this often.
_MOSTLY = 0.8


def is_calendar(column: Column) -> bool:
    """Whether it holds dates, times or weekdays."""

    return column.share(_names_a_time) > 1 / 2


def _names_a_time(text: str) -> bool:
    return bool(weekday_is_named(text) or re.match(r"\d\d?:\d\d", text) or looks_like_date(text))


def is_reference(column: Column) -> bool:
    """Whether it holds a receipt's codes, such as #2201: one word with digits, seldom repeated."""
    coded = column.share(lambda text: re.fullmatch(r"\S*\d\S*", text)) == 1
    return coded and FEWEST_ROWS <= column.texts.size >= column.codes.size / 4


def is_labels(column: Column) -> bool:
    """Whether it holds a short list of repeated labels. A blank can be one of them."""
    kinds = column.texts.size
    return 1 < kinds < min(_FEW_LABELS, max(column.codes.size, 4)) and not is_calendar(column)


def is_whole(values: np.ndarray) -> bool:
    return not np.nansum(values % 1)


def is_serial(values: np.ndarray, day: np.ndarray) -> bool:
    """Whether numbers count receipts or lines: for ever, within a day, or within a receipt."""
    if values.size < FEWEST_ROWS or np.isnan(values).any() or not is_whole(values):
        return False
    steps, same_day = np.diff(values), np.diff(day) == 0
    by_day = pd.Series(values).groupby(day).agg(["min", "max"]).to_numpy()
    many = np.unique(values).size >= max(3, values.size / 10)
    days_apart = len(by_day) > 2 and (by_day[1:, 0] > by_day[:-1, 1]).all()
    if many and same_day.any() and days_apart:
        return True
    for rises in (steps[same_day], -steps[same_day]):  # an export may start with its latest sale
        creeps_up = rises.size >= FEWEST_ROWS and rises.min() >= 0 and np.median(rises) <= 1
        if creeps_up and (rises == 1).mean() >= 1 / 3:
            return True
    restarts = values[1:] == 1
    return bool((values > 2).sum() > 1 and (restarts | (steps == 1)).all())


def is_fixed_for_each(values: np.ndarray, product: np.ndarray) -> bool:
    """Whether each product mostly has one value, as it has one code and one price."""
    rows = pd.DataFrame({"value": values.round(2), "product": product}).dropna()
    repeats = len(rows) - rows["product"].nunique()
    if repeats < FEWEST_ROWS:
        return False
    commonest = rows.value_counts().groupby("product").max()
    return bool((commonest - 1).sum() >= _MOSTLY * repeats)


def is_priced(values: np.ndarray, units: np.ndarray, product: np.ndarray) -> bool:
    """Whether values are the units times each product's price."""
    each = abs(values) / np.where(units == 0, np.nan, abs(units))
    if is_fixed_for_each(abs(values), product) and is_fixed_for_each(abs(units), product):
        return False
    return is_fixed_for_each(each, product) and np.nanmedian(each) > 1


def is_key(values: np.ndarray, day: np.ndarray) -> bool:
    """Whether each day has the same few whole numbers, equally often, as codes of products do."""
    days, codes = np.unique(day).size, np.unique(values).size
    if days < 3 or codes < 2 or np.isnan(values).any() or not is_whole(values):
        return False
    times = pd.MultiIndex.from_arrays([day, values]).value_counts()
    return bool((times == times.max()).sum() >= _MOSTLY * days * codes)


def is_even(day: np.ndarray, product: np.ndarray) -> bool:
    """Whether each product has the same number of rows in each period."""
    times = pd.MultiIndex.from_arrays([day, product]).value_counts()
    cells = np.unique(day).size * np.unique(product).size
    return times.size == cells >= FEWEST_ROWS and times.nunique() == 1


def follows(column: Column, product: np.ndarray) -> bool:
    """Whether each product has one entry throughout, as with its code or its category."""
    return np.unique(product * column.texts.size + column.codes).size == np.unique(product).size


def adds_up(whole: Column, *parts: Column) -> bool:
    """Whether one column is the sum of others that are not all 0, in nearly every row."""
    total, each = figures(whole), np.array(list(map(figures, parts)))
    equal = np.isclose(total, each.sum(axis=0))
    return total.size >= FEWEST_ROWS and equal.mean() >= _MOSTLY and bool(each.any(axis=1).all())
