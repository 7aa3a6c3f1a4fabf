"""The live lessons, in Chromium, with no network but loopback."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect

from nvlib._workspace.course import lessons
from tests.browser.lab import (
    PANEL,
    command,
    drag,
    redrawn,
)
from tests.website.hosting import live, serve, stand_in_for_the_release, wait_for_the_end
from tools.website.live import add_python

pytestmark = pytest.mark.slow
NO_PANDAS = ("03", "07", "14", "16", "17", "18", "19")


def open_live(page, url, lesson):
    """Go by the button on the lesson's page of the book, and wait until all of it has run."""
    page.goto(f"{url}notebooks/{lesson}.html")
    page.get_by_role("link", name="Open this lesson live").click()
    return wait_for_the_end(page)


# How many dialogs about a changed file come of saves that start while others are under way.
OVERLAPPING_SAVES = f"""async () => {{
    const pause = (time) => new Promise((done) => setTimeout(done, time));
    const context = {PANEL}.context, contents = window.jupyterapp.serviceManager.contents;
    const write = contents.save;
    contents.save = async (...what) => {{
        const written = await write.apply(contents, what);
        await pause(2000);
        return written;
    }};
    context.model.setMetadata('changed', true);
    await pause(700);
    const first = context.save();
    await pause(500);
    await Promise.race([Promise.all([first, context.save()]), pause(8000)]);
    contents.save = write;
    return document.querySelectorAll('dialog.jp-Dialog').length;
}}"""


def said(cell):
    """What a cell printed, raised or returned, and the figures under its explorer."""
    printed, shown = "", []
    for output in cell.get("outputs", []):
        printed += "".join(output.get("text", output.get("traceback", "")))
        if figures := output.get("metadata", {}).get("nvlib"):
            shown.append(re.sub(r"[\d.,]+ ms", "a time", figures["figures"]))
        elif "image/png" in (data := output.get("data", {})):
            shown.append("a picture")
        else:
            shown += ["".join(data.get("text/plain", ""))]
    return printed, [part for part in shown if part]


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_lesson_gives_its_stored_numbers_and_its_sliders_move(page, url, path):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    ran, stored = open_live(page, url, path.stem), json.loads(path.read_bytes())
    assert [said(cell) for cell in ran["cells"]] == [said(cell) for cell in stored["cells"]]
    if path.name[:2] in NO_PANDAS:
        assert not [address for address in asked if "/pandas-" in address]
    made = page.locator(".jp-CodeCell:has(.nv-wake)").count()
    expect(page.locator(".nv-explorer")).to_have_count(max(made, 1))
    with redrawn(explorer := page.locator(".nv-explorer:has(.widget-hslider)").first):
        drag(page, explorer.locator(".widget-hslider").first, 0.93)


def test_work_is_there_after_a_reload_and_downloads(page, url):
    page.goto(live(url, "01_seed_cooperative"))
    expect(page.get_by_role("progressbar", name="Working")).to_be_visible()
    page.wait_for_function("navigator.serviceWorker.controller")
    with page.expect_navigation():  # a hard reload leaves out the service worker, which saves
        page.context.new_cdp_session(page).send("Page.reload", {"ignoreCache": True})
    wait_for_the_end(page)
    expect(page.locator("#nv-banner")).to_contain_text("kept in this browser alone")
    crops = page.locator(".nv-explorer", has_text="Crop Name")
    crops.locator("input:visible").first.fill("Lentils")
    expect(crops.locator(".nv-table")).to_contain_text("Lentils")
    answer = page.locator(".jp-CodeCell", has_text='check("oat_ratio"')
    answer.locator(".cm-content").fill('check("oat_ratio", 5 / 8)')
    command(page, "notebook:run-cell")
    expect(answer).to_contain_text("That is right")
    page.wait_for_function(f"!{PANEL}.context.model.dirty")  # nobody pressed Save
    assert page.evaluate(OVERLAPPING_SAVES) == 0

    page.reload()
    wait_for_the_end(page)
    expect(crops.locator(".nv-table")).to_contain_text("Lentils")
    expect(answer).to_contain_text("That is right")
    with page.expect_download() as download:
        page.locator("#nv-banner").get_by_role("button", name="Download").click()
    assert b"5 / 8" in download.value.path().read_bytes()

    page.get_by_role("link", name="My progress").click()
    page.wait_for_url(live(url, "my_progress"))
    wait_for_the_end(page)
    expect(page.locator("tr", has_text="seed cooperative")).to_contain_text("1 of 5")


def test_by_default_the_compiled_packages_come_from_pyodides_release(page, site, tmp_path):
    shutil.copytree(site, copy := tmp_path / "site", ignore=shutil.ignore_patterns("pyodide"))
    add_python(copy / "live", None)
    asked = stand_in_for_the_release(page)
    with serve(copy) as (url, _):
        open_live(page, url, "02_bread_shop")
        expect(page.locator(".nv-explorer", has_text="Day 15")).to_be_visible()
    assert {"numpy", "scipy"} < {path.name.split("-")[0] for path in asked}


def test_a_page_that_cannot_keep_work_says_so(page, url):
    page.add_init_script("delete Navigator.prototype.serviceWorker")  # as without HTTPS
    page.goto(live(url, "my_progress"))
    expect(page.locator("#nv-banner")).to_contain_text("cannot keep", timeout=120_000)
