"""The lessons and data that come with the library, in a checkout or an installed wheel."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from .._core.checks import InputError

if TYPE_CHECKING:
    import pandas as pd

_HERE = Path(__file__).resolve().parents[1]
ROOT = _HERE / "_course" if (_HERE / "_course").is_dir() else _HERE.parent


def data_path(name: str) -> Path:
    """Return the path of one of the course's tables, from any working directory."""
    tables = {path.stem: path for path in (ROOT / "data").glob("*.csv")}
    if name not in tables:
        raise InputError(f"name is {name!r}, which is no table here. Use one of {sorted(tables)}.")
    return tables[name]


def load_data(name: str) -> pd.DataFrame:
    """Return one of the course's tables. A table with dates is indexed by them.

    >>> len(load_data("bread"))
    15
    """
    import pandas as pd

    table = pd.read_csv(data_path(name), encoding="utf-8")
    return table.set_index(pd.DatetimeIndex(table.pop("date"))) if "date" in table else table


def lessons() -> list[Path]:
    return sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb"))


def copy_course(folder: Path) -> tuple[int, int]:
    """Copy the lessons and data into `folder`. Return how many files were copied and kept."""
    files = [*lessons(), *(ROOT / "notebooks").glob("*.md"), *(ROOT / "data").glob("*.*")]
    copied = sum(write_new(folder / path.relative_to(ROOT), path.read_bytes()) for path in files)
    return copied, len(files) - copied


def write_new(path: Path, content: bytes) -> bool:
    """Write a file unless one is there already. Return whether it was written."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        file = path.open("xb")
    except FileExistsError:
        return False
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()  # half a file would be kept for ever as the learner's own
        raise
    return True
