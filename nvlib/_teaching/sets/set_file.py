"""Reading a problem set's TOML file, and saying exactly what is wrong with one."""

import re
import runpy
import tomllib
import traceback
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Any
from unicodedata import normalize

from ..._core.checks import InputError
from ..._problems.bank import KINDS, LABELS, Kind
from ..._problems.choices import concepts
from ..._tables.encoding import decode
from ..._tables.opening import read_bytes
from .problem_set import Listed, ProblemSet
from .scheme import shares

_PAPERS = ("A4", "Letter")
_TOP = {"title": str, "seed": str, "instructions": str, "paper": str, "kinds": str, "problem": list}
#: The key that says what a problem is, and the other keys that go with it.
_SORTS: dict[str, dict[str, Any]] = {
    "kind": {"kind": str, "multiple_choice": bool},
    "concept": {"concept": str | list},
    "written": {"written": str, "scheme": list},
}
_TYPES = {str: "text in quotes", bool: "true or false", list: "a list", int | float: "a number"}
# "any" draws from the first this many concepts, so that new ones change no set.
_ANY_CONCEPT = 30
#: What copying from a web page or a word processor leaves in a line, and how to correct it.
_PASTED = {
    r"[^\S \t]": "It has a no-break space, or the like. Type its spaces again.",
    "[=,[] *[“”„‘’]": 'It has curly quotes. Put straight ones (") around a text.',
    "^```": "Delete the lines that start with ```.",
}


def read_set(path: Path) -> ProblemSet:
    try:
        written = _parsed(read_bytes(path))
        _check_keys(written, _TOP, needed=("title", "seed", "problem"))
        kinds = {LABELS[name]: (name, kind) for name, kind in KINDS.items()}
        kinds |= {name: (name, kind) for name, kind in KINDS.items()}
        if "kinds" in written:
            kinds |= {n: (n, kind) for n, kind in own_kinds(path.parent / written["kinds"]).items()}
        listed = [_listed(i, one, kinds) for i, one in enumerate(written["problem"], 1)]
        paper = _one_of("paper", written.get("paper", _PAPERS[0]).removeprefix("US "), _PAPERS)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    # Names and seeds that look the same must be the same, or marking would use other numbers.
    name, seed = normalize("NFC", path.stem), _plain(written["seed"])
    return ProblemSet(name, written["title"], seed, written.get("instructions", ""), paper, listed)


def sets_with_its_seed(path: Path) -> list[str]:
    """The other sets in this one's folder that would draw the same problems."""

    def seed(file: Path) -> str | None:
        try:
            return _plain(_parsed(read_bytes(file))["seed"])
        except (InputError, OSError, KeyError, TypeError):  # it is some other TOML file
            return None

    others = (file for file in sorted(path.parent.glob("*.toml")) if not file.samefile(path))
    return [file.name for file in others if seed(file) == seed(path)]


def _plain(seed: str) -> str:
    return " ".join(normalize("NFKC", seed).split())


def _parsed(content: bytes) -> dict[str, Any]:
    guesses: list[str] = []
    lines = re.split(r"\r\n?|\n", decode(content, guesses, None, None))
    if guesses:
        raise InputError("It is not UTF-8 text, so letters could be misread. Save it as UTF-8.")
    try:
        written = tomllib.loads(text := "\n".join(lines))
    except tomllib.TOMLDecodeError as error:
        at = re.search(r"at line (\d+)", str(error))
        line = lines[int(at[1]) - 1] if at else ""
        advice = [words for fault, words in _PASTED.items() if re.search(fault, line)]
        raise InputError(" ".join([f"This is not valid TOML: {error}.", *advice])) from None
    for letter, control in zip("bfrt", "\b\f\r\t", strict=True):
        if control not in text and any(control in one for one in _texts(written)):
            raise InputError(
                f"\\{letter} in a text would be lost. LaTeX is not read, so type symbols such as σ "
                "directly. For a backslash itself, type two."
            )
    return written


def _texts(part: Any) -> list[str]:
    if isinstance(part, dict | list):
        parts = part.values() if isinstance(part, dict) else part
        return [text for one in parts for text in _texts(one)]
    return [part] if isinstance(part, str) else []


