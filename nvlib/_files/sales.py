"""A shop's sales history, in any of the usual layouts."""

from functools import partial
from typing import Any
from unicodedata import normalize

import numpy as np
import pandas as pd

from .._core.checks import InputError
from . import roles
from . import words as w
from .dates import looks_like_coded_date, parse_dates, without_time
from .limits import MOST_CELLS
from .numbers import EXACT, is_number, parse_number
from .sheet import Column, Sheet, listed, names

# A column with more different texts than this holds names or remarks, and not a kind of sale.
_FEW_LABELS = 50
# Weights that are sold and then refunded can cancel to just under zero.
_ROUNDING = 1e-9


def read_sales(
    source: Any,
    date: str | None = None,
    product: str | bool | None = None,
    quantity: str | bool | None = None,
    dayfirst: bool | None = None,
    decimal: str | None = None,
) -> pd.DataFrame:
    """Return one row a period and one column a product, sorted by date where there are dates.

    `source` is a path, bytes or an open file: CSV or .xlsx. The other arguments are needed only
    where an InputError asks for them. `quantity=False` counts rows, and `product=False` says that
    no column names products. Whatever was assumed or left out is said in one InputWarning, and
    kept in the result's `attrs["notes"]`.

    >>> read_sales(b"Day;Rye\\n1;12,5\\n2;9").to_dict("list")
    {'Rye': [12.5, 9.0]}
    """
    if dayfirst not in (None, True, False):
        raise InputError(f"dayfirst is {dayfirst!r}. Use True or False.")
    sheet = Sheet(source, decimal)
    _drop_summaries(sheet, date)
    if date is None and (periods := roles.period_columns(sheet)):
        table = _periods_across(sheet, periods, product, dayfirst)
    else:
        dates = roles.find_date(sheet, date)
        days = _days(dates, dayfirst) if dates else _labels(sheet)
        items = roles.find_product(sheet, product, dates, days.has_duplicates)
        if items:
            table = _one_row_a_sale(
                sheet, days, items, roles.find_quantity(sheet, quantity, [dates, items])
            )
        else:
            table = _one_column_a_product(sheet, days, dates, quantity)
    return sheet.finish(_tidy(sheet, table))


def _drop_summaries(sheet: Sheet, date: str | None) -> None:
    """Leave out rows of totals, and lines of text under the table."""
    if dates := roles.find_date(sheet, date):
        # Nearly every row has a time of its own. Without it there are few texts left to parse.
        place = sheet.columns.index(dates)
        dates = sheet.columns[place] = dates.rewritten(without_time)
    undated = ~dates.each(looks_like_coded_date) if dates else np.ones(sheet.filled().size, bool)
    totals = _labelled_totals(sheet, dates, undated)
    at_the_end = np.logical_and.accumulate((totals | _lone_texts(sheet, undated))[::-1])[::-1]
    sheet.leave_out(totals | at_the_end, "totals or notes")
    if _ends_in_a_bare_total(sheet):
        sheet.leave_out(sheet.columns[0].blank, "an unlabelled total")


def _labelled_totals(sheet: Sheet, dates: Column | None, undated: np.ndarray) -> np.ndarray:
    """The rows that say "Total" or "Average" in place of a date or a product."""
    totals = np.zeros(undated.size, bool)
    for column in sheet.columns:
        if not (column is dates or column is sheet.columns[0] or roles.is_text(column)):
            continue
        if undated.any():
            # Where every true row has a period, "Total for March" is no product's name.
            test = w.says if dates or w.only_says(column.name, w.PERIOD) else w.only_says
            says_total = partial(test, vocabulary=w.TOTAL | w.AVERAGE)
            totals[undated] |= column.take(undated).each(says_total)
        if w.says(column.name, w.PRODUCT):
            totals |= column.each(lambda text: w.only_says(text, w.TOTAL))
    return totals


def _lone_texts(sheet: Sheet, undated: np.ndarray) -> np.ndarray:
    """The rows of a wider table that hold nothing but words in the first column."""
    first, lone = sheet.columns[0], undated & (sheet.filled() == 1) & (len(sheet.columns) > 1)
    return lone & ~first.blank & ~first.each(is_number) if lone.any() else lone


def _ends_in_a_bare_total(sheet: Sheet) -> bool:
    """Whether the last row alone has no label, and adds up the others."""
    unlabelled = sheet.columns[0].blank
    if not unlabelled[-1] or unlabelled[:-1].any():
        return False
    amounts = [sheet.numbers(column) for column in roles.amounts(sheet.columns[1:])]
    return bool(amounts) and all(np.isclose(np.nansum(v[:-1]), v[-1]) for v in amounts)


