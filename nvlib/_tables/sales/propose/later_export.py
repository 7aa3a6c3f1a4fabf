"""Carrying a reading over to a later export, and saying what has changed."""

import re
from dataclasses import replace

from ...._core.checks import InputError
from ...doubts import Doubt
from ...phrases import quoted
from ...sheet import Sheet
from .. import written_periods as wp
from ..apply.book import Book
from ..reading import LEFT_OUT, PRODUCT, QUANTITY, TITLE, Reading
from ..values import is_text, key, labels
from . import kinds
from .roles import period_columns
from .sheet_choice import with_sales


class ChangedError(InputError):
    """The file's columns are not those that its reading was made for."""


def carry_sheets(book: Book, reading: Reading, doubts: list[str]) -> None:
    """A new sheet is read if it is like the others. Old ones may have gone."""
    earlier = reading.sheet or []
    known = [title for title in earlier if title in book.grids]
    new = [title for title in book.grids if title not in earlier + reading.other_sheets]
    if not known and not new:
        raise _changed(f"It has no sheet {quoted(earlier)}.")
    if len(known + new) > 1 and new:
        titles = [title for title in book.grids if title in known + new]
        known = with_sales(book, reading, titles, [])
        for title in titles:
            if title not in known:
                doubts.append(
                    Doubt(f'Left out the sheet "{title}".', "Pass sheet= to choose.", "sheet")
                )
        if added := [title for title in new if title in known]:
            doubts.append(f"Read the new sheet {quoted(added)} too.")
    reading.sheet = known or new


def carry_columns(sheet: Sheet, reading: Reading, named: bool, doubts: list[str]) -> None:
    """Periods across the top may come and go. `named` says that new columns may be left out."""
    present = {column.name for column in sheet.columns}
    gone = [name for name in reading.roles if name not in present and name != TITLE]
    new = [column for column in sheet.columns if column.name not in reading.roles]
    if reading.across:
        shapes = {_shape(name) for name, role in reading.roles.items() if role == QUANTITY}
        periods = period_columns(sheet.columns)
        reading.roles |= {c.name: QUANTITY for c in new if c in periods or _shape(c.name) in shapes}
        gone = [name for name in gone if reading.roles[name] != QUANTITY]
    added = [c.name for c in new if c.name not in reading.roles and c.name != TITLE]
    needed = [name for name in gone if reading.roles[name] != LEFT_OUT]
    changes = [f"It has the new {_columns(added)}."] if added else []
    changes += [f"It no longer has the {_columns(gone)}."] if gone else []
    for name in reading.where.keys() & gone:
        changes.append(f"So your choice of {quoted(reading.where[name])} must be made again.")
    if needed or added and not named:
        raise _changed(" ".join(changes))
    doubts += [f"The file has changed. {change}" for change in changes]
    reading.roles = {c.name: reading.roles.get(c.name, LEFT_OUT) for c in sheet.columns}


def carry_labels(sheet: Sheet, reading: Reading, doubts: list[str]) -> None:
    """Say what becomes of each label that the earlier file lacked, such as a store or a status."""
    for column in (c for c in sheet.columns if c.name in reading.labels):
        name, seen = column.name, set(map(key, reading.labels[column.name]))
        new = [label for label in labels(column) if key(label) not in seen]
        if name in reading.where:
            wanted = set(map(key, reading.where[name]))
            fates = {"left out": [label for label in new if key(label) not in wanted]}
        else:
            voids = kinds.voids(column, new) if is_text(column) else []
            refunds = [label for label in kinds.refunds(new) if label not in voids]
            rest = [label for label in new if label not in voids + refunds]
            fates = {"left out": voids, "taken off as refunds": refunds, "counted": rest}
            for own, found in ((reading.voids, voids), (reading.refunds, refunds)):
                if found:
                    own[name] = [*own.get(name, []), *found]
        for fate, found in fates.items():
            if found:
                cause = f'Column "{name}" has the new label {quoted(found)}. Those rows are {fate}.'
                doubts.append(Doubt(cause, "Pass where= to choose.", "where"))


def what_still_holds(reading: Reading, columns: list[str]) -> Reading:
    """The owner's choices that apply to a file with other columns, to start a proposal from."""
    where, voids, refunds = (
        {name: own for name, own in chosen.items() if name in columns}
        for chosen in (reading.where, reading.voids, reading.refunds)
    )
    start = Reading(reading.encoding, where=where, voids=voids, refunds=refunds)
    if 2 * len(reading.roles.keys() & columns) <= len(reading.roles):  # another kind of file
        return start
    roles = {name: role for name, role in reading.roles.items() if name in columns}
    if reading.across or PRODUCT not in roles.values():  # the new columns may be quantities too
        roles = {name: role for name, role in roles.items() if role != QUANTITY}
    same = ("decimal", "dayfirst", "skip_unreadable", "empty_periods", "across", "sheets_are")
    return replace(start, roles=roles, **{name: getattr(reading, name) for name in same})


def _columns(names: list[str]) -> str:
    return f"column{'s' if len(names) > 1 else ''} {quoted(names)}"


def _shape(heading: str) -> str:
    return "date" if wp.names_a_day(wp.as_day(heading)) else re.sub(r"\d+", "0", heading.casefold())


def _changed(how: str) -> ChangedError:
    cause = f"The file has changed since its reading was made. {how}"
    return ChangedError(Doubt(cause, "Leave reading= out, to read it afresh.", "reading"))
