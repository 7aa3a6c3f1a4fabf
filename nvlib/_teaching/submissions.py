"""Finding each student's notebook, in our own layout or a course website's."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from nbgrader.utils import is_solution

from .._core.checks import InputError
from .._files.notebooks import read_notebook
from .source import Source, grade_id


def find_submissions(
    source: Source, folder: Path, roster: Iterable[str]
) -> tuple[dict[str, list[Path]], list[Path]]:
    """Return each student's notebooks for this set, and those that name no one student."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Unzip the submissions, and name their folder.")
    found: dict[str, list[Path]] = {id_: [] for id_ in roster}
    strays: list[Path] = []
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        if path.suffix.lower() == ".ipynb" and not any(p.startswith((".", "__")) for p in parts):
            owners = _owners([*parts[:-1], path.stem], source.name, found)
            (found[owners[0]] if len(owners) == 1 else strays).append(path)
    return {id_: _of_this_set(source, paths) for id_, paths in found.items()}, strays


def _owners(parts: list[str], name: str, roster: Iterable[str]) -> list[str]:
    """The ids that stand as whole words in a path. "ann" does not count inside "ann-marie"."""
    parts = [unicodedata.normalize("NFC", part).casefold() for part in parts]
    if exact := [id_ for id_ in roster if id_.casefold() == parts[0]]:
        return exact
    # A second upload gains " (1)", which is not student 1.
    text = re.sub(r"\(\d+\)$", "", "/".join(parts)).replace(name.casefold(), "/")
    spans = {
        match.span(): id_
        for id_ in roster
        for match in re.finditer(rf"(?<![^\W_]){re.escape(id_.casefold())}(?![^\W_])", text)
    }
    outer = [s for s in spans if not any(t != s and t[0] <= s[0] and s[1] <= t[1] for t in spans)]
    return sorted({spans[span] for span in outer})


def _of_this_set(source: Source, paths: list[Path]) -> list[Path]:
    """Prefer notebooks with this set's answer cells. Failing those, keep one that is damaged."""
    usable, damaged = {}, []
    for path in paths:
        try:
            cells = read_notebook(path).cells
        except InputError:
            damaged.append(path)
            continue
        if source.answers & set(map(grade_id, cells)):
            usable[tuple(cell.source for cell in cells)] = path  # the same work twice is one
        elif not any(map(is_solution, cells)):  # otherwise it is another set
            damaged.append(path)
    return list(usable.values()) or damaged[:1]