def _days(dates: Column, dayfirst: bool | None) -> pd.Index:
    parsed = parse_dates(dates.texts, dayfirst, lambda bad, why: dates.fault(bad[dates.codes], why))
    return pd.DatetimeIndex(parsed[dates.codes].astype("datetime64[ns]"), name="date")


def _labels(sheet: Sheet) -> pd.Index:
    """Without dates, a column such as Day may still say which rows belong together."""
    periods = [c for c in sheet.columns if w.only_says(c.name, w.PERIOD) and not c.blank.any()]
    if not periods or not any(w.only_says(c.name, w.PRODUCT | w.NAME) for c in sheet.columns):
        return pd.RangeIndex(sheet.filled().size)
    return pd.Index(
        pd.MultiIndex.from_arrays([c.codes for c in periods]).factorize()[0], name="period"
    )


def _units(sheet: Sheet, column: Column) -> np.ndarray:
    values = sheet.numbers(column)
    if (values < 0).any():
        raise column.fault(values < 0, "is negative. A period's sales must be at least 0.")
    return values


def _one_column_a_product(
    sheet: Sheet, days: pd.Index, dates: Column | None, quantity: Any
) -> pd.DataFrame:
    others = [column for column in sheet.columns if column is not dates]
    if quantity is not None:
        products = [sheet.named("quantity", quantity)] if quantity else []
    else:
        products = roles.amounts(others)
        parts = [column for column in products if not w.is_summary(column.name)]
        products = parts or products
        if unused := [c for c in others if c not in products and not w.only_says(c.name, w.PERIOD)]:
            sheet.notes.append(f"Left out what is not a product: column {names(unused)}.")
    if not products:
        if not dates or not (days.has_duplicates or quantity is False):
            raise InputError(
                f"None of the columns {names(sheet.columns)} looks like units sold. "
                'Pass quantity="its name".'
            )
        sheet.notes.append("Counted each row as one unit, as there is no quantity column.")
        return pd.DataFrame({"sales": 1.0}, days).groupby(level=0).sum()
    read = Sheet.numbers if days.has_duplicates else _units  # single sales may be refunds
    table = pd.DataFrame(np.transpose([read(sheet, c) for c in products]), days)
    if days.has_duplicates:
        sheet.notes.append("Added up the rows that share a date.")
        table = table.groupby(level=0).sum(min_count=1)
    headings = [column.name for column in products]
    if len({heading.casefold() for heading in headings}) < len(headings):
        raise InputError(f"Two of the columns {names(products, 30)} share a name. Rename one.")
    return table.set_axis(headings, axis=1)


def _one_row_a_sale(
    sheet: Sheet, days: pd.Index, items: Column, quantity: Column | None
) -> pd.DataFrame:
    if isinstance(days, pd.RangeIndex):
        raise InputError(
            f'Column "{items.name}" names products, but no column gives dates. Pass '
            'date="its name", or product=False if the other columns are the products.'
        )
    units = sheet.numbers(quantity) if quantity else np.ones(days.size)
    if quantity and np.isnan(units).any():
        raise quantity.fault(np.isnan(units), "is no quantity. Fill it in, or delete the row.")
    units = np.where(_refunds(sheet, items, counting=not quantity), -abs(units), units)
    if (units < 0).any():
        sheet.notes.append(f"Took off refunds in row {listed(items.rows[units < 0])}.")
    product, spellings = _products(sheet, items)
    day, periods = days.factorize()
    if periods.size * len(spellings) > MOST_CELLS:
        raise InputError(f'Column "{items.name}" has too many different products. Check product.')
    table = np.zeros((periods.size, len(spellings)))
    np.add.at(table, (day, product), units)
    if np.unique(day * len(spellings) + product).size < table.size:
        sheet.notes.append("Counted 0 for a product with no rows on a day when others sold.")
    return pd.DataFrame(table, periods.rename(days.name), spellings)


def _refunds(sheet: Sheet, items: Column, counting: bool) -> np.ndarray:
    """The rows that are labelled as refunds or, when `counting` rows, that pay money out."""
    refunds = np.zeros(items.codes.size, bool)
    for column in sheet.columns:
        if column is not items and roles.is_text(column) and column.texts.size < _FEW_LABELS:
            refunds |= column.each(lambda text: text.casefold() in w.REFUNDS)
        elif counting and w.is_money(column.name) and "discount" not in w.words(column.name):
            refunds |= column.each(_is_negative)
    return refunds


def _is_negative(text: str) -> bool:
    return (parse_number(text, ".") or parse_number(text, ",") or 0) < 0


