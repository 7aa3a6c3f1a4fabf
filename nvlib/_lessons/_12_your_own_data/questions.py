"""A control for each part of a reading, and the reader's words put for a shop."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

import ipywidgets as w

from ..._core.checks import InputError
from ..._tables.doubts import as_doubt
from ..._tables.grid import ABSENT
from ..._tables.numerals import EXACT
from ..._tables.sales import reading as r
from ..._tables.sales import values
from ..._tables.sales.reading import Reading
from ..._tables.sheet import Column
from ..._widgets.controls import Menu, choice, discard, fold, panel, row, set_shown, text_box
from ..._widgets.readout import heading, to_html
from ...plots._canvas import short
from . import corrections

_ENCODINGS = {
    "Western European": "cp1252",
    "Central European": "cp1250",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Hebrew": "cp1255",
    "Arabic": "cp1256",
    "Baltic": "cp1257",
    "Thai": "cp874",
    "Japanese": "cp932",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "cp950",
    "Korean": "cp949",
    "Mac Roman": "mac_roman",
    "UTF-8": "utf-8",
}
_YEARS = range(date.today().year + 1, 1989, -1)
_MENUS: dict[str, tuple[str, dict[str, Any]]] = {
    "period": ("Plan by the", {"Day": "day", "Week": "week", "Month": "month"}),
    "across": ("Periods run", {"Down the side": False, "Across the top": True}),
    "sheets_are": ("Each sheet is", {"A day, week or month": "periods", "A product": "products"}),
    "dayfirst": ("01/02 means", {"1 February": True, "2 January": False}),
    "decimal": ("1.240 means", {"About one and a quarter": ".", "Over a thousand": ","}),
    "year": ("Year of the first date", {str(year): year for year in _YEARS}),
    "encoding": ("Alphabet", _ENCODINGS),
    "product": ("Products", {"A column for each": False}),
    "quantity": ("Units sold", {"Count each row as one": False}),
    "skip_unreadable": ("Unreadable rows", {"Stop and ask": False, "Leave them out": True}),
    "empty_periods": ("No sale in the ticked rows", {"Count as 0": "zero", "Closed": "skip"}),
    "blanks": ("A blank figure", {"Count as 0": "zero", "Leave its period out": "skip"}),
    "fill_dates": ("A blank date", {"Is the date above": True, "Is missing": False}),
    "fill_names": ("A blank name", {"Is the name above": True, "Leave its row out": False}),
    "swapped": ("Dates up to the 12th", {"Are right": False, "Swap day and month": True}),
    "in_order": ("Dates with no year", {"Are in order": True, "Are within one year": False}),
    "week_ends": ("A week's date is its", {"First day": False, "Last day": True}),
}
_ROLES = {
    "Not decided": None,
    "Date": r.DATE,
    "Name or number of the period": r.PERIOD,
    "Weekday, or a count that starts again": r.CYCLE,
    "Product": r.PRODUCT,
    "List of products": r.BASKET,
    "Size or variant": r.VARIANT,
    "Units sold": r.QUANTITY,
    "Units put out for sale": r.STOCK,
    "Units left over": r.LEFT_OVER,
    "Price": r.PRICE,
    "Cost": r.COST,
    "Money taken": r.TAKINGS,
    "Status or store": r.KIND,
    "Marks a cancelled sale": r.VOID,
    "Order number": r.ORDER,
    "Left out": r.LEFT_OUT,
}
# The control that stands for each of the reader's arguments.
_CONTROLS = {
    **{key: f'the menu "{_MENUS[key][0]}"' for key in _MENUS},
    "sheet": "the sheets' tick boxes",
    "where": "the tick boxes",
    **dict.fromkeys(("date", "product", "quantity"), 'the menus under "Taken as"'),
    **{f"{key}=False": f'the menu "{_MENUS[key][0]}"' for key in ("product", "quantity")},
}
_USUAL = ("period", "across", "sheets_are")
# More columns or tick boxes than these at once would bury the rest of the form.
_COLUMNS_SHOWN, _MOST_TICKS = 30, 50
_ROWS_SHOWN = 3


def for_a_shop(said: str | InputError) -> str:
    """Name the form's controls in place of `read_sales`'s arguments."""
    doubt = as_doubt(said)
    ways = " or ".join(dict.fromkeys(_CONTROLS[a] for a in doubt.arguments if a in _CONTROLS))
    return f"{doubt.cause} To choose, use {ways} below." if ways else doubt.cause


class Questions(w.VBox):
    """Shows a reading, and calls `answer` with all of the owner's answers on each change."""

    def __init__(self, answer: Callable[[Reading], None]) -> None:
        self._answer, self._answers, self._reading = answer, Reading(), Reading()
        self._columns: list[Column] = []
        self._titles: list[str] = []
        self._filling = False
        self.menus = {
            key: choice(
                label, ({} if key == "skip_unreadable" else {"Work it out": None}) | options
            )
            for key, (label, options) in _MENUS.items()
        }
        self.skip = text_box("Rows to leave out", "", "such as 9, 14")
        self.skip.continuous_update = False
        self._page = choice("Columns shown", [])
        #: Each column's menu, its menu of refunds, and its tick boxes or, as "", the sheets'.
        self.roles: dict[str, Any] = {}
        self.refunds: dict[str, Any] = {}
        self.ticks: dict[str, dict[str, Any]] = {}
        self._lines = w.VBox()
        self._made: dict[Any, Any] = {}
        self._old: dict[Any, Any] = {}
        usual = [self.menus[key] for key in _USUAL]
        rare = [menu for key, menu in self.menus.items() if key not in _USUAL]
        self._more = fold("More choices", panel([*rare, self.skip]))
        super().__init__([self._lines, panel([self._page, *usual]), self._more])
        for key, menu in self.menus.items():
            self._on_change(menu, partial(self._with_menu, key))
        self._on_change(self.skip, self._with_skipped)
        self._page.observe(lambda _: None if self._filling else self._fill_lines(), "value")

    def show(
        self,
        answers: Reading,
        reading: Reading,
        columns: list[Column],
        titles: list[str],
    ) -> None:
        self._answers, self._reading, self._filling = answers, reading, True
        self._columns, self._titles = [c for c in columns if c.name != r.TITLE], titles
        for key, menu in self.menus.items():
            if key in (r.PRODUCT, r.QUANTITY):
                none = key in answers.settled and key not in reading.roles.values()
                menu.value = False if none and r.BASKET not in reading.roles.values() else None
            else:
                value = getattr(reading, key)
                menu.value = value if value in menu.options.values() else None
        set_shown(self.menus["sheets_are"], len(titles) > 1)
        self.skip.value = ", ".join(answers.skip)
        size = len(self._columns)
        starts = range(0, max(size, 1), _COLUMNS_SHOWN)
        pages = {f"{i + 1} to {min(i + _COLUMNS_SHOWN, size)}": i for i in starts}
        if pages != self._page.options:
            self._page.options, self._page.value = pages, 0
        set_shown(self._page, len(pages) > 1)
        self._filling = False
        self._fill_lines()

    def point_to(self, messages: Iterable[str | InputError]) -> None:
        """Unfold the rarer menus if a message speaks of one."""
        named = {argument for message in messages for argument in as_doubt(message).arguments}
        rare = {*_MENUS, "product=False", "quantity=False"} - {*_USUAL, r.PRODUCT, r.QUANTITY}
        self._more.children[0].value |= bool(named & rare)

    def _on_change(self, control: Any, revised: Callable[[Any], Reading]) -> None:
        control.observe(lambda change: self._filling or self._answer(revised(change.new)), "value")

    def _fill_lines(self) -> None:
        """Keep the lines that still apply, so that the keyboard's focus is not lost."""
        self._filling = True
        self._old, self._made = self._made, {}
        self.roles, self.refunds, self.ticks = {}, {}, {}
        if len(self._titles) > 1:
            self._add_ticks("", self._titles, self._reading.sheet or [])
        if columns := self._columns[self._page.value :][:_COLUMNS_SHOWN]:
            self._add(_headings, *(f"Row {number}" for number in columns[0].rows[:_ROWS_SHOWN]))
        for column in columns:
            self._add_column(column)
        self._lines.children, self._filling = list(self._made.values()), False
        for line in self._old.values():
            discard(line)

    def _add(self, make: Callable[..., Any], *texts: str) -> Any:
        key = (make, *texts)
        self._made[key] = self._old.pop(key, None) or self._made.get(key) or make(*texts)
        return self._made[key]

    def _add_column(self, column: Column) -> None:
        name, reading = column.name, self._reading
        role = reading.roles.get(name)
        cells = column.texts[column.codes[:_ROWS_SHOWN]]
        cells = (text.removesuffix(EXACT).replace(ABSENT, "") for text in cells)
        cells = (text.removesuffix("T00:00:00") for text in cells)  # a workbook's date
        self.roles[name] = self._add(self._column_line, name, *cells).children[1]
        self.roles[name].label = next(label for label, own in _ROLES.items() if own == role)
        if role != r.KIND and name not in reading.where:
            return
        kinds = values.labels(column)
        wanted = set(map(values.key, reading.where.get(name, kinds)))
        wanted -= set(map(values.key, reading.voids.get(name, [])))
        kept = [kind for kind in kinds if values.key(kind) in wanted]
        if len(kinds) > _MOST_TICKS:
            menu = self._add(self._one_label_line, name, *kinds).children[0]
            menu.value = kept[0] if len(kept) == 1 else None
            return
        self._add_ticks(name, kinds, kept)
        self.refunds[name] = self._add(self._refund_line, name, *kinds).children[0]
        self.refunds[name].value = next(
            (k for k in reading.refunds.get(name, []) if k in kinds), None
        )

    def _add_ticks(self, key: str, names: list[str], ticked: list[str]) -> None:
        _, *boxes = self._add(self._tick_line, key, *names).children
        self.ticks[key] = dict(zip(names, boxes, strict=True))
        for name, box in self.ticks[key].items():
            box.value = name in ticked

    def _column_line(self, name: str, *cells: str) -> Any:
        menu = Menu(options=_ROLES, tooltip=f"{name}, taken as", layout={"width": "auto"})
        self._on_change(
            menu, lambda role: corrections.with_role(self._answers, self._reading, name, role)
        )
        first, *rest = (w.HTML(to_html(short(text, 26))) for text in (name, *cells))
        return w.GridBox([first, menu, *rest]).add_class("nv-column")

    def _tick_line(self, key: str, *names: str) -> Any:
        shown = map(_label, names)
        boxes = [w.Checkbox(description=n, indent=False, layout={"width": "auto"}) for n in shown]
        for box in boxes:
            self._on_change(box, lambda _: self._with_ticks(key))
        title = w.Label("Rows to count:" if key else "Sheets to read:")
        return row(title, *boxes).add_class("nv-ticks")

    def _one_label_line(self, name: str, *kinds: str) -> Any:
        menu = choice("Rows to count", [("All", None), *((_label(k), k) for k in sorted(kinds))])
        self._on_change(
            menu, lambda one: self._with_labels(name, {k: one in (k, None) for k in kinds})
        )
        return row(menu).add_class("nv-ticks")

    def _refund_line(self, name: str, *kinds: str) -> Any:
        menu = choice("Label of a refund", [("None", None), *((_label(k), k) for k in kinds)])
        self._on_change(menu, partial(self._with_refund, name))
        return row(menu).add_class("nv-ticks")

    def _with_menu(self, key: str, value: Any) -> Reading:
        return corrections.with_menu(self._answers, key, value)

    def _with_ticks(self, key: str) -> Reading:
        ticks = {name: box.value for name, box in self.ticks[key].items()}
        if key:
            return self._with_labels(key, ticks)
        return corrections.with_sheets(self._answers, list(filter(ticks.get, ticks)))

    def _with_labels(self, name: str, ticks: dict[str, bool]) -> Reading:
        return corrections.with_labels(self._answers, self._reading, name, ticks)

    def _with_refund(self, name: str, label: str | None) -> Reading:
        refunds = self._answers.refunds | {name: [] if label is None else [label]}
        return replace(self._answers, refunds=refunds)

    def _with_skipped(self, typed: str) -> Reading:
        return replace(self._answers, skip=list(filter(None, map(str.strip, typed.split(",")))))


def _label(text: str) -> str:
    return short(text or "(blank)", 40)


def _headings(*rows: str) -> Any:
    titles = [w.HTML(heading(title)) for title in ("Column", "Taken as", *rows)]
    return w.GridBox(titles).add_class("nv-column")
