"""A student's workbook: one narrow sheet of tags, labels and values, which fits a phone."""

import io
import re
import string
import textwrap
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import zip_longest
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.writer.excel import ExcelWriter

from ..._problems.choices import LETTERS, Choice
from ..._problems.problem import Problem
from .problem_set import ProblemSet, Question, Versions

# Workbooks that were handed out hold these tags and this rule for ids, so neither may change.
ID, SET, VERSIONS, END = "your_id", "set_name", "versions", "end"
#: The last row, which shows the columns of the tags, of wide values and of narrow values.
LAST_ROW = (END, "Keep this row and the grey tags.", "▲")
#: A written answer's tag ends in this, because its cell is wide. Its name ends in "_s1".
WRITTEN = "_text"
_SIGNS = string.digits + string.ascii_lowercase + string.digits + string.ascii_uppercase
_VALUES, _MULTIPLIER, _PRIME, _LONGEST_ID = 36, 7919, 999_983, 100

_HOW = (
    "Answer in the yellow cells, with numbers or formulas. Do not change the blue cells. "
    "If you round a result, keep four decimal places, or two if it is above 10. "
    "Do other work below the last row, or on a new sheet. Hand in this file as .xlsx."
)
_WIDTHS = {"A": 7, "B": 30, "C": 13}
# Merged cells do not grow with their text, and no row may be taller than 409 points.
_LETTERS_PER_WIDTH, _LINE, _PADDING, _MOST_LETTERS, _TALLEST = 1.05, 13.5, 8, 900, 409
_LINES_TO_WRITE_IN = 14
_DATE = datetime(2020, 1, 1)


class _Row(NamedTuple):
    """`labels` and `values` have an item for each version. With no label, a value is wide."""

    style: str
    values: Sequence[str | float | None]
    tag: str = ""
    labels: Sequence[str | None] = ()
    #: In a shared workbook it waits for the id, even if every version has the same.
    waits: bool = False


def own_workbook(problem_set: ProblemSet, version: str, questions: Sequence[Question]) -> bytes:
    identity = [_Row("text", ["This is the workbook for:"]), _Row("name", [version], ID)]
    return _Book().filled(problem_set, identity, [questions])


def shared_workbook(problem_set: ProblemSet, versions: Versions, hint: str) -> bytes:
    """`versions` are named "1" to "N", and `hint` says which id to type."""
    ask = f"First type {hint} in the yellow cell. Then your own problems appear."
    identity = [_Row("text", [ask]), _Row("id", [None], ID)]
    in_order = [versions[str(number)] for number in range(1, len(versions) + 1)]
    return _Book(len(versions)).filled(problem_set, identity, in_order)


def version_for(id: str, count: int) -> str:
    """Only digits and the letters a to z count, in either case. Leading zeros change nothing."""
    total = 0
    for sign in id.replace(" ", "")[:_LONGEST_ID]:
        if sign in _SIGNS:
            total = (total * _MULTIPLIER + _SIGNS.index(sign) % _VALUES) % _PRIME
    return str(total * total % _PRIME % count + 1)  # squared, or ids in a row would bunch together


def count_in(formula: object) -> str:
    """The number of versions, if this is the first of `_version_formulas`, or else ""."""
    found = re.search(rf",{_PRIME}\),(\d+)\)\+1", str(formula).replace(" ", ""))
    return found[1] if found else ""


def _version_formulas(id_cell: str, count: int) -> Iterator[str]:
    """`version_for` down column A, with the result in A1. Arrays differ between programs."""
    last = f"A{_LONGEST_ID + 3}"
    yield f'=IF(A2="","",MOD(MOD({last}*{last},{_PRIME}),{count})+1)'
    yield f'=SUBSTITUTE({id_cell}&""," ","")'
    yield "=0"
    for place in range(1, _LONGEST_ID + 1):
        before, value = f"A{place + 2}", f'MOD(FIND(MID(A2,{place},1),"{_SIGNS}")-1,{_VALUES})'
        total = f"MOD({before}*{_MULTIPLIER}+{value},{_PRIME})"
        yield f"=IF(LEN(A2)<{place},{before},IFERROR({total},{before}))"


