"""Exercises that check themselves."""

from importlib import import_module
from typing import Any

from .._models.checks import InputError
from .marking import Exercise, Verdict

_MODULES = ("core", "complications")


def all_exercises() -> dict[str, Exercise]:
    modules = (import_module(f"{__name__}.{name}") for name in _MODULES)
    return {name: exercise for module in modules for name, exercise in module.EXERCISES.items()}


def check(name: str, answer: Any = ...) -> Verdict:
    """Say whether `answer` is right for the named exercise, or hint at the likely mistake.

    >>> check("oat_ratio", ...)
    Not answered yet. Replace the ... with your answer, then run the cell again.
    """
    exercises = all_exercises()
    if name not in exercises:
        raise InputError(f"name is {name!r}, which is no exercise. Keep the name the lesson gave.")
    return exercises[name].mark(answer)
