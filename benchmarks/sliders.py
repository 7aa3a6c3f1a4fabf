"""From a key press on a slider to the new picture, in real JupyterLab."""

from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import nbformat

from tests.browser.lab import drag, find_chromium, open_lab

from .measure import duration, heading, row, versus

EXPLORERS = {"01": "one_crop", "02": "bread_order", "04": "farm_plan"}
MOVES = 15

# The explorer's own drawing code, on a new pyplot figure of the same size at each move.
BASELINE = """
from types import SimpleNamespace
import matplotlib.pyplot as plt
from ipywidgets import interact
from nvlib._lessons._04_allen_optimum.explorers import _solve
from nvlib.plots._canvas import add_axes

twin = explorers.{name}()
kept = twin._stage._axes[0]
for control in twin.controls.values():
    control.unobserve(twin._refresh, "value")

@interact(**twin.controls)
def draw(**settings):
    _solve.cache_clear()  # neither side may reuse the other's best plan
    figure = plt.figure(figsize=kept.figure.get_size_inches(), dpi=100, layout="constrained")
    axes = add_axes(figure, kept.get_gridspec().get_width_ratios())
    twin._draw(*axes, SimpleNamespace(**settings))
    plt.show()
"""
MOVE = """async (box, key) => {
    const source = () => box.querySelector('img')?.src, before = source();
    const start = performance.now();
    box.querySelector('.noUi-handle').dispatchEvent(new KeyboardEvent('keydown', {key}));
    while (!source() || source() === before) {
        if (performance.now() - start > 20000) throw new Error('No new picture came.');
        await new Promise(done => setTimeout(done, 1));
    }
    await box.querySelector('img').decode();
    return (performance.now() - start) / 1000;
}"""


def main() -> None:
    if not find_chromium():
        print("\nThe sliders need Chromium. Install it, or set NVLIB_CHROMIUM to its path.")
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder, open_lab(folder) as lab:
        heading("Slider to picture", "nvlib", "interact", "Ratio", "Aim")
        for lesson, name in EXPLORERS.items():
            with side_by_side(lab, name) as (page, ours, theirs):
                times = [(move(page, ours), move(page, theirs)) for _ in range(MOVES)]
                quick, slow = map(median, zip(*times, strict=True))
                versus(f"Lesson {lesson}, {name}", quick, slow, 4)
        with side_by_side(lab, "bread_order") as (page, ours, _):
            long_drag(page, ours)


@contextmanager
def side_by_side(lab: Any, name: str) -> Iterator[tuple[Any, Any, Any]]:
    cells = (f"from nvlib import explorers\nexplorers.{name}()", BASELINE.format(name=name))
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    notebook.cells[1].metadata.jupyter = {"source_hidden": True}
    nbformat.write(notebook, lab.course / "notebooks" / f"{name}.ipynb")
    with lab.lesson(name, size=(1280, 1600)) as page:
        page.locator(".widget-interact img").wait_for()
        yield page, page.locator(".nv-explorer"), page.locator(".widget-interact")


def move(page: Any, box: Any) -> float:
    page.wait_for_timeout(300)
    return box.evaluate(MOVE, "ArrowLeft")


def long_drag(page: Any, explorer: Any) -> None:
    """Sweep the order back and forth, let go at 0, and wait for that order's profit."""
    slider = explorer.locator(".widget-hslider").first
    drag(page, slider, 0.9)
    track = slider.locator(".noUi-base").bounding_box()
    slider.locator(".noUi-handle").hover()
    page.mouse.down()
    start = perf_counter()
    for share in [0.2, 1.0] * 4 + [0.2, 0.0]:
        page.mouse.move(track["x"] + share * track["width"] - 2, track["y"] + 2, steps=40)
    page.mouse.up()
    released = perf_counter()
    shown = "document.querySelector('.nv-facts').textContent.includes('Your profit$0.00')"
    page.wait_for_function(shown)
    heading("A drag of 400 moves", "Time")
    row("The drag", duration(released - start))
    row("From letting go to the last value's figures", duration(perf_counter() - released))
