"""The stored values of a workbook that a student handed in. Nothing in it is run.

A value is where its tag's row meets the column that the last row marks. Inserted rows and columns
move those too. Defined names serve where the tags do not. If the last row is gone too, a value is
taken from its usual column, and that is flagged.
"""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, time, timedelta
from itertools import chain
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import coordinate_to_tuple
from openpyxl.utils.escape import unescape

from ..._core.checks import InputError
from ..._tables.numerals import EXACT, is_number
from ..._tables.size_caps import MOST_BYTES, MOST_CELLS
from .student_workbook import END, ID, LAST_ROW, SET, VERSIONS, WRITTEN, count_in

#: What stands in `cells` for a value that cannot be known. An error stands as it is shown.
NO_VALUE, DATE = "\ue001no value", "\ue001date"
COPIES_DIFFER, ELSEWHERE = "\ue001copies differ", "\ue001elsewhere"
#: A key of `cells`, which is there if only the usual layout said where an answer is.
GUESSED = "guessed"
_TAG = re.compile(rf"p\d+(?:_[sg]\d+|{WRITTEN})|{ID}|{SET}|{VERSIONS}")
_ANSWER = re.compile(r"p\d+_s\d+")
_HEADING = re.compile(r"Problem \d+ \(")
_WORDS_IN_PROSE = 6
_ONE_CELL = re.compile(r"'?(.+?)'?!\$?([A-Z]{1,3})\$?(\d+)(?::[$A-Z]+\3)?")
# openpyxl reports this setting as true where the file does not have it.
_RECALCULATE = re.compile(rb'fullCalcOnLoad="(?:1|true)"')

#: The cells of a sheet that hold something, by row and then by column.
_Sheet = dict[int, dict[int, str]]


@dataclass
class Returned:
    """`title` is the set's name, and `claim` the id that it was released to or that was typed.

    `shared` is the number of versions in a shared workbook, or 0. `cells` has each answer (p1_s2)
    and given number (p1_g2) that was found. A stored fraction ends in `EXACT`.
    """

    title: str
    claim: str
    shared: int
    cells: dict[str, str]


def read_workbook_cells(content: bytes) -> Returned | None:
    """None is for a workbook that is not one of ours."""
    sheets, named, versions = _read(content)
    rows = [row.values() for sheet in sheets for row in sheet.values()]
    if not any(_ANSWER.fullmatch(text) for texts in (named, *rows) for text in texts):
        return None
    if any(END in row for row in rows):
        cells = named | _agreed(_tagged(sheet, _columns(sheet)) for sheet in sheets)
    else:
        cells = _without_last_row(sheets, named)
    on_full_rows = {text for row in rows if len(row) > 2 for text in row}  # tag, label and more
    for name in filter(_ANSWER.fullmatch, cells):
        if not cells[name] and (named.get(name) or name in on_full_rows):
            cells[name] = ELSEWHERE  # it was dragged away, or its row was pasted on another sheet
    title, claim, count = (_known(cells.pop(name, "")) for name in (SET, ID, VERSIONS))
    count = versions or count  # the formula is what chose the problems, and is rarely deleted
    return Returned(title, claim, int(count) if re.fullmatch("[0-9]{1,9}", count) else 0, cells)


def _without_last_row(sheets: list[_Sheet], named: dict[str, str]) -> dict[str, str]:
    """A name moves with its cell, so it comes first. The tags add what is written under a box."""
    cells = dict(named)
    for name, value in _agreed(_tagged(one, _usual_columns(one)) for one in sheets).items():
        if not named.get(name) or value.startswith(f"{named[name]}\n"):
            cells[name] = value
    if any(_ANSWER.fullmatch(name) for name in cells.keys() - named.keys()):
        cells[GUESSED] = ""
    return cells


def _tagged(sheet: _Sheet, columns: Iterable[tuple[int, int, int]]) -> Iterator[tuple[str, str]]:
    for tags, wide, narrow in columns:
        for number, row in sheet.items():
            if _TAG.fullmatch(tag := row.get(tags, "")):
                is_wide = tag in (ID, SET, VERSIONS) or tag.endswith(WRITTEN)
                value = row.get(wide if is_wide else narrow, "")
                name = tag.replace(WRITTEN, "_s1")
                is_beside = row.keys() - {tags, wide} or is_number(row.get(wide, ""))
                if not value and is_beside and _ANSWER.fullmatch(name):
                    value = ELSEWHERE
                if tag.endswith(WRITTEN) and value not in (ELSEWHERE, NO_VALUE):
                    value = "\n".join(filter(None, [value, *_just_below(sheet, number, tags)]))
                    value = value or (ELSEWHERE if _has_prose_at_the_end(sheet, tags) else "")
                yield name, value


