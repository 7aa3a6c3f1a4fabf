"""Comparing a learner's answer with the right one, and with the usual wrong ones."""

from collections.abc import Collection, Mapping
from copy import deepcopy
from dataclasses import dataclass
from html import escape
from itertools import compress
from typing import Any

import numpy as np

from .._core.checks import LARGEST, InputError, numbers
from .commas import NO_COMMAS

UPSIDE_DOWN = "The ratio looks upside down. The cost of being short goes on top."
NO_SALVAGE = "The salvage seems to be forgotten. A leftover unit does not lose its whole cost."
VARIANCE = "A variance seems to stand where the standard deviation belongs."
INTERPOLATED = "That looks like an interpolated quantile. The best order is an observed demand."
PERCENTAGE = "Give it as a fraction of 1, not as a percentage."
PERHAPS = "Perhaps this is why: "

_LOOKS = {"right": ("✓", "#009E73"), "wrong": ("→", "#E69F00"), "unanswered": ("○", "#888888")}


@dataclass(frozen=True)
class Verdict:
    """`status` is "right", "wrong" or "unanswered". A Verdict is true only when right."""

    status: str
    message: str

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        sign, colour = _LOOKS[self.status]
        style = f"border-left: 4px solid {colour}; padding: 4px 10px"
        return f'<div style="{style}">{sign} {escape(self.message)}</div>'


_UNANSWERED = Verdict(
    "unanswered", "Not answered yet. Replace the ... with your answer, then run the cell again."
)


@dataclass(frozen=True)
class Exercise:
    """`mistakes` maps each hint to the answer that earns it, and `nudge` is for any other.

    Answers are numbers or tuples of them. With `cases`, answers are functions, which are tried on
    each tuple of arguments. `tolerance` must cover sound rounding by hand. For a normal order that
    is about 0.025 sd: the ratio to two places, and then z from a table.
    """

    right: Any
    tolerance: float
    nudge: str
    mistakes: Mapping[str, Any]
    cases: tuple[tuple[Any, ...], ...] = ()
    parts: tuple[str, ...] = ("Your answer",)  # each figure's name, which labels its box

    def mark(self, answer: Any) -> Verdict:
        if is_blank(answer):
            return _UNANSWERED
        if self.cases and not callable(answer):
            return _wrong("Pass the function itself to check, with no brackets after its name.")
        try:
            given = self._results(answer)
        except Exception as error:  # a learner's bug must not stop Run All
            return _wrong(f"Your function stopped with {type(error).__name__}: {error}")
        if is_blank(given):
            return _UNANSWERED
        right = np.asarray(self._results(self.right), dtype=float)
        try:
            given = np.asarray(numbers("Your answer", given, -LARGEST))
        except InputError as error:
            return _wrong(str(error))
        if given.size != right.size:
            wanted = right.size // max(len(self.cases), 1)
            noun = "numbers" if wanted > 1 else "number"
            is_split = isinstance(answer, tuple) and given.size > right.size
            return _wrong(f"The answer should be {wanted} {noun}. {NO_COMMAS if is_split else ''}")
        if self._close(given, right):
            return Verdict("right", "That is right.")
        fitting = [
            hint
            for hint, mistake in self.mistakes.items()
            if self._close(given, self._results(mistake))
        ]
        if 0 < abs(right).max() <= 1 and self._close(given / 100, right):
            fitting.append(PERCENTAGE)
        return _wrong(likely_cause(fitting) or self._right_parts(given, right) + self.nudge)

    def _right_parts(self, given: np.ndarray, right: np.ndarray) -> str:
        fits = abs(given.ravel() - right.ravel()) <= self.tolerance
        if self.cases or len(self.parts) != fits.size:
            return ""
        return "".join(f"“{part}” is right. " for part in compress(self.parts, fits))

    def _results(self, answer: Any) -> Any:
        return [answer(*deepcopy(case)) for case in self.cases] if self.cases else answer

    def _close(self, given: np.ndarray, target: Any) -> bool:
        return bool(abs(given.ravel() - np.ravel(target)).max() <= self.tolerance)


def likely_cause(fitting: Collection[str]) -> str:
    """A figure is no proof of a mistake, and one that fits two mistakes points to neither."""
    return PERHAPS + next(iter(fitting)) if len(fitting) == 1 else ""


def is_blank(answer: Any) -> bool:
    if isinstance(answer, list | tuple):
        return bool(answer) and all(map(is_blank, answer))
    return answer is None or answer is ...


def _wrong(hint: str) -> Verdict:
    return Verdict("wrong", f"Not yet. {hint}".strip())