def own_kinds(path: Path) -> dict[str, Kind]:
    """Run a lecturer's own file, which sets KINDS to {name: function}."""
    if not path.is_file():
        raise InputError(f"There is no file of kinds at {path}.")
    try:
        kinds = runpy.run_path(str(path)).get("KINDS")
    except Exception as error:  # it is the lecturer's own code
        lines = [
            f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)
        ]
        where = f" at line {lines[-1]}" if lines else ""
        raise InputError(f"{path.name} stopped{where}: {type(error).__name__}: {error}") from None
    if not (isinstance(kinds, dict) and kinds and all(map(callable, kinds.values()))):
        raise InputError(f'{path.name} must set KINDS, as in KINDS = {{"Tulips": tulips}}.')
    return {str(name): kind for name, kind in kinds.items()}


def _listed(number: int, one: Any, kinds: dict[str, tuple[str, Kind]]) -> Listed:
    try:
        if not isinstance(one, dict):
            raise InputError("Start each problem with a line that reads [[problem]].")
        if len(sorts := [sort for sort in _SORTS if sort in one]) != 1:
            _check_keys(
                one,
                {k: t for own in _SORTS.values() for k, t in own.items()} | {"marks": int | float},
            )
            raise InputError('It needs exactly one of the keys "kind", "concept" and "written".')
        _check_keys(one, _SORTS[sorts[0]] | {"marks": int | float}, needed=("marks", *sorts))
        if not 0 <= (marks := float(one["marks"])) <= 1000:
            raise InputError(f'"marks" is {one["marks"]}. Use a number from 0 to 1000.')
        if "kind" in one:
            name, kind = kinds[_one_of("kind", one["kind"], kinds)]
            return Listed(marks, name, kind, multiple_choice=one.get("multiple_choice", False))
        if "concept" in one:
            return Listed(marks, concepts=_concepts(one["concept"]))
        if not all(isinstance(point, str) for point in one.get("scheme", [])):
            raise InputError('"scheme" must be a list of texts in quotes.')
        shares(one.get("scheme", []), marks)  # it refuses a point that is worth too much
        return Listed(marks, written=one["written"], scheme=one.get("scheme", []))
    except InputError as error:
        raise InputError(f"In problem {number}: {error}") from None


def _concepts(named: str | list[Any]) -> list[str]:
    if named == "any":
        return list(concepts())[:_ANY_CONCEPT]
    return [
        _one_of("concept", n, concepts()) for n in (named if isinstance(named, list) else [named])
    ]


def _check_keys(table: dict[str, Any], types: dict[str, Any], needed: Iterable[str] = ()) -> None:
    for key, value in table.items():
        if key in _TOP and key not in types:
            raise InputError(f'"{key}" must be at the top of the file, before any [[problem]].')
        if key not in types:
            raise InputError(f'"{key}" is not a key here.{_nearest(key, types)}')
        if not isinstance(value, types[key]) or isinstance(value, bool) != (types[key] is bool):
            wanted = (
                "written as [[problem]]"
                if key == "problem"
                else _TYPES.get(types[key], _TYPES[str])
            )
            raise InputError(f'"{key}" is {value!r}. It must be {wanted}.')
    for key in needed:
        if table.get(key) in (None, "", []):
            raise InputError(f'The key "{key}" is missing or empty.')


def _one_of(key: str, value: Any, names: Iterable[str]) -> str:
    by_case = {name.casefold(): name for name in names}
    if (found := by_case.get(str(value).strip().casefold())) is None:
        listing = "" if key == "paper" else " To list them all, run: nvlib problems"
        raise InputError(
            f'There is no {key} "{value}".{_nearest(str(value), by_case.values())}{listing}'
        )
    return found


def _nearest(word: str, names: Iterable[str]) -> str:
    by_case = {name.casefold(): name for name in names}
    (nearest,) = get_close_matches(word.casefold(), by_case, n=1, cutoff=0)
    return f' The nearest is "{by_case[nearest]}".'