def _question_rows(versions: Sequence[Question]) -> Iterator[_Row]:
    """One question, in all of its versions."""
    first, contents = versions[0], list[Any](question.content for question in versions)
    tag, marks = f"p{first.number}", f"{first.marks:g} mark{'' if first.marks == 1 else 's'}"
    yield _Row("text", [None])
    yield _Row("heading", [f"Problem {first.number} ({marks})"])
    yield from _prose([content.text for content in contents], waits=True)
    if isinstance(first.content, Problem):
        givens = zip_longest(*(one.given.items() for one in contents), fillvalue=(None, None))
        for number, pairs in enumerate(givens, 1):
            labels, values = zip(*pairs, strict=True)
            yield _Row("given", values, f"{tag}_g{number}", labels, waits=True)
        steps = zip_longest(*([step.label for step in one.steps] for one in contents))
        yield _Row("note", ["Your answers:"])
        for number, labels in enumerate(steps, 1):
            yield _Row("figure", [None], f"{tag}_s{number}", labels)
    elif isinstance(first.content, Choice):
        options = zip_longest(*([option.text for option in one.options] for one in contents))
        for letter, texts in zip(LETTERS, options, strict=False):
            yield _Row("text", [text and f"{letter})  {text}" for text in texts], waits=True)
        yield _Row("letter", [None], f"{tag}_s1", ["The letter of your answer"])
    else:
        yield _Row("reply", [None], tag + WRITTEN)


def _prose(texts: Sequence[str], waits: bool = False) -> Iterator[_Row]:
    """A row for each paragraph, or for each part of a very long one."""
    parts = (
        [part for line in text.splitlines() for part in textwrap.wrap(line, _MOST_LETTERS)]
        for text in texts
    )
    return (_Row("text", values, waits=waits) for values in zip_longest(*parts))


