"""A folder for each notebook, with its example numbers, explorers and exercises."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from .._core.checks import InputError
from .._problems.judging import Exercise, Verdict
from .._workspace.progress import new_edition_notice, note_right


def groups() -> Iterator[dict[str, Exercise]]:
    """Each lesson's exercises. A lesson works out its answers when it is first reached."""
    return map(_exercises, _folders())


def check(name: str, answer: object = ...) -> Verdict:
    """Say whether your answer to an exercise is right, or give a hint.

    Parameters
    ----------
    name
        The exercise's name. Keep the one that the lesson gives.
    answer
        Your answer. Three dots (...) mean that you have not answered yet.

    Returns
    -------
    Verdict
        A message that shows itself under the cell. Its `status` is "right",
        "wrong" or "unanswered".

    Examples
    --------
    >>> from nvlib import check
    >>> check("oat_ratio", ...).status
    'unanswered'
    """
    # Loading a lesson works out its answers, so those whose source has the name are tried first.
    for folder in sorted(_folders(), key=lambda folder: f'"{name}"' not in _source(folder)):
        if name in (exercises := _exercises(folder)):
            verdict = exercises[name].mark(answer)
            problem = note_right(folder.lstrip("_"), name) if verdict else ""
            said = (verdict.message, problem, new_edition_notice())
            return Verdict(verdict.status, " ".join(filter(None, said)))
    raise InputError(f"name is {name!r}, which is no exercise. Keep the name the lesson gave.")


def _folders() -> list[str]:
    return sorted(found.name for found in iter_modules(__path__) if found.ispkg)


def _source(folder: str) -> str:
    return (Path(__file__).with_name(folder) / "exercises.py").read_text(encoding="utf-8")


def _exercises(folder: str) -> dict[str, Exercise]:
    return import_module(f"{__name__}.{folder}.exercises").EXERCISES
