"""Running one student's answers against the source's own tests, with nbgrader."""

import re
import subprocess
import tempfile
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade, is_grade, is_solution

from .._core.checks import InputError
from .source import QUIET, Source, grade_id, is_written

_MOST_KERNELS, _MOST_OUTPUTS, _MOST_TEXT = 6, 200, 4000
_WORST_FIRST = ("timed out", "crashed", "error")


@dataclass
class Result:
    """`marks`, `answers` and `reasons` are keyed by question. `notes` concern the whole."""

    status: str
    notes: list[str] = field(default_factory=list)
    marks: dict[str, float] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    reasons: dict[str, str] = field(default_factory=dict)


def run_submission(source: Source, student: str, handed_in: Any, timeout: int) -> Result:
    """Mark a notebook with the numbers of `student`, whoever it was released to."""
    result = Result("graded")
    cells = _assemble(source, student, handed_in, result)
    stopped = _run(cells, timeout)
    faults = set(stopped.values())
    for index, cell in enumerate(cells):
        errors = [output for output in cell.outputs if output.output_type == "error"]
        said = [f"{error.ename}: {error.evalue}"[:_MOST_TEXT] for error in errors]
        if any(error.ename == "CellTimeoutError" for error in errors):
            stopped[index] = "timed out"
        if index in stopped:
            said = [f"This cell {stopped[index]}."]
        faults.add(stopped.get(index, "error" if errors else ""))
        if is_grade(cell):
            printed = "".join(output.get("text", "") for output in cell.outputs)[:_MOST_TEXT]
            result.reasons[grade_id(cell)] = printed + "\n".join(said)
            result.marks[grade_id(cell)] = 0.0 if index in stopped else _earned(cell)
        elif said:
            result.notes.append(f"{cell.source[:200].strip()}\n→ {said[0]}")
    result.status = next((fault for fault in _WORST_FIRST if fault in faults), "graded")
    return result


def _assemble(source: Source, student: str, handed_in: Any, result: Result) -> list[Any]:
    """Return the source's code with the student's answers, and any cells that they added."""
    ours = source.solved(student).cells
    known = set(map(grade_id, ours)) - {""}
    plain = {cell.source for cell in ours if not grade_id(cell)}
    theirs: dict[str, str] = {}
    added: dict[str, list[Any]] = {"": []}  # keyed by the known cell that they follow
    for cell in handed_in.cells:
        name = grade_id(cell)
        ours_again = cell.source in plain or name in known - source.answers
        if name in known and name not in theirs:
            theirs[name], added[name] = cell.source, []
        elif cell.cell_type == "code" and not ours_again:
            next(reversed(added.values())).append(new_code_cell(cell.source))
    if not source.answers & theirs.keys():
        raise InputError("It has none of this set's answer cells. Work in the released notebook.")
    cells, given, answer = added[""], "", ""
    for cell in ours:
        name = grade_id(cell)
        if is_solution(cell):
            cell.source = theirs.get(name, "")
            answer += cell.source + "\n"
        if name in source.points:
            result.answers[name], answer = answer.strip(), ""
        if cell.cell_type == "code":
            made = new_code_cell(cell.source)
            if is_grade(cell) and not is_written(cell):
                # The given cells run again, so that an answer cannot bring its own numbers.
                made.source, made.metadata.nbgrader = given + cell.source, cell.metadata.nbgrader
            elif not is_solution(cell):
                given += cell.source + "\n"
            cells.append(made)
        cells += added.get(name, []) if name else []
    return cells


def _run(cells: list[Any], timeout: int) -> dict[int, str]:
    """Run the cells. If one takes the kernel down, start again without it, and say which."""
    stopped: dict[int, str] = {}
    for _ in range(_MOST_KERNELS):
        for index, cell in enumerate(cells):
            cell.update(outputs=[], execution_count=None)
            cell.metadata.tags = ["skip-execution"] * (index in stopped)
        runner = _Runner(timeout=timeout, log=QUIET, shutdown_kernel="immediate")
        runner.nb = new_notebook()
        runner.nb.cells = cells
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            try:
                runner.execute(cwd=scratch, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                break
            except CellTimeoutError:
                stopped[runner.reached] = "timed out"
            except DeadKernelError:
                stopped[runner.reached] = "crashed"
    return stopped


def _earned(cell: Any) -> float:
    """nbgrader's mark, except that it would give full marks for a test that showed nothing."""
    cell = deepcopy(cell)
    results = [output for output in cell.outputs if output.output_type == "execute_result"]
    if re.search(r"\bmark\(", cell.source):
        total = results[-1].data.get("text/plain", "") if results else ""
        if not re.fullmatch(r"\d+\.?\d*", total):
            return 0.0
        points = cell.metadata.nbgrader.points
        results[-1].data["text/plain"] = str(min(round(float(total), 2), points))
        cell.outputs = [o for o in cell.outputs if o.output_type == "error"] + results[-1:]
    try:
        return float(determine_grade(cell)[0]) if cell.execution_count else 0.0
    except (KeyError, ValueError):
        return 0.0


class _Runner(Execute):
    reached = 0

    def create_kernel_manager(self) -> Any:
        """Use this very Python, whichever kernels the user has installed."""
        self.km = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        self.km.log = QUIET
        return self.km

    def on_cell_execute(self, cell: Any, cell_index: int) -> None:
        self.reached = cell_index

    def on_cell_executed(self, **event: Any) -> None:
        super().on_cell_executed(**event)
        payload = event["execute_reply"]["content"].get("payload", [])
        if any(item.get("source") == "ask_exit" for item in payload):
            raise DeadKernelError("The cell called exit().")

    def output(self, outs: list[Any], msg: Any, display_id: Any, cell_index: int) -> Any:
        """Keep a cell that prints for ever from filling the memory."""
        if msg["msg_type"] == "stream":
            msg["content"]["text"] = msg["content"]["text"][:_MOST_TEXT]
        if len(outs) < _MOST_OUTPUTS or msg["msg_type"] in ("error", "execute_result"):
            return super().output(outs, msg, display_id, cell_index)
        return None
