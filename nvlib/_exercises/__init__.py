"""Exercises that check themselves."""

from collections.abc import Iterator
from importlib import import_module
from typing import Any

from .._core.checks import InputError
from .marking import Exercise, Verdict

_MODULES = ("game", "core", "cooperative", "shop", "real_data")


def groups() -> Iterator[dict[str, Exercise]]:
    """Each module's exercises. A module works out its answers when it is first reached."""
    return (import_module(f"{__name__}.{name}").EXERCISES for name in _MODULES)


def check(name: str, answer: Any = ...) -> Verdict:
    """Say whether `answer` is right for the named exercise, or hint at the likely mistake.

    >>> check("oat_ratio", ...)
    Not answered yet. Replace the ... with your answer, then run the cell again.
    """
    for exercises in groups():
        if name in exercises:
            return exercises[name].mark(answer)
    raise InputError(f"name is {name!r}, which is no exercise. Keep the name the lesson gave.")