def _just_below(sheet: _Sheet, number: int, tags: int) -> Iterator[str]:
    """What a student wrote under the box, before our next row."""
    for row in (row for at, row in sheet.items() if at > number):
        if _TAG.fullmatch(first := row.get(tags, "")) or first == END or _HEADING.match(first):
            return
        yield " ".join(map(_known, row.values()))


def _has_prose_at_the_end(sheet: _Sheet, tags: int) -> bool:
    firsts = {at: row.get(tags, "") for at, row in sheet.items()}
    end = max(at for at, first in firsts.items() if first == END or _TAG.fullmatch(first))
    texts = (text for at, row in sheet.items() if at > end for text in row.values())
    return any(len(text.split()) >= _WORDS_IN_PROSE for text in texts)


def _columns(sheet: _Sheet) -> Iterator[tuple[int, int, int]]:
    """Cells that were pushed up or down one column break the last row, so that none is misread."""
    for row in sheet.values():
        if END in row.values():
            found = ([at for at, text in row.items() if text == mark] for mark in LAST_ROW)
            yield from zip(*found, strict=False)


def _usual_columns(sheet: _Sheet) -> list[tuple[int, int, int]]:
    tags = [at for row in sheet.values() for at, text in row.items() if _TAG.fullmatch(text)]
    return [(at, at + 1, at + 2) for at in tags[:1]]


def _agreed(sheets: Iterable[Iterable[tuple[str, str]]]) -> dict[str, str]:
    """A copy of the sheet that was left blank does not count."""
    filled: dict[str, set[str]] = defaultdict(set)
    for name, value in chain.from_iterable(sheets):
        filled[name] |= {value} - {""}
    return {name: COPIES_DIFFER if len(own) > 1 else "".join(own) for name, own in filled.items()}


def _known(value: str) -> str:
    return "" if value in (NO_VALUE, DATE, COPIES_DIFFER, ELSEWHERE) else value.removesuffix(EXACT)


def _read(content: bytes) -> tuple[list[_Sheet], dict[str, str], str]:
    """The visible sheets, the value under each name that has a cell, and the count of versions."""
    try:
        with ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
                raise InputError(f"Unpacked, it is over the limit of {MOST_BYTES // 10**6} MB.")
            if "[Content_Types].xml" not in archive.namelist():
                raise InputError("It is not an .xlsx file, though it may be named as one.")
            warnings.simplefilter("ignore")  # openpyxl remarks on styles that it does not know
            stored, typed = (
                load_workbook(io.BytesIO(content), True, data_only=only, keep_links=False)
                for only in (True, False)
            )
            is_stale = bool(_RECALCULATE.search(archive.read("xl/workbook.xml")))
            sheets = {
                sheet.title: _values(sheet, typed[sheet.title], is_stale)
                for sheet in stored.worksheets
                if sheet.sheet_state == "visible"
            }
            versions = max((count_in(sheet["A1"].value) for sheet in typed.worksheets), default="")
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail in any of openpyxl's parsers
        cause = "It may be damaged, have a password, or not be an .xlsx file."
        raise InputError(f"The workbook cannot be read ({error}). {cause}") from None
    named = {}
    for name, defined in stored.defined_names.items():
        if _TAG.fullmatch(name) and (place := _ONE_CELL.fullmatch(defined.attr_text or "")):
            row, column = coordinate_to_tuple(place[2] + place[3])
            sheet = sheets.get(place[1].replace("''", "'"))
            if sheet is not None:
                named[name] = sheet.get(row, {}).get(column, "")
            elif _ANSWER.fullmatch(name):
                named[name] = ELSEWHERE
    return list(sheets.values()), named, versions


def _values(stored: Any, typed: Any, is_stale: bool) -> _Sheet:
    """A program that cannot calculate stores no result, or 0 for all and asks for recalculation."""
    formulas = {(cell.row, cell.column) for cell in _cells(typed) if cell.data_type == "f"}
    cells = {(cell.row, cell.column): cell for cell in _cells(stored)}
    all_zero = is_stale and not any(cells[place].value for place in formulas)
    sheet: _Sheet = defaultdict(dict)
    for (row, column), cell in cells.items():
        is_lost = cell.data_type != "str" and (all_zero or cell.value is None)  # "str" is for ""
        if text := NO_VALUE if is_lost and (row, column) in formulas else _text(cell.value):
            sheet[row][column] = text
    return sheet


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs record a wrong size
    count = 0
    for row in sheet.iter_rows():
        if (count := count + len(row) + 1) > MOST_CELLS:
            raise InputError(f"A sheet is over the limit of {MOST_CELLS:,} cells.")
        yield from (cell for cell in row if hasattr(cell, "row"))


def _text(value: Any) -> str:
    if isinstance(value, date | time | timedelta):
        return DATE
    if isinstance(value, float):
        return f"{value:.0f}" if value.is_integer() else f"{value!r}{EXACT}"
    return "" if value is None else unescape(str(value)).strip()