def _periods_across(
    sheet: Sheet, periods: list[Column], product: Any, dayfirst: bool | None
) -> pd.DataFrame:
    others = [column for column in sheet.columns if column not in periods]
    between = sheet.columns[sheet.columns.index(periods[0]) : sheet.columns.index(periods[-1])]
    if odd := [c for c in roles.amounts(between) if c in others and not w.says(c.name, w.TOTAL)]:
        raise InputError(f"The heading {names(odd)} is not a date. Write it like 2026-03-02.")
    sheet.columns, everything = others, sheet.columns
    items = roles.find_product(sheet, product, None, True) if others else None
    sheet.columns = everything
    if others and not items:
        items = others[0]
    if unused := [column for column in others if column is not items]:
        sheet.notes.append(f"Left out what is not a period: column {names(unused)}.")
    headings = [column.name for column in periods]
    index: pd.Index = pd.RangeIndex(len(periods))
    if looks_like_coded_date(headings[0]):
        parsed = parse_dates(
            headings,
            dayfirst,
            lambda bad, why: InputError(f'The heading "{headings[bad.argmax()]}" {why}'),
        )
        index = pd.DatetimeIndex(parsed.astype("datetime64[ns]"), name="date")
    rows = pd.DataFrame(np.transpose([_units(sheet, column) for column in periods]), columns=index)
    code, spellings = _products(sheet, items) if items else (np.zeros(len(rows), int), ["sales"])
    if len(spellings) < len(rows) or index.has_duplicates:
        sheet.notes.append("Added up the entries that share a product and a date.")
    table = rows.groupby(code).sum(min_count=1).T.groupby(level=0).sum(min_count=1)
    return table.set_axis(spellings, axis=1)


def _products(sheet: Sheet, items: Column) -> tuple[np.ndarray, list[str]]:
    """Each row's product, and the products' names. Case and spacing do not part two names."""
    if items.blank.any():
        raise items.fault(items.blank, "names no product. Fill it in, or delete the row.")
    spelt = [" ".join(text.removesuffix(EXACT).split()) for text in items.texts]
    keys = np.array([normalize("NFKC", text).casefold() for text in spelt], object)
    codes, _ = pd.factorize(keys)
    spellings = [spelt[i] for i in np.unique(codes, return_index=True)[1]]
    if merged := sorted(set(spelt) - set(spellings)):
        sheet.notes.append(f"Merged other spellings of a product: {listed(merged)}.")
    return codes[items.codes], spellings


def _tidy(sheet: Sheet, table: pd.DataFrame) -> pd.DataFrame:
    """Settle blanks and gaps, and say how."""
    table = table.sort_index()
    figures = _without_empty(sheet, table)
    _note_gaps(sheet, table.index, figures.index)
    table = _settle_blanks(sheet, figures)
    if (negative := (table < -_ROUNDING).any(axis=1)).any():
        days = _when(table.index[negative])
        sheet.notes.append(f"Counted 0 where refunds exceeded sales: {days}.")
    table = table.clip(lower=0).astype(float)
    return table if isinstance(table.index, pd.DatetimeIndex) else table.reset_index(drop=True)


def _without_empty(sheet: Sheet, table: pd.DataFrame) -> pd.DataFrame:
    if (unused := table.isna().all()).all():
        raise InputError("The file has no sales figures.")
    if unused.any():
        sheet.notes.append(f"Left out the empty column {listed(table.columns[unused])}.")
    return table.loc[:, ~unused].dropna(how="all")


def _note_gaps(sheet: Sheet, every: pd.Index, present: pd.Index) -> None:
    dated = isinstance(every, pd.DatetimeIndex) and len(every) > 1
    if dated and np.diff(every).min() < np.timedelta64(1, "W"):
        every = pd.date_range(every[0], every[-1])
    if len(gaps := every.difference(present)):
        sheet.notes.append(f"Left out {_when(gaps)}: no figures, and not counted as 0.")


def _settle_blanks(sheet: Sheet, table: pd.DataFrame) -> pd.DataFrame:
    patchy = table.isna().any(axis=1)
    if patchy.mean() > 1 / 2:
        sheet.notes.append("Counted blank cells as 0, as most rows have some.")
        return table.fillna(0)
    if patchy.any():
        sheet.notes.append(f"Left out {_when(table.index[patchy])}: some products are blank.")
    return table[~patchy]


def _when(index: pd.Index) -> str:
    if isinstance(index, pd.DatetimeIndex):
        return listed(index.strftime("%Y-%m-%d"))
    return listed([f"period {i + 1}" for i in index])
