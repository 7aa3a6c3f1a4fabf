"""A homework set's source, and the copy of it that each student gets."""

import ast
import logging
import re
from collections.abc import Mapping
from copy import deepcopy
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
from nbgrader import preprocessors as nbg
from nbgrader.nbgraderformat import MetadataValidator, ValidationError
from nbgrader.utils import is_grade, is_solution, is_task

from .._core.checks import InputError
from .._files.atomic import write_new
from .._files.notebooks import read_notebook
from ..homework import draw

QUIET = logging.Logger("nvlib.quiet", logging.CRITICAL + 1)
_STUB = {"python": "pass  # replace this line with your work"}


def grade_id(cell: Any) -> str:
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))


def is_written(cell: Any) -> bool:
    """Whether a cell's marks are left to the instructor."""
    return is_task(cell) or (is_grade(cell) and is_solution(cell))


class Source:
    """An nbgrader source notebook. Cells tagged `numbers` differ from student to student."""

    def __init__(self, path: Path) -> None:
        self.name, self._notebook = path.stem, read_notebook(path)
        cells = self._notebook.cells
        try:
            MetadataValidator().validate_nb(self._notebook)
        except ValidationError as error:
            raise InputError(f"{path.name} has bad nbgrader metadata: {error.message}") from None
        #: Each question's points, in order.
        self.points = {
            grade_id(c): c.metadata.nbgrader.points for c in cells if is_grade(c) or is_task(c)
        }
        self.written = [grade_id(cell) for cell in cells if is_written(cell)]
        self.answers = {grade_id(cell) for cell in cells if is_solution(cell)}
        if not self.points or not self.answers:
            raise InputError(f"{path.name} is not a homework source: it has no graded answers.")
        if "released_to" in self._notebook.metadata:
            raise InputError(f"{path.name} is a student's copy. Name the set's source instead.")

    def solved(self, student: str) -> Any:
        """Return the source, with the student's numbers written out."""
        notebook = deepcopy(self._notebook)
        for cell in notebook.cells:
            if "numbers" in cell.metadata.get("tags", []):
                cell.source = _written_out(cell.source, student)
        return notebook

    def blank(self, student: str) -> Any:
        """Return the student's copy: no solutions, hidden tests, mark scheme or outputs."""
        notebook = self.solved(student)
        steps = [nbg.LockCells(), nbg.ClearSolutions(code_stub=_STUB, log=QUIET), nbg.ClearOutput()]
        steps += [nbg.ClearHiddenTests(), nbg.ClearMarkScheme(), nbg.ComputeChecksums()]
        try:
            for step in steps:
                notebook, _ = step.preprocess(notebook, {})
        except (RuntimeError, ValueError) as error:
            raise InputError(f"{self.name} cannot be released: {error}") from None
        notebook.metadata.pop("widgets", None)
        notebook.metadata.released_to = student
        return notebook


def release(source: Source, roster: Mapping[str, str], folder: Path) -> None:
    """Write each student's copy, unless it is there already."""
    copies = {id_: nbformat.writes(source.blank(id_)).encode("utf-8") for id_ in roster}
    written = sum(write_new(folder / i / f"{source.name}.ipynb", c) for i, c in copies.items())
    print(
        f"{source.name} is in {folder}: {written} written, {len(roster) - written} already there."
    )


def _written_out(code: str, student: str) -> str:
    """Run a cell of numbers, and return it with each name set to a plain value."""
    names: dict[str, Any] = {}
    lines, kept = code.splitlines(), [f"# The numbers for student {student}"]
    try:
        for node in ast.parse(code).body:
            exec(compile(ast.Module([node], []), "numbers", "exec"), names)
            if names.get("draw") is draw:
                names["draw"] = partial(draw, student=student)
            last = lines[(node.end_lineno or 1) - 1].encode("utf-8")[node.end_col_offset :]
            comment = re.sub(r"^[^#]*(?=#|$)", "  ", last.decode("utf-8")).rstrip()
            for part in (p for target in getattr(node, "targets", []) for p in ast.walk(target)):
                if isinstance(part, ast.Name) and not part.id.startswith("_"):
                    kept.append(f"{part.id} = {_literal(part.id, names[part.id])}{comment}")
    except Exception as error:  # the cell is the instructor's own code
        raise InputError(f"The numbers cell fails for student {student}: {error}") from None
    return "\n".join(kept)


def _literal(name: str, value: Any) -> str:
    text = repr(value.tolist() if hasattr(value, "tolist") else value)
    try:
        ast.literal_eval(text)
    except (SyntaxError, ValueError):
        raise InputError(f"{name} must be a number, a string or a list of them.") from None
    return text
