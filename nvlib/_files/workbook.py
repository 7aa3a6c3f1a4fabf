"""From an Excel workbook to a grid of text."""

import io
import warnings
import zipfile
from datetime import date
from typing import Any

import pandas as pd

from .._core.checks import InputError
from .limits import SAVE_AS, require_bytes, require_cells
from .numbers import EXACT, is_number

# A table's figures have begun by this row, however long its title.
_TOP_ROWS = 50


def read_workbook(content: bytes, notes: list[str]) -> pd.DataFrame:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_bytes(sum(i.file_size for i in archive.infolist()), "Unpacked, the workbook is")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on styles that it does not know
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            grids = {sheet.title: _sheet_rows(sheet) for sheet in sheets}
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail in any of openpyxl's parsers
        raise InputError(f"The workbook cannot be read ({error}). {SAVE_AS}") from None
    title = _choose(grids, notes)
    width = max(map(len, grids[title]))
    return pd.DataFrame([row + [""] * (width - len(row)) for row in grids[title]], dtype=object)


def _choose(grids: dict[str, list[list[str]]], notes: list[str]) -> str:
    """The first sheet with figures, which a cover lacks. Failing that, the longest."""
    filled = {title: sum(map(any, rows)) for title, rows in grids.items() if any(map(any, rows))}
    if not filled:
        raise InputError("The workbook is empty.")
    figures = [title for title in filled if _has_figures(grids[title])]
    title = figures[0] if figures else max(filled, key=filled.__getitem__)
    if len(filled) > 1:
        notes.append(f'Read only the sheet "{title}".')
    return title


def _has_figures(rows: list[list[str]]) -> bool:
    return sum(any(map(is_number, row)) for row in rows[:_TOP_ROWS]) > 1


def _sheet_rows(sheet: Any) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs record a wrong size
    rows: list[list[str]] = []
    width = 1
    for row in sheet.iter_rows():
        width = max(width, len(row))
        require_cells(width * len(rows), "The sheet is")
        rows.append([_cell_text(cell) for cell in row])
    return rows


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date):
        return value.isoformat()
    if type(value) not in (int, float):
        return str(value)
    if value % 1:
        return f"{value!r}{EXACT}"
    padding = cell.number_format if set(cell.number_format) == {"0"} else ""
    return str(int(value)).zfill(len(padding))  # an id shown as 007
