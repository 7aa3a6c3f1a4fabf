"""From a file to a grid of text: sizes, encodings, separators and workbooks."""

import codecs
import csv
import io
import os
import re
import warnings
import zipfile
from datetime import date
from pathlib import Path
from typing import Any

import pandas as pd

from .._core.checks import InputError
from .numbers import EXACT, is_number, parse_number

MOST_BYTES = 200_000_000
MOST_CELLS = 60_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS = {0xDC00 + b: bytes([b]).decode("cp1252", errors="replace") for b in range(128, 256)}
_SAVE_AS = "Save it from your spreadsheet as CSV or .xlsx."


def read_grid(source: Any, decimal: str | None, notes: list[str]) -> tuple[pd.DataFrame, str]:
    """Return every cell as text, indexed by the file's row numbers, and the separator if any."""
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal is {decimal!r}. Use '.' or ','.")
    content = read_bytes(source)
    if content[:2] == b"PK" and content[2:3] < b"\x09":
        grid = _workbook(content, notes)
        return grid.set_axis(grid.index + 1), ""
    text = re.sub(r"\r+\n?", "\n", _decode(content, notes))
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text[:200_000], decimal)
    return _split(text, separator or "\x1f"), separator


def read_bytes(source: Any) -> bytes:
    """Return the content of a path, bytes or an open file, unless it is over the limit."""
    try:
        if isinstance(source, str | os.PathLike):
            path = Path(source).expanduser()
            _require_small(path.stat().st_size)
            with path.open("rb") as file:
                source = file.read(MOST_BYTES + 1)
        elif hasattr(source, "read"):
            source = getattr(source, "buffer", source).read(MOST_BYTES + 1)
            source = source.encode("utf-8") if isinstance(source, str) else source
    except InputError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open {str(source)[:200]}: {reason}. Check the name.") from None
    if not isinstance(source, bytes | bytearray | memoryview):
        raise InputError(
            f"source is a {type(source).__name__}. Pass a path, bytes or an open file."
        )
    _require_small(len(source))
    return bytes(source)


def _require_small(size: int, what: str = "The file is", most: int | None = None) -> None:
    if size > (most or MOST_BYTES):
        limit = f"{most:,} cells" if most else f"{MOST_BYTES // 10**6} MB"
        raise InputError(f"{what} over the limit of {limit}. Export fewer days, or daily totals.")


def _decode(content: bytes, notes: list[str]) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    even, odd = content[0:400:2], content[1:400:2]
    if encoding == "utf-8" and max(even.count(0), odd.count(0)) > len(even) / 2:
        encoding = "utf-16-be" if even.count(0) > odd.count(0) else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"The file is damaged {encoding} text. {_SAVE_AS}") from None
        # Byte by byte, so that one pasted character does not garble a file that is mostly UTF-8.
        text = content.decode("utf-8", errors="surrogateescape").translate(_WINDOWS)
        notes.append("Read the text as Windows-1252. If names look wrong, save it as UTF-8.")
    text = text.rstrip("\x1a\x00").replace("\ufeff", "")
    if "\x00" in text or text.lstrip()[:5].lower() in ("%pdf-", "<html", "<?xml", "<!doc"):
        raise InputError(f"The file is not a table of text (an old .xls, perhaps). {_SAVE_AS}")
    return text


def _separator(sample: str, decimal: str | None) -> str:
    lines = [line for line in re.sub(r'"[^"]*"', "q", sample).split("\n")[:500] if line.strip()]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;|,"}
    most = max(counts.values())
    # Commas come last, because they also turn up inside numbers and titles.
    mark = next((m for m, found in counts.items() if found and found >= 0.6 * most), "")
    if mark != ",":
        return mark
    body = [line for line in lines if line.lstrip(" -$€£")[:1].isdigit()]
    numeric = all(any(parse_number(line, d) is not None for d in ".,") for line in body)
    words = [line for line in lines[: lines.index(body[0])] if line] if body else []
    if not body or not numeric or (words and "," in words[-1]) or len(body) < len(lines) / 2:
        return ","
    # Every line is a number with a comma in it, or else two numbers.
    if not all("," in line for line in body):
        return ""
    if len(body) > 1 and all(line.startswith(f"{i},") for i, line in enumerate(body, 1)):
        return "" if decimal == "," else ","
    if words or decimal == "," or (decimal and all(parse_number(line, ".") for line in body)):
        return ""
    if decimal is None:
        raise InputError(
            f'"{body[0].strip()}" could be one number or two columns. Add a header row, or pass '
            "decimal=',' or decimal='.'."
        )
    return ","


def _split(text: str, separator: str) -> pd.DataFrame:
    if not text.strip():
        raise InputError("The file is empty.")
    width = 1 + max(line.count(separator) for line in io.StringIO(text))
    _require_small(max(width, width * text.count("\n"), width * 3000), "The table is", MOST_CELLS)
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


def _workbook(content: bytes, notes: list[str]) -> pd.DataFrame:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _require_small(
                sum(i.file_size for i in archive.infolist()), "Unpacked, the workbook is"
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on styles that it does not know
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            grids = {sheet.title: _sheet_rows(sheet) for sheet in sheets}
    except InputError:
        raise
    except Exception as error:  # a damaged archive can fail in any of openpyxl's parsers
        raise InputError(f"The workbook cannot be read ({error}). {_SAVE_AS}") from None
    filled = {title: sum(map(any, rows)) for title, rows in grids.items() if any(map(any, rows))}
    if not filled:
        raise InputError("The workbook is empty.")
    # A cover or a page of notes has no figures. Failing figures, the longest sheet is the table.
    figures = [t for t in filled if sum(any(map(is_number, row)) for row in grids[t][:50]) > 1]
    title = figures[0] if figures else max(filled, key=filled.__getitem__)
    if len(filled) > 1:
        notes.append(f'Read only the sheet "{title}".')
    width = max(map(len, grids[title]))
    return pd.DataFrame([row + [""] * (width - len(row)) for row in grids[title]], dtype=object)


def _sheet_rows(sheet: Any) -> list[list[str]]:
    sheet.reset_dimensions()  # some programs record a wrong size
    rows: list[list[str]] = []
    width = 1
    for row in sheet.iter_rows():
        width = max(width, len(row))
        _require_small(width * len(rows), "The sheet is", MOST_CELLS)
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
