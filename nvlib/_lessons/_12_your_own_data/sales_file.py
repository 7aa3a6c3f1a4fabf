"""A control that takes a sales file, shows how it was read, and lets doubts be settled."""

from pathlib import Path
from typing import Any

import ipywidgets as w
import pandas as pd
from traitlets import Int

from ..._core.checks import InputError, cautions
from ..._files.grid import read_bytes
from ..._files.sales import read_sales
from ..._files.sheet import Sheet
from ..._widgets.controls import button, choice, fold, panel, row, said, upload
from ..._widgets.memory import Memory
from ..._widgets.readout import notice, to_html

_AUTO = {"Work it out": None}
_MENUS: dict[str, tuple[str, dict[str, Any]]] = {
    "dayfirst": ("01/02 means", {"1 February": True, "2 January": False}),
    "decimal": ("1.240 means", {"About one and a quarter": ".", "Over a thousand": ","}),
    "date": ("Date column", {}),
    "product": ("Product column", {"None: a column for each": False}),
    "quantity": ("Quantity column", {"None: count the rows": False}),
}


class SalesFile(w.VBox):
    """`sales` is the last good reading, and `problem` says why the present file has none.

    `value` counts the readings, so that an explorer can follow them.
    """

    value: Any = Int()

    def __init__(self, name: str, content: bytes, memory: Memory) -> None:
        self.sales, self.problem = pd.DataFrame(), ""
        self.menus = {key: choice(label, _AUTO | own) for key, (label, own) in _MENUS.items()}
        self._report, self._resetting = said(), False
        self._example, self._memory = (name, content), memory
        self._last = ""  # the name that the user's latest file is kept under
        self._own: tuple[str, bytes, dict[str, Any]] | None = None
        self._swap = button(
            "Reset file", self._swap_files, "Swap between your file and the example"
        )
        self._saving = said()
        self._preview = w.HTML()
        path = w.Text(
            placeholder="or type a file's path", tooltip="A file's path", layout={"width": "250px"}
        )
        open_path = button("Open", lambda: self.load_path(path.value))
        tools = row(upload("Upload", self.load), path, open_path, self._swap)
        label = "See or change how the file is read"
        self._fold = fold(label, panel(self.menus.values()), self._preview)
        super().__init__([tools, self._report, self._saving, self._fold])
        self.add_class("nv-wide")
        for menu in self.menus.values():
            menu.observe(self._answered, "value")
        if not memory.recall(self._recall):
            self._own = None
            self._show(name, content, {})
        self._saving.value = notice(memory.problem)

    def load_path(self, path: str) -> None:
        path = path.strip().strip("\"'")  # "Copy as path" adds quotes
        try:
            self.load(Path(path).name, read_bytes(path))
        except InputError as error:
            self._report.value = notice(error)

    def load(self, name: str, content: bytes) -> None:
        self._own, self._last = (name, content, {}), self._memory.keep_bytes(content)
        self._show(*self._own)
        self._keep()

    @property
    def _on_own(self) -> bool:
        return self._own is not None and self._content is self._own[1]

    def _swap_files(self) -> None:
        if self._own:
            self._show(*((*self._example, {}) if self._on_own else self._own))
            self._keep()

    def _answered(self, _: Any) -> None:
        if not self._resetting:
            self._read()
            self._keep()

    def _keep(self) -> None:
        answers = {key: menu.value for key, menu in self.menus.items()}
        if self._own and self._on_own:
            self._own = (*self._own[:2], answers)
        own = (
            {"name": self._own[0], "file": self._last, "answers": self._own[2]}
            if self._own
            else None
        )
        self._memory.keep({"own": own, "shown": self._on_own, "answers": answers})
        self._saving.value = notice(self._memory.problem)

    def _recall(self, saved: dict[str, Any]) -> None:
        if own := saved["own"]:
            self._last = own["file"]
            self._own = (
                str(own["name"]),
                self._memory.recall_bytes(self._last),
                dict(own["answers"]),
            )
        self._show(
            *(self._own if self._own and saved["shown"] else (*self._example, saved["answers"]))
        )

    def _show(self, name: str, content: bytes, answers: dict[str, Any]) -> None:
        self._name, self._content, self._resetting = name, content, True
        try:
            headings = {c.name: c.name for c in Sheet(content, ".").columns[:50]}
        except InputError:
            headings = {}  # reading it will say why
        for key, menu in self.menus.items():
            columns = headings if key in ("date", "product", "quantity") else {}
            menu.options = options = columns | _AUTO | _MENUS[key][1]
            answered = (label for label, value in options.items() if value == answers.get(key))
            menu.label = next(answered, next(iter(_AUTO)))
        self._resetting = False
        self._swap.disabled = self._own is None
        self._swap.description = "Reset file" if self._on_own or not self._own else "Undo reset"
        self._read()

    def _read(self) -> None:
        try:
            with cautions() as notes:
                self.sales = read_sales(
                    self._content, **{k: m.value for k, m in self.menus.items()}
                )
        except InputError as error:
            self.problem, self._preview.value = str(error), ""
            asked = [label for key, (label, _) in _MENUS.items() if f"{key}=" in self.problem]
            advice = f'Settle it with the menu "{asked[0]}".' if asked else ""
            cause = self.problem.partition(" Pass ")[0] if asked else self.problem
            self._report.value = notice(f"{self._name}: {cause} {advice}")
            self._fold.children[0].value |= bool(asked)
        else:
            self.problem, (days, products) = "", self.sales.shape
            dated = isinstance(self.sales.index, pd.DatetimeIndex)
            labels = self.sales.index.strftime("%d %b %Y") if dated else self.sales.index + 1
            span = f", {labels[0]} to {labels[-1]}" if dated else ", with no dates"
            summary = (
                f"{self._name}: {days:,} days of {products} product{'s' * (products > 1)}{span}."
            )
            self._report.value = to_html(summary) + notice(*notes)
            last = self.sales.iloc[-4:, :6].map("{:,.10g}".format).to_dict("records")
            rows = zip(labels[-4:], last, strict=True)
            self._preview.value = to_html([{"Last days": day, **sold} for day, sold in rows])
        self.value += 1
