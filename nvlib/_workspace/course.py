"""The lessons and data that come with the library, in a checkout or an installed wheel."""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from .._core.checks import InputError

if TYPE_CHECKING:
    import pandas as pd

_HERE = Path(__file__).resolve().parents[1]
ROOT = _HERE / "_course" if (_HERE / "_course").is_dir() else _HERE.parent
#: On the website's live lessons, where the lessons are files on JupyterLite's drive.
IN_BROWSER = sys.platform == "emscripten"
PROGRESS_PAGE = "my_progress.ipynb"


class Route(NamedTuple):
    """Lessons to read in turn, by number. A branch leaves the core path `after` one lesson."""

    name: str
    numbers: tuple[str, ...]
    after: str | None = None

    @property
    def heading(self) -> str:
        return f"{self.name}, after {self.after}" if self.after else self.name


#: The course's one order. The README, the website, the lessons and the progress page follow it.
CORE = Route("The core path", ("00", "01", "02", "13", "17", "19"))
ROUTES = (
    CORE,
    Route("The proof", ("18",), after="13"),
    Route("Contracts, bookings and risk", ("14", "15", "16"), after="13"),
    Route("Allen's farm", ("03", "04"), after="02"),
    Route("Limits, suppliers and shelves", ("05", "06", "07", "08", "09", "10"), after="02"),
    Route("Real data", ("11", "12"), after="02"),
)


def route_of(number: str) -> Route:
    return next(route for route in ROUTES if number in route.numbers)


def lesson_before(number: str) -> str | None:
    route = route_of(number)
    at = route.numbers.index(number)
    return route.numbers[at - 1] if at else route.after


def lesson_after(number: str) -> str | None:
    """The end of a branch leads back to the core path, which itself ends in None."""
    route = route_of(number)
    if number != route.numbers[-1]:
        return route.numbers[route.numbers.index(number) + 1]
    return lesson_after(route.after) if route.after else None


def data_path(name: str) -> Path:
    """Return where one of the course's tables is stored.

    Parameters
    ----------
    name
        "bakery", "bakery_flags", "bread", "crops" or "restaurant".

    Returns
    -------
    Path
        The CSV file. The path works from any folder.

    Examples
    --------
    >>> from nvlib import data_path
    >>> data_path("bread").name
    'bread.csv'
    """
    tables = {path.stem: path for path in (ROOT / "data").glob("*.csv")}
    if name not in tables:
        raise InputError(f"name is {name!r}, which is no table here. Use one of {sorted(tables)}.")
    return tables[name]


def load_data(name: str) -> pd.DataFrame:
    """Return one of the course's tables.

    Parameters
    ----------
    name
        "bakery", "bakery_flags", "bread", "crops" or "restaurant".

    Returns
    -------
    DataFrame
        The table. If it has dates, they are its index.

    Examples
    --------
    >>> from nvlib import load_data
    >>> len(load_data("bread"))
    15
    """
    import pandas as pd

    table = pd.read_csv(data_path(name), encoding="utf-8")
    return table.set_index(pd.DatetimeIndex(table.pop("date"))) if "date" in table else table


def lessons() -> list[Path]:
    """In the order of their numbers. `ROUTES` has the order to read them in."""
    return sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb"))


def for_reading(text: str) -> str:
    """For a page that is not a notebook: remove the sentences on JupyterLab and on progress."""
    text = re.sub(r" ?(In JupyterLab, choose|JupyterLab cannot open) [^.]*\.", "", text)
    return re.sub(rf" ?\[My progress\]\({re.escape(PROGRESS_PAGE)}\).*", "", text)


def course_files() -> list[str]:
    """What a learner's copy holds, as paths from the course's folder."""
    pages = [ROOT / "notebooks" / name for name in (PROGRESS_PAGE, "formulas.md", "glossary.md")]
    files = [*lessons(), *pages, *sorted((ROOT / "data").glob("[!.]*.*"))]
    return [path.relative_to(ROOT).as_posix() for path in files]
