"""A statement of how to read a sales file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from ..._core.checks import InputError, count
from ..sheet import Column, Sheet

DATE, PRODUCT, VARIANT, QUANTITY = "date", "product", "variant", "quantity"
PRICE, COST, LEFT_OUT = "price", "cost", "left out"
#: A name or number for a period, which gives no date. A CYCLE's names start again, as weekdays do.
PERIOD, CYCLE = "period", "weekday"
#: Several products in one cell.
BASKET = "basket"
#: The units that were put out for sale, and those that did not sell.
STOCK, LEFT_OVER = "stock", "left over"
#: A status, a store or the like, by which rows are kept, dropped or subtracted.
KIND = "kind of row"
#: Any entry but a blank or a "no" marks its row as no sale.
VOID = "void mark"
#: Money that is negative on a refund. A PRICE is read in that way too.
TAKINGS = "takings"
#: An order's number, where only the order's first line has its details.
ORDER = "order"
#: A sheet's title is read as one more column, of this name.
TITLE = "(sheet)"

_FORMAT = 1
_ROLES = (
    *(DATE, PERIOD, CYCLE, PRODUCT, VARIANT, BASKET, QUANTITY, STOCK, LEFT_OVER),
    *(PRICE, COST, TAKINGS, KIND, VOID, ORDER, LEFT_OUT),
)
_CHOICES: dict[str, tuple[object, ...]] = {
    "period": ("day", "week", "month"),
    "sheets_are": ("periods", "products"),
    **dict.fromkeys(("empty_periods", "blanks"), ("zero", "skip")),
    **dict.fromkeys(("dayfirst", "across", "skip_unreadable"), (True, False)),
    **dict.fromkeys(("swapped", "in_order", "fill_dates", "week_ends"), (True, False)),
    "fill_names": (True, False),
}

Labels = dict[str, list[str]]


@dataclass
class Reading:
    """The owner may state any part, and a proposal fills in the rest. docs/files.md has each part.

    In a full reading, None stands for something that makes no difference to the file.
    """

    encoding: str | None = None
    decimal: str | None = None
    sheet: list[str] | None = None
    sheets_are: str | None = None
    across: bool | None = None
    #: By column name. No other column is given one of the `settled` roles.
    roles: dict[str, str] = field(default_factory=dict)
    settled: list[str] = field(default_factory=list)
    period: str | None = None
    dayfirst: bool | None = None
    swapped: bool | None = None
    year: int | None = None
    in_order: bool | None = None
    fill_dates: bool | None = None
    fill_names: bool | None = None
    week_ends: bool | None = None
    where: Labels = field(default_factory=dict)
    voids: Labels = field(default_factory=dict)
    refunds: Labels = field(default_factory=dict)
    empty_periods: str | None = None
    blanks: str | None = None
    skip_unreadable: bool = False
    skip: list[str] = field(default_factory=list)
    # What the file held, so that a later one can be compared with it. `file` is its digest.
    file: str = ""
    other_sheets: list[str] = field(default_factory=list)
    labels: Labels = field(default_factory=dict)
    last_date: str = ""

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in (None, *choices):
                raise InputError(f"{name} is {value!r}. Use {' or '.join(map(repr, choices))}.")
            if value is not None:  # NumPy's True is not one that JSON can store
                setattr(self, name, choices[choices.index(value)])
        if unknown := [role for role in self.roles.values() if role not in _ROLES]:
            raise InputError(f"No column can have the role {unknown[0]!r}. Use one of {_ROLES}.")
        if not isinstance(self.where, Mapping):
            example = 'where={"Store": "North"}'
            raise InputError(f"where is {self.where!r}. Pass a dict, such as {example}.")
        self.where = {str(name): _texts(kept) for name, kept in self.where.items()}
        self.roles = {str(name): role for name, role in self.roles.items()}
        self.sheet = None if self.sheet is None else _texts(self.sheet)
        self.skip, self.settled = _texts(self.skip), sorted(self.settled)
        self.year = None if self.year is None else count("year", self.year, 1900, 2200)

    @classmethod
    def from_json(cls, saved: Any) -> Reading:
        """A null is the same as a part that is left out."""
        try:
            parts = json.loads(json.dumps(dict(saved)))
            if parts.pop("format", _FORMAT) > _FORMAT:
                raise InputError("The reading is from a later nvlib. Upgrade nvlib, to use it.")
            return cls(**{name: value for name, value in parts.items() if value is not None})
        except InputError:
            raise
        except (TypeError, ValueError, AttributeError):
            advice = 'Pass attrs["reading"] from an earlier result.'
            raise InputError(f"reading is {str(saved)[:60]}, which is not one. {advice}") from None

    def to_json(self) -> dict[str, Any]:
        return {"format": _FORMAT, **asdict(self)}

    def columns(self, sheet: Sheet, *roles: str) -> list[Column]:
        """The sheet's columns that have these roles, role by role."""
        return [c for role in roles for c in sheet.columns if self.roles.get(c.name) == role]


def _texts(labels: Any) -> list[str]:
    several = hasattr(labels, "__iter__") and not isinstance(labels, str)
    return ["" if label is None else str(label) for label in (labels if several else [labels])]