class _Book:
    """`shared` is the number of hidden versions, or 0."""

    def __init__(self, shared: int = 0) -> None:
        self._book, self._shared, self._row = Workbook(), shared, 0
        self._sheet = self._book.active
        self._sheet.title = "Problems"
        for letter, width in _WIDTHS.items():
            self._sheet.column_dimensions[letter].width = width
        for style in _styles():
            self._book.add_named_style(style)
        if shared:
            self._hidden = self._book.create_sheet("Versions")
            self._hidden.sheet_state = "hidden"

    def filled(
        self, problem_set: ProblemSet, identity: list[_Row], versions: Sequence[Sequence[Question]]
    ) -> bytes:
        rows = [_Row("title", [problem_set.title]), *identity]
        rows += [*_prose([problem_set.instructions]), _Row("note", [_HOW])]
        for question in zip(*versions, strict=True):
            rows += _question_rows(question)
        rows += [_Row("text", [None]), _Row("tag", [problem_set.name], SET)]
        if self._shared:
            rows.append(_Row("tag", [str(self._shared)], VERSIONS))
        for row in rows:
            self._add(row)
        for column, text in enumerate(LAST_ROW, 1):
            self._sheet.cell(self._row + 1, column, text).style = "nvlib tag"
        if self._shared:
            id_cell = self._book.defined_names[ID].attr_text
            for number, formula in enumerate(_version_formulas(id_cell, self._shared), 1):
                self._hidden.cell(number, 1, formula)
        return self._saved()

    def _add(self, row: _Row) -> None:
        self._row += 1
        sheet, at = self._sheet, self._row
        columns = "C" if row.labels else "BC" if row.tag else "ABC"
        lines = self._put(columns, row.values, row.style, row.waits)
        if row.labels:
            lines = self._put("B", row.labels, "text", row.waits)
        if row.tag:
            self._put("A", [row.tag], "tag", waits=False)
            name = row.tag.replace(WRITTEN, "_s1")
            self._book.defined_names.add(
                DefinedName(name, attr_text=f"{sheet.title}!${columns[0]}${at}")
            )
        if row.style == "letter":
            menu = DataValidation("list", formula1=f'"{",".join(LETTERS)}"', sqref=f"C{at}")
            sheet.add_data_validation(menu)
        lines = {"reply": _LINES_TO_WRITE_IN, "title": 1.6 * lines}.get(row.style, lines)
        sheet.row_dimensions[at].height = min(lines * _LINE + _PADDING, _TALLEST)

    def _put(self, columns: str, values: Sequence[Any], style: str, waits: bool) -> Any:
        """Fill a cell that spans `columns`, and return how many lines it needs."""
        cells = [self._sheet[f"{column}{self._row}"] for column in columns]
        for cell in cells:
            cell.style = f"nvlib {style}"
        if len(cells) > 1:
            self._sheet.merged_cells.add(f"{cells[0].coordinate}:{cells[-1].coordinate}")
        if self._shared and (waits or len(set(values)) > 1):
            cells[0].value = self._picked(values)
        else:
            _write(cells[0], values[0])
        letters = int(sum(_WIDTHS[column] for column in columns) * _LETTERS_PER_WIDTH)
        return max(len(textwrap.wrap(str(value), letters)) or 1 for value in set(values))

    def _picked(self, values: Sequence[Any]) -> str:
        """Hide the values in a new column, and return the formula that picks the student's."""
        column = self._hidden.max_column + 1
        for number, value in enumerate(values, 1):
            cell = self._hidden.cell(number, column)
            _write(cell, " " if value is None else value)  # an empty cell would show as 0
        among = f"Versions!${cell.column_letter}$1:${cell.column_letter}${len(values)}"
        return f'=IF(Versions!$A$1="","",INDEX({among},Versions!$A$1))'

    def _saved(self) -> bytes:
        """The same bytes each time: nothing in it says when or where it was made."""
        properties = self._book.properties
        properties.creator, properties.created, properties.modified = "nvlib", _DATE, _DATE
        ExcelWriter(self._book, ZipFile(plain := io.BytesIO(), "w")).save()
        with ZipFile(plain) as parts, ZipFile(packed := io.BytesIO(), "w") as out:
            for name in parts.namelist():
                out.writestr(ZipInfo(name), parts.read(name), ZIP_DEFLATED)
        return packed.getvalue()


def _write(cell: Any, value: str | float | None) -> None:
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
        cell.data_type = "s"  # even if it starts with =
    elif value is not None:
        cell.value = float(value)


def _styles() -> Iterator[NamedStyle]:
    def style(
        name: str, fill: str = "", side: str = "left", is_text: bool = False, **font: Any
    ) -> NamedStyle:
        made = NamedStyle(f"nvlib {name}", Font("Arial", **{"size": 10} | font))
        made.alignment = Alignment(side, "top" if name == "reply" else "center", wrap_text=True)
        made.number_format = "@" if is_text else "General"
        if fill:
            edge = Side("thin", "999999")
            made.fill, made.border = PatternFill("solid", fill), Border(edge, edge, edge, edge)
        return made

    yellow, blue = "FFF2B3", "DDEBF7"
    yield style("text")
    yield style("title", size=14, bold=True)
    yield style("heading", "0B5C8E", bold=True, color="FFFFFF")
    yield style("note", italic=True, color="555555")
    yield style("tag", size=7, color="777777")
    yield style("name", blue, is_text=True, bold=True)
    yield style("given", blue, "right")
    yield style("figure", yellow, "right")
    yield style("letter", yellow, "center")
    yield style("id", yellow, is_text=True, bold=True)  # as text, it keeps all of its digits
    yield style("reply", yellow, is_text=True)
