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
from ..._widgets.controls import button, choice, panel, row, upload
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

    def __init__(self, name: str, content: bytes) -> None:
        self.sales, self.problem = pd.DataFrame(), ""
        self.menus = {key: choice(label, _AUTO | own) for key, (label, own) in _MENUS.items()}
        self._report, self._resetting = w.HTML(), False
        self._preview = w.HTML()
        path = w.Text(placeholder="or type a file's path", layout={"width": "250px"})
        tools = row(
            upload("Upload", self.load), path, button("Open", lambda: self.load_path(path.value))
        )
        inside = w.VBox([panel(self.menus.values()), self._preview])
        self._fold = w.Accordion([inside], titles=["See or change how the file is read"])
        super().__init__([tools, self._report, self._fold])
        self.add_class("nv-wide")
        for menu in self.menus.values():
            menu.observe(self._read, "value")
        self.load(name, content)

    def load_path(self, path: str) -> None:
        path = path.strip().strip("\"'")  # "Copy as path" adds quotes
        try:
            self.load(Path(path).name, read_bytes(path))
        except InputError as error:
            self._report.value = notice(error)

    def load(self, name: str, content: bytes) -> None:
        self._name, self._content, self._resetting = name, content, True
        try:
            headings = {c.name: c.name for c in Sheet(content, ".").columns[:50]}
        except InputError:
            headings = {}  # reading it will say why
        for key, menu in self.menus.items():
            columns = headings if key in ("date", "product", "quantity") else {}
            menu.options = columns | _AUTO | _MENUS[key][1]
            menu.label = next(iter(_AUTO))
        self._resetting = False
        self._read()

    def _read(self, _: Any = None) -> None:
        if self._resetting:
            return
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
            self._fold.selected_index = 0 if asked else self._fold.selected_index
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
