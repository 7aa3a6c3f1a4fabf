"""A first visit to the live lessons, and their sliders beside native JupyterLab's."""

from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from tests.browser.lab import open_browser, open_lab, picture
from tests.website import hosting
from tools.website.__main__ import build

from .measure import duration, heading, row
from .sliders import MOVES, move

LESSON = "live/notebooks/index.html?path=notebooks/01_seed_cooperative.ipynb"
NO_PANDAS = "live/notebooks/index.html?path=notebooks/17_stock_on_hand.ipynb"
VISITS = 5
STAGES = {
    "Text": "#nv-banner[data-open]",
    "First cell": "#nv-banner[data-state=running]",
    "First slider": ".nv-explorer .noUi-handle",
    "Last cell": "#nv-banner[data-state=ready]",
}
BARE = """([runtime, lock]) => new Promise(done => {
    const code = `import {loadPyodide} from "${runtime}";
        const packages = ["numpy", "matplotlib", "scipy"];
        const python = await loadPyodide({lockFileURL: "${lock}", packages});
        python.runPython("import numpy, matplotlib.figure, scipy.special");
        postMessage("done");`;
    const address = URL.createObjectURL(new Blob([code], {type: "text/javascript"}));
    new Worker(address, {type: "module"}).onmessage = () => done();
})"""


def main() -> None:
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, open_browser() as browser:
        sites = {"--pyodide": Path(folder) / "own", "The default": Path(folder) / "default"}
        build(sites["--pyodide"], hosting.pyodide_folder())
        build(sites["The default"], None)
        # The floor takes turns with the visits, since the machine's speed drifts.
        visits: dict[str, list[list[float]]] = {name: [] for name in sites}
        floors = []
        for _ in range(VISITS):
            for name, site in sites.items():
                visits[name].append(first_visit(browser, site))
            floors.append(floor(browser, sites["--pyodide"]))
        heading("Lesson 01, first visit", *STAGES, "Downloaded", "First slider, times the floor")
        for name, some in visits.items():
            *times, size = map(median, zip(*some, strict=True))
            ratio = times[list(STAGES).index("First slider")] / median(floors)
            row(name, *map(duration, times), f"{size / 1e6:.0f} MB", f"{ratio:.2f}x")
        row("The floor", "", "", duration(median(floors)), "", "", "")
        *_, size = first_visit(browser, sites["--pyodide"], NO_PANDAS)
        row("Lesson 17, which needs no pandas", "", "", "", "", f"{size / 1e6:.0f} MB", "")
        with open_lab(folder, browser) as lab:
            slider_step(lab, sites["--pyodide"])


def first_visit(browser: Any, site: Path, lesson: str = LESSON) -> list[float]:
    """The time to each of STAGES, and then the bytes that were sent."""
    with hosting.serve(site) as (url, server), hosting.reader(browser) as page:
        asked, start, times = hosting.stand_in_for_the_release(page), perf_counter(), []
        page.goto(url + lesson)
        for sign in STAGES.values():
            page.wait_for_function("s => document.querySelector(s)", arg=sign, polling=100)
            times.append(perf_counter() - start)
        return [*times, sum([*server.sent, *(path.stat().st_size for path in asked)])]


def floor(browser: Any, site: Path) -> float:
    """The time that a bare worker takes to load the least that lesson 01 could run on."""
    (runtime,) = site.glob("live/pyodide/*/pyodide.mjs")
    (lock,) = site.glob("live/pyodide/lock-*.json")
    with hosting.serve(site) as (url, _), hosting.reader(browser) as page:
        page.goto(url)
        start = perf_counter()
        page.evaluate(BARE, [url + path.relative_to(site).as_posix() for path in (runtime, lock)])
        return perf_counter() - start


def slider_step(lab: Any, site: Path) -> None:
    with hosting.serve(site) as (url, _), hosting.reader(lab.browser) as live:
        live.goto(url + LESSON)
        hosting.wait_for_the_end(live)
        with lab.lesson("01") as native:
            boxes = {page: page.locator(".nv-explorer").first for page in (live, native)}
            for box in boxes.values():
                picture(box)
            times = [[move(page, box)[-1] for page, box in boxes.items()] for _ in range(MOVES)]
    ours, theirs = map(median, zip(*times, strict=True))
    heading("Slider to painted frame", "Live lesson", "JupyterLab", "Ratio")
    row("Lesson 01", duration(ours), duration(theirs), f"{ours / theirs:.2f}x")
