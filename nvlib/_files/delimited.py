"""From CSV and its relatives to a grid of text."""

import csv
import io
import re

import pandas as pd

from .._core.checks import InputError
from .limits import require_cells
from .numbers import is_number, parse_number

# A separator shows in the first few hundred lines, and this much text holds them.
_SAMPLE_LINES, _SAMPLE_SIZE = 500, 200_000
# Titles and notes lack the separator, so it need be on only most of the lines that have any mark.
_MOST_LINES = 0.6
# pandas spends as much on each column as on some thousands of cells.
_CELLS_A_COLUMN = 3000
# A character that no table holds, to "split" a file of one column.
_NO_SEPARATOR = "\x1f"


def read_delimited(text: str, decimal: str | None) -> tuple[pd.DataFrame, str]:
    """Return every cell, indexed by row number, and the separator if there is one."""
    text = re.sub(r"\r+\n?", "\n", text)
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text[:_SAMPLE_SIZE], decimal)
    return _split(text, separator or _NO_SEPARATOR), separator


def _separator(sample: str, decimal: str | None) -> str:
    unquoted = re.sub(r'"[^"]*"', "q", sample)
    lines = [line for line in unquoted.split("\n")[:_SAMPLE_LINES] if line.strip()]
    # Commas come last, because they also turn up inside numbers and titles.
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    enough = max(_MOST_LINES * max(counts.values()), 1)
    mark = next((mark for mark, found in counts.items() if found >= enough), "")
    return "" if mark == "," and _commas_are_in_numbers(lines, decimal) else mark


def _commas_are_in_numbers(lines: list[str], decimal: str | None) -> bool:
    """Whether lines such as "12,5" are one column of numbers, and not two."""
    body = [line for line in lines if line.lstrip(" -$€£")[:1].isdigit()]
    if len(body) < len(lines) / 2 or not all(map(is_number, body)):
        return False
    headings = lines[: lines.index(body[0])]
    if headings and "," in headings[-1]:
        return False
    if decimal == "," or not all("," in line for line in body):
        return True
    if len(body) > 1 and all(line.startswith(f"{i},") for i, line in enumerate(body, 1)):
        return False  # the rows are numbered
    if headings:
        return True
    if decimal is None:
        raise InputError(
            f'"{body[0].strip()}" could be one number or two columns. Add a header row, or pass '
            "decimal=',' or decimal='.'."
        )
    return all(parse_number(line, ".") for line in body)


def _split(text: str, separator: str) -> pd.DataFrame:
    if not text.strip():
        raise InputError("The file is empty.")
    width = 1 + max(line.count(separator) for line in io.StringIO(text))
    require_cells(width * max(text.count("\n"), _CELLS_A_COLUMN), "The table is")
    # A first line as wide as any other stops pandas from guessing an index. It is row 0.
    padded = io.BytesIO((separator.join("x" * width) + "\n" + text).encode("utf-8"))
    try:
        grid = pd.read_csv(
            padded,
            sep=separator,
            header=None,
            dtype=object,
            na_filter=False,
            skip_blank_lines=False,
            skipinitialspace=separator != " ",
        )
    except (pd.errors.ParserError, csv.Error) as error:
        where = re.search(r"(?:row|line) \d+", str(error))
        raise InputError(
            f"The table breaks off near {where[0] if where else 'its end'}. "
            "Look there for a quotation mark that is never closed."
        ) from None
    return grid.iloc[1:]
