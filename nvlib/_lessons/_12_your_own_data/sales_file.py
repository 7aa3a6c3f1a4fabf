"""A control that takes a sales file, shows how it was read, and keeps it for next time."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import ipywidgets as w
import pandas as pd
from traitlets import Int

from ..._core.checks import InputError
from ..._tables.doubts import as_doubt
from ..._tables.opening import read_bytes
from ..._tables.sales.apply.book import Book
from ..._tables.sales.apply.pivot import Sales, apply
from ..._tables.sales.propose.later_export import ChangedError, what_still_holds
from ..._tables.sales.propose.proposal import Proposal
from ..._tables.sales.reading import Reading
from ..._tables.sheet import CellError, Column
from ..._widgets.controls import button, fold, row, said, set_shown
from ..._widgets.memory import Memory
from ..._widgets.readout import notice, to_html
from ..._widgets.undo import State
from ..._widgets.upload import upload
from ..._workspace.saved_work import FOLDER
from .questions import Questions, for_a_shop
from .sentences import summary, totals

_PICK, _LOOK_AGAIN = "or pick one in the course folder", "(look again)"
_CHECK = "Check the columns and the totals below. Change what is wrong, and then confirm."
_CLEARED = (
    "The file has changed, so your choices about its dates and rows to leave out are cleared."
)
_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xls"}
# A reading's answers to these are for one file alone. They are cleared for the next.
_OF_ONE_FILE = frozenset({"year", "skip", "in_order"})


@dataclass(frozen=True)
class _File:
    """`changes` says how it differs from the file whose reading was last confirmed."""

    name: str
    content: bytes
    answers: Reading
    confirmed: bool = True
    changes: str = ""


class SalesFile(w.VBox):
    """`reading` is of the present file, and `problem` says why it has no `sales`.

    An upload `is_ready` once its reading is confirmed, or if the last confirmed reading fits it.

    `value` counts the readings, so that an explorer can follow them.
    """

    value: Any = Int()

    def __init__(self, name: str, content: bytes, memory: Memory, own: bool) -> None:
        """`own` says that the file it opens on is the user's, and not the course's sample."""
        self.reading, self.result, self.problem = Reading(), Sales(), ""
        self.columns: list[Column] = []
        self._titles: list[str] = []
        self._last_confirmed: Reading | None = None
        self._memory, self._kept_as, self._own = memory, "", own
        self._example, self._on_upload = _File(name, content, Reading()), False
        self._digest = Book.digest_of(content)
        self._upload: _File | None = None
        self._contents: dict[str, bytes] = {}  # each upload, by the name that it is kept as
        self._bad_rows: tuple[str, ...] = ()
        self.questions = Questions(self._answered)
        self.menus = self.questions.menus
        self._report, self._saving, self._totals = said(), said(), w.HTML()
        self._swap = button(
            "Reset file", self._swap_files, "Swap between your file and the example"
        )
        self._skip = button("", self._skip_bad_rows, "Read the file without them", "fit-content")
        self._confirm = button(
            "Yes, that is right", self.confirm, "Use this reading", "fit-content"
        )
        self._confirm.button_style = "primary"
        self._fold = fold("See or change how the file is read", self.questions, self._totals)
        super().__init__(
            [self._tools(), self._report, self._skip, self._saving, self._fold, self._confirm]
        )
        self.add_class("nv-wide")
        if not memory.recall(self._take):
            self._upload, self._on_upload = None, False
        self._read()
        if self._upload and self._on_upload and self.is_ready:  # an older release kept no reading
            self._last_confirmed = self._last_confirmed or self.reading
        self._fold.children[0].value |= own and not self._on_upload
        self._saving.value = notice(memory.problem)

    @property
    def sales(self) -> pd.DataFrame:
        return self.result.table

    @property
    def is_ready(self) -> bool:
        return self._file.confirmed and not self.problem

    @property
    def on_sample(self) -> bool:
        return not (self._own or self._on_upload)

    @property
    def state(self) -> State:
        """Which file is read, and how."""
        state: State = {"shown": self._on_upload, "own": None}
        state["answers"] = self._example.answers.to_json()
        state["example"] = self._digest
        state["reading"] = self._last_confirmed and self._last_confirmed.to_json()
        if own := self._upload:
            state["own"] = {
                "name": own.name,
                "file": self._kept_as,
                "answers": own.answers.to_json(),
                "confirmed": own.confirmed,
                "changes": own.changes,
            }
        return json.loads(json.dumps(state))  # so that it equals one that was saved

    def go_to(self, state: State) -> None:
        if state != self.state:
            try:
                self._take(state)
            except OSError:
                self._saving.value = notice(f"{state['own']['name']} is no longer in {FOLDER}.")
            else:
                self._read_and_keep()

    def load_path(self, path: str) -> None:
        path = path.strip().strip("\"'")  # "Copy as path" adds quotes
        try:
            self.load(Path(path).name, read_bytes(path))
        except InputError as error:
            self._report.value = notice(error)

    def load(self, name: str, content: bytes) -> None:
        self._upload, self._on_upload = _File(name, content, Reading(), confirmed=False), True
        self._kept_as = self._memory.keep_bytes(content)
        self._contents[self._kept_as] = content
        if self._last_confirmed:
            self._carry_over(_for_another_file(self._last_confirmed))
        self._read_and_keep()

    def confirm(self) -> None:
        if self._on_upload and not self.problem:
            self._upload = replace(self._file, answers=self.reading, confirmed=True, changes="")
            self._last_confirmed = self.reading
            self._fold.children[0].value = False
            self._read_and_keep()

    def _carry_over(self, earlier: Reading) -> None:
        """Start from the last confirmed reading. If it fits, the owner need do nothing."""
        assert self._last_confirmed
        if Book.digest_of(self._file.content) == earlier.file:
            earlier = self._last_confirmed
        try:
            self._apply(earlier)
        except ChangedError as error:
            answers = what_still_holds(earlier, [column.name for column in self.columns])
            self._upload = replace(self._file, answers=answers, changes=as_doubt(error).cause)
        except InputError:
            self._upload = replace(self._file, answers=earlier)
        else:
            self._upload = replace(self._file, answers=earlier, confirmed=True)
            self._last_confirmed = self.reading

    def _tools(self) -> Any:
        self.picker = w.Dropdown(tooltip="A file in the course folder", layout={"width": "260px"})
        self._list_files()
        self.picker.observe(self._picked, "value")
        path = w.Text(
            placeholder="or type its path", tooltip="A file's path", layout={"width": "170px"}
        )
        open_path = button("Open", lambda: self.load_path(path.value))
        return row(upload("Upload", self.load), self.picker, path, open_path, self._swap)

    def _list_files(self) -> None:
        self.picker.options = {_PICK: "", **_course_files(), _LOOK_AGAIN: _LOOK_AGAIN}
        self.picker.value = ""

    def _picked(self, change: Any) -> None:
        if change.new:
            self._list_files()
            if change.new != _LOOK_AGAIN:
                self.load_path(change.new)

    @property
    def _file(self) -> _File:
        return self._upload if self._upload and self._on_upload else self._example

    def _swap_files(self) -> None:
        self._on_upload = not self._on_upload
        self._read_and_keep()

    def _skip_bad_rows(self) -> None:
        answers = self._file.answers
        self._answered(replace(answers, skip=[*answers.skip, *self._bad_rows]))

    def _answered(self, answers: Reading) -> None:
        if self._on_upload:
            self._upload = replace(self._file, answers=answers, confirmed=False)
        else:
            self._example = replace(self._file, answers=answers, changes="")
        self._read_and_keep()

    def _read_and_keep(self) -> None:
        self._memory.keep(self.state)
        self._saving.value = notice(self._memory.problem)
        self._read()

    def _take(self, state: State) -> None:
        upload = None
        if own := state["own"]:
            if (kept_as := own["file"]) not in self._contents:
                self._contents[kept_as] = self._memory.recall_bytes(kept_as)
            upload = _File(
                str(own["name"]),
                self._contents[kept_as],
                Reading.from_json(own["answers"]),
                own.get("confirmed", True),  # an older release asked for no confirmation
                own.get("changes", ""),
            )
            self._kept_as = kept_as
        self._upload, self._on_upload = upload, bool(own and state["shown"])
        answers, changes = Reading.from_json(state["answers"]), ""
        changed = state.get("example", self._digest) != self._digest  # an older release kept none
        if changed and (afresh := replace(_for_another_file(answers), swapped=None)) != answers:
            answers, changes = afresh, _CLEARED
        self._example = replace(self._example, answers=answers, changes=changes)
        kept = state.get("reading")
        self._last_confirmed = Reading.from_json(kept) if kept else None

    def _apply(self, answers: Reading) -> None:
        """Read the present file, and keep as much as was found before any InputError."""
        self.reading, self.result, self.columns = answers, Sales(), []
        book = Book(self._file.content, answers)
        proposal = Proposal(book, answers, _OF_ONE_FILE)
        try:
            self.result = apply(book, proposal.make())
        finally:
            self.reading, self.columns, self._titles = (
                proposal.reading,
                proposal.columns,
                list(book.grids),
            )
        self.result.notes = list(dict.fromkeys(proposal.doubts + self.result.notes))
        self.sales.attrs["period"] = self.reading.period

    def _read(self) -> None:
        file = self._file
        self._report.value = to_html(f"Reading {file.name} ({len(file.content) / 1e6:.1f} MB) ...")
        self.problem, self._bad_rows, self._titles = "", (), []
        try:
            self._apply(file.answers)
        except InputError as error:
            self.problem, self._totals.value = str(error), ""
            by_row = as_doubt(error).arguments in ((), ("skip_unreadable",))
            self._bad_rows = error.rows if isinstance(error, CellError) and by_row else ()
            self._report.value = notice(file.changes, f"{file.name}: {for_a_shop(error)}")
            self.questions.point_to([error])
        else:
            sentence = to_html(f"{file.name}: {summary(self.sales)}")
            notes = notice(file.changes, *map(for_a_shop, self.result.notes))
            self._report.value = sentence + notes + to_html("" if file.confirmed else _CHECK)
            self._totals.value = to_html(totals(self.sales))
            self.questions.point_to([] if file.confirmed else self.result.notes)
        self._fold.children[0].value |= not self.is_ready
        set_shown(self._confirm, not (file.confirmed or self.problem))
        bad = len(self._bad_rows)
        self._skip.description = (
            f"Leave out the {bad:,} such rows" if bad > 1 else "Leave out that row"
        )
        set_shown(self._skip, bad)
        self._swap.disabled = self._upload is None
        self._swap.description = (
            "Undo reset" if self._upload and not self._on_upload else "Reset file"
        )
        self.questions.show(file.answers, self.reading, self.columns, self._titles)
        self.value += 1


def _for_another_file(answers: Reading) -> Reading:
    return replace(answers, year=None, skip=[], in_order=None, swapped=answers.swapped or None)


def _course_files() -> dict[str, str]:
    """The tables in the course's folder and in the folders just inside it."""
    course = Path.cwd().parent if Path.cwd().name == "notebooks" else Path.cwd()
    paths = sorted([*course.glob("*"), *course.glob("[!.]*/*")])
    tables = (p for p in paths if p.suffix.lower() in _SUFFIXES and p.parent.name != FOLDER)
    return {path.relative_to(course).as_posix(): str(path) for path in tables}
