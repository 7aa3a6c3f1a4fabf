"""A first visit to each page of the book on a phone, and its sliders beside a bare one."""

import gzip
import os
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import unquote, urlsplit

from nvlib._workspace.course import lessons
from tests.browser.lab import open_browser
from tests.website.hosting import reader, serve
from tools.website.book import build_book

from .measure import duration, heading, row

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "device_scale_factor": 2}
VISITS = 3
SLIDERS = ("01_seed_cooperative", "04_allen_optimum", "13_textbook_problems")
# The page is usable once its scripts have run, and its formulas are set.
USABLE = """async () => {
    await window.MathJax?.startup?.promise;
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() / 1000;
}"""
# The two sliders take turns. A step starts at a random moment between two frames, as a hand's does.
STEPS = """async ours => {
    const bare = Object.assign(document.createElement('input'), {type: 'range', max: ours.max});
    const label = document.createElement('b');
    bare.oninput = () => { label.textContent = bare.value; };
    ours.closest('.nv-controls').before(bare, label);
    const times = [[], []];
    for (let step = 0; step < 100; step++) {
        for (const [i, slider] of [ours, bare].entries()) {
            await new Promise(done => setTimeout(done, 35 + 17 * Math.random()));
            const start = performance.now();
            slider.value = (+slider.value + 1) % (+slider.max + 1);
            slider.dispatchEvent(new Event('input', {bubbles: true}));
            await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
            times[i].push((performance.now() - start) / 1000);
        }
    }
    return times;
}"""


def main() -> None:
    """NVLIB_SITE names a site that is built already."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        site = Path(os.environ.get("NVLIB_SITE") or Path(folder) / "site")
        if not site.exists():
            build_book(site, Path(folder) / "scratch")
        with open_browser() as browser, serve(site) as (url, _):
            heading("The book, first visit", "Usable", "Compressed, before frames")
            for lesson in lessons():
                address = f"{url}notebooks/{lesson.stem}.html"
                visits = [first_visit(browser, site, address) for _ in range(VISITS)]
                time, size = map(median, zip(*visits, strict=True))
                row(f"Lesson {lesson.name[:2]}", duration(time), f"{size / 1e6:.2f} MB")
            heading("Slider to painted frame", "The book", "A bare slider", "Ratio")
            for name in SLIDERS:
                ours, bare = slider_step(browser, f"{url}notebooks/{name}.html")
                row(f"Lesson {name[:2]}", duration(ours), duration(bare), f"{ours / bare:.2f}x")


def first_visit(browser: Any, site: Path, address: str) -> tuple[float, int]:
    with reader(browser, **PHONE) as page:
        asked: set[str] = set()
        page.on("request", lambda request: asked.add(unquote(urlsplit(request.url).path)))
        page.goto(address)
        time = page.evaluate(USABLE)
        page.evaluate("document.fonts.ready.then(() => {})")
    files = [site.parent / path.lstrip("/") for path in asked if "/frames/" not in path]
    return time, sum(len(gzip.compress(file.read_bytes(), 6)) for file in files if file.is_file())


def slider_step(browser: Any, address: str) -> tuple[float, float]:
    with reader(browser, **PHONE) as page:
        page.goto(address)
        page.evaluate(USABLE)
        slider = page.locator(".nv-controls input").first
        slider.evaluate("slider => slider.scrollIntoView({block: 'center', behavior: 'instant'})")
        page.wait_for_timeout(2000)  # for the frames
        ours, bare = map(mean, slider.evaluate(STEPS))
        return ours, bare
