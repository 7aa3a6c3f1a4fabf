"""Tables with one row a student."""

import re
from typing import Any

import pandas as pd

from .._core.checks import InputError, warn
from . import words as w
from .numbers import EXACT
from .sheet import Column, Sheet, names

_STUDENT = frozenset({"student", "user", "full", "number", "no"})
_FIRST, _LAST = frozenset({"first", "given", "firstname"}), frozenset({"last", "family", "surname"})
_SAFE = re.compile(r"[^\W_][\w.@+-]{0,63}(?<!\.)")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def read_roster(source: Any) -> dict[str, str]:
    """Return each student's name by id. An id is text, and is safe as a folder's name.

    >>> read_roster(b"ID;Name\\n007;Ada")
    {'007': 'Ada'}
    """
    sheet, ids = read_students(source)
    if (unsafe := ids.each(lambda id_: not _is_safe(id_))).any():
        raise ids.fault(
            unsafe,
            "cannot be a folder's name. An id starts with a letter or digit, has up to 64 of "
            "those or . _ - + @, and is not a word that Windows keeps, such as CON.",
        )
    others = [column for column in sheet.columns if column is not ids]
    parts = [c for part in (_FIRST, _LAST) for c in others if w.says(c.name, part)]
    parts = [c for c in parts if "name" in c.name.casefold()]
    whole = [c for c in others if w.only_says(c.name, _STUDENT | {"name"}) and _is_name(c.name)]
    whole = [c for c in whole if all(c is not part for part in parts)]
    cells = [texts(column) for column in whole[:1] or parts]
    if sheet.notes:
        warn(" ".join(sheet.notes))
    return {id_: " ".join(name).strip() for id_, *name in zip(texts(ids), *cells, strict=True)}


def read_students(source: Any) -> tuple[Sheet, Column]:
    """Return a table, and its column of ids, in which none is blank or repeated."""
    sheet = Sheet(source, heading=_is_id)
    found = [column for column in sheet.columns if _is_id(column.name)]
    found = [column for column in found if column.name.casefold() == "id"] or found
    if len(found) != 1:
        raise InputError(
            f'Exactly one column must have the heading "id". The file has {names(sheet.columns)}.'
        )
    if (ids := found[0]).blank.any():
        raise ids.fault(ids.blank, "is no id. Fill it in, or delete the row.")
    if (again := pd.Index(ids.each(str.casefold, object)).duplicated()).any():
        raise ids.fault(again, "is there twice. Give each student one row and an id of their own.")
    return sheet, ids


def texts(column: Column) -> list[str]:
    return [text.removesuffix(EXACT) for text in column.texts[column.codes]]


def _is_id(heading: str) -> bool:
    return w.only_says(heading, _STUDENT | {"id"}) and "id" in w.words(heading)


def _is_name(heading: str) -> bool:
    return w.words(heading) == ["student"] or {"name", "user"} & set(w.words(heading)) == {"name"}


def _is_safe(id_: str) -> bool:
    return bool(_SAFE.fullmatch(id_)) and not _WINDOWS_DEVICE.fullmatch(id_)
