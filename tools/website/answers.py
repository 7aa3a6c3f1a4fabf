"""The exercises and the practice problems, as the book's scripts need them."""

import re
from typing import Any

import numpy as np

from nvlib._lessons import groups
from nvlib._lessons._13_textbook_problems.practice import _solution_row
from nvlib._problems.bank import LABELS, problem
from nvlib._problems.judging import PERCENTAGE, PERHAPS, Exercise
from nvlib._problems.problem import Step

PROBLEMS_OF_A_KIND = 20


def exercise_in(code: str) -> tuple[str, Exercise] | None:
    """The exercise that a cell checks, and its name."""
    if found := re.search(r'\bcheck\("(\w+)"', code):
        return found[1], next(group[found[1]] for group in groups() if found[1] in group)
    return None


def marking(exercise: Exercise) -> dict[str, Any]:
    """What judge.js needs. A hint holds all its words, so that they are written only in Python."""
    right = np.ravel(exercise.right).astype(float)
    mistakes = [
        {"hint": PERHAPS + hint, "figures": np.ravel(wrong).astype(float).tolist(), "scale": 1}
        for hint, wrong in exercise.mistakes.items()
    ]
    if 0 < abs(right).max() <= 1:
        mistakes.append({"hint": PERHAPS + PERCENTAGE, "figures": right.tolist(), "scale": 100})
    return {
        "right": right.tolist(),
        "tolerance": float(exercise.tolerance),
        "nudge": exercise.nudge,
        "parts": exercise.parts,
        "mistakes": mistakes,
    }


def practice() -> dict[str, list[dict[str, Any]]]:
    """The first problems of each kind in the bank."""
    return {
        label: [
            {"text": one.text, "steps": [_step(step) for step in one.steps]}
            for one in (problem(kind, number + 1) for number in range(PROBLEMS_OF_A_KIND))
        ]
        for kind, label in LABELS.items()
    }


def _step(step: Step) -> dict[str, Any]:
    return {"label": step.label, "solution": _solution_row(step), **marking(step._exercise)}
