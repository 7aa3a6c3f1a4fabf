"""Filling in a workbook as a student would."""

import io

from openpyxl import load_workbook


def filled(content: bytes, answers: dict[str, object], typed_id=None) -> bytes:
    """`answers` go by defined name, such as p1_s2 or p1_g1. No formula gets a stored value."""
    book = load_workbook(io.BytesIO(content))
    for name, value in (answers | ({} if typed_id is None else {"your_id": typed_id})).items():
        cell_named(book, name).value = value
    return saved(book)


def cell_named(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def delete_from(book, name):
    """Delete the row of this name and all below it. As in a spreadsheet, their names break."""
    first = cell_named(book, name).row
    for other, defined in book.defined_names.items():
        if cell_named(book, other).row >= first:
            defined.attr_text = "Problems!#REF!"
    book.active.merged_cells.ranges = {r for r in book.active.merged_cells if r.min_row < first}
    book.active.delete_rows(first, book.active.max_row)


def saved(book) -> bytes:
    book.save(out := io.BytesIO())
    return out.getvalue()
