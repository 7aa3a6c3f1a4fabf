"""What a homework notebook calls: `draw` for a student's numbers, `ready` and `mark` for tests."""

import io
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from copy import deepcopy
from decimal import Decimal
from typing import Any

import numpy as np

from ._core.checks import LARGEST, InputError, count, number, numbers, positive
from ._lessons.marking import Verdict, is_blank
from ._models.sampling import repeatable

__all__ = ["draw", "mark", "ready"]

_MOST_DRAWN = 1_000_000  # every number is written out in the student's notebook


def draw(
    name: str,
    low: float,
    high: float,
    step: float = 1,
    size: int | None = None,
    student: str = "example",
) -> Any:
    """Return one of low, low + step, ... high, or a list of `size` of them.

    The choice depends only on `name` and `student`, whom `nvlib release` and `grade` fill in.

    >>> draw("cost", 60, 90) == draw("cost", 60, 90)
    True
    """
    number("high", high, number("low", low, -LARGEST))
    positive("step", step)
    first, last, gap = (Decimal(str(value)) for value in (low, high, step))
    kind = int if isinstance(low, int) and isinstance(step, int) else float
    shares = repeatable(
        1 if size is None else count("size", size, high=_MOST_DRAWN), student.casefold(), name
    )
    drawn = [kind(first + gap * int(share * int((last - first) // gap + 1))) for share in shares]
    return drawn[0] if size is None else drawn


def ready(*names: str) -> Verdict:
    """Say whether the notebook has set each name. It does not say whether they are right."""
    notebook = sys._getframe(1).f_globals
    if unset := [name for name in names if is_blank(notebook.get(name))]:
        return Verdict("unanswered", f"Not set yet: {', '.join(unset)}.")
    return Verdict("unanswered", f"Will be marked after you hand in: {', '.join(names)}.")


def mark(
    name: str, right: Any, within: float, points: float = 1, cases: Sequence[Sequence[Any]] = ()
) -> float:
    """Return the points earned by the notebook's variable `name`, and print the reason.

    With `cases`, it and `right` are functions, and each tuple of arguments earns an equal share.
    """
    answer = sys._getframe(1).f_globals.get(name)
    if cases:
        faults = [_try(answer, right, within, case) for case in cases]
        faults = [f"case {i}: {fault}" for i, fault in enumerate(faults, 1) if fault]
    else:
        faults = list(filter(None, [_compare(answer, right, within)]))
    earned = round(points * (1 - len(faults) / max(len(cases), 1)), 2)
    print(f"{name}: {earned:g} of {points:g}", *faults, sep="\n    ")
    return float(earned)


def _try(function: Any, right: Any, within: float, case: Sequence[Any]) -> str:
    if not callable(function):
        return "no such function"
    try:
        # nbgrader gives nothing for a cell that writes to stderr, even a harmless warning.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            given = function(*deepcopy(case))
    except Exception as error:
        return f"stopped with {type(error).__name__}: {error}"
    fault = _compare(given, right(*deepcopy(case)), within)
    return fault and f"{fault}, for ({', '.join(str(value) for value in case)[:200]})"


def _compare(given: Any, right: Any, within: float) -> str:
    if is_blank(given):
        return "not answered"
    try:
        given, right = np.ravel(numbers("the answer", given, -LARGEST)), np.ravel(right)
    except InputError as error:
        return str(error)
    if given.shape == right.shape and abs(given - right).max() <= within:
        return ""
    shown = (", ".join(f"{value:.7g}" for value in values[:6]) for values in (given, right))
    return "got {}, expected {}".format(*shown)
