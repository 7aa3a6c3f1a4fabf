"""An editable table, made of plain text boxes so that half-typed entries are never lost."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import ipywidgets as w
import pandas as pd
from traitlets import Tuple

from .._core.checks import InputError, cautions
from .._files.numbers import typed_number
from .._files.writing import csv_bytes
from .controls import button, discard, row, upload
from .explorer import Explorer
from .readout import download, heading, notice

Rows = tuple[tuple[str, ...], ...]


class Table(w.VBox):
    """Rows that can be edited, added, removed, reset and brought back.

    `columns` maps names to headings. A column called `name` holds text, and the others numbers.
    `value` is the text as typed. A table of one column is laid out several rows to a line.
    """

    value: Any = Tuple()

    def __init__(
        self, columns: Mapping[str, str], rows: Iterable[Sequence[Any]], noun: str, most: int
    ) -> None:
        super().__init__()
        self.add_class("nv-wide")
        self._columns, self._noun, self._most = dict(columns), noun, most
        self._single = len(columns) == 1
        self._earlier: list[Rows] = []
        self._filling = False
        self._body, self._notice = row(), w.HTML()
        self._undo = button("Undo", self.undo, "Take back the last removal, reset or replacement")
        self._tools = row(
            button(f"Add {noun}", lambda: self.replace([*self.value, [""] * len(columns)])),
            button("Reset", lambda: self.replace(self._start), "Go back to the starting table"),
            self._undo,
        )
        headings = [w.HTML(heading(h), layout=self._width(c)) for c, h in columns.items()]
        header = w.HBox([*headings, w.HTML(layout={"flex": "0 0 32px"})])
        self.children = [*([] if self._single else [header]), self._body, self._tools, self._notice]
        self.observe(self._fill, "value")
        self.restart(rows)
        self._earlier.clear()
        self._undo.disabled = True

    def restart(self, rows: Iterable[Sequence[Any]]) -> None:
        """Show these rows, and make them what Reset goes back to."""
        self.replace(rows)
        self._start = self.value

    @property
    def frame(self) -> pd.DataFrame:
        """The entries as a DataFrame, without blank rows. A bad entry raises InputError."""
        records: dict[int, dict[str, Any]] = {}
        for index, cells in enumerate(self.value):
            if "".join(cells).strip():
                records[index] = self._record(index, cells)
        if not records:
            raise InputError(f"The table is empty. Add a {self._noun}, or press Reset.")
        frame = pd.DataFrame(list(records.values()))
        if "name" in frame and (again := frame["name"].str.casefold().duplicated()).any():
            name = frame["name"][again].iloc[0]
            raise InputError(f'"{name}" is in the table twice. Rename or remove one.')
        return frame

    def replace(self, rows: Iterable[Sequence[Any]]) -> bool:
        """Show these rows, and return whether they fit. Undo brings back the present ones."""
        new = tuple(tuple(map(_as_text, cells)) for cells in rows)
        if len(new) > self._most:
            self.say(f"That makes {len(new):,} rows, and this table holds {self._most}.")
            return False
        self._earlier.append(self.value)
        self._undo.disabled = False
        self.say()
        self.value = new
        return True

    def undo(self) -> None:
        if self._earlier:
            self.value = self._earlier.pop()
        self._undo.disabled = not self._earlier

    def add_tools(self, *tools: Any) -> None:
        self._tools.children = [*self._tools.children, *tools]

    def add_files(self, name: str, read: Callable[[bytes], Iterable[Sequence[Any]]]) -> None:
        """Add Load, which turns a file into rows with `read`, and Save, which offers `name`."""
        save = w.HTML()

        def offer(_: Any = None) -> None:
            rows = [[*map(_typed, self._columns, cells)] for cells in self.value if any(cells)]
            headings = list(self._columns.values())
            if self._single:
                headings = [self._noun.title(), *headings]
                rows = [[number, *cells] for number, cells in enumerate(rows, 1)]
            save.value = download("Save", name, csv_bytes(headings, rows))

        def load(file: str, content: bytes) -> None:
            try:
                with cautions() as notes:
                    rows = list(read(content))
            except InputError as error:
                self.say(f"{file} was not loaded. {error}")
            else:
                if self.replace(rows):
                    self.say(*notes)

        self.add_tools(upload("Load", load), save)
        self.observe(offer, "value")
        offer()

    def say(self, *sentences: object) -> None:
        self._notice.value = notice(*sentences)

    def _record(self, index: int, cells: Sequence[str]) -> dict[str, Any]:
        record: dict[str, Any] = {}
        for (column, title), text in zip(self._columns.items(), cells, strict=True):
            where = f"{self._noun.title() if self._single else 'Row'} {index + 1}, {title}"
            if not text.strip():
                raise InputError(f"{where} is empty. Fill it in, or remove the row.")
            record[column] = text.strip() if column == "name" else typed_number(where, text)
            if column not in ("name", "salvage") and record[column] < 0:
                raise InputError(f"{where} is {text.strip()}, but it must be at least 0.")
        return record

    def _width(self, column: str) -> dict[str, str]:
        return {"flex": f"{1.6 if column == 'name' else 1} 1 0", "min_width": "0", "width": "auto"}

    def _line(self, index: int) -> Any:
        label = f"{self._noun.title()} {index + 1}"
        cells = [
            w.Text(placeholder=title, tooltip=f"{label}, {title}", layout=self._width(column))
            for column, title in self._columns.items()
        ]
        for cell in cells:
            cell.observe(self._edited, "value")
        if self._single:
            cells[0].description, cells[0].style.description_width = label, "52px"
        remove = button("×", partial(self._remove, index), f"Remove {label.lower()}", "32px")
        return w.HBox([*cells, remove], layout={"width": "170px" if self._single else "100%"})

    def _remove(self, index: int) -> None:
        self.replace(self.value[:index] + self.value[index + 1 :])

    def _edited(self, _: Any) -> None:
        if not self._filling:
            lines = self._body.children
            self.value = tuple(tuple(cell.value for cell in line.children[:-1]) for line in lines)

    def _fill(self, _: Any) -> None:
        """Make the boxes match `value`, keeping those that exist so that focus is not lost."""
        self._filling = True
        old, size = list(self._body.children), len(self.value)
        lines = old[:size] + [self._line(index) for index in range(len(old), size)]
        for line, texts in zip(lines, self.value, strict=True):
            for cell, text in zip(line.children, texts, strict=False):
                cell.value = text
        self._body.children = lines
        for line in old[size:]:
            discard(line)
        self._filling = False


class TableExplorer(Explorer):
    """An explorer whose `table` control can be read back."""

    @property
    def table(self) -> pd.DataFrame:
        """What is in the table now."""
        return self.controls["table"].frame


def _as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return "" if pd.isna(value) else repr(float(value)).removesuffix(".0")


def _typed(column: str, text: str) -> Any:
    """An entry as it should be saved: a number where it is one, and otherwise as typed."""
    try:
        return text.strip() if column == "name" else typed_number(column, text)
    except InputError:
        return text
