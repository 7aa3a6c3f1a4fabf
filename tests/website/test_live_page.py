"""The page around a live lesson: stopping, failing, links, and a phone's narrow screen."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from tests.browser.lab import PANEL, command, redrawn
from tests.website.hosting import live, reader, run_live, serve, wait_for_the_end

pytestmark = pytest.mark.slow
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
KERNEL = f"{PANEL}.sessionContext.session?.kernel"
WRITE = (
    f"source => {PANEL}.model.sharedModel.cells.find(c => c.cell_type == 'code').setSource(source)"
)
# The half hour that a hidden page waits passes at once.
LEAVE = """() => {
    const wait = setTimeout;
    window.setTimeout = (then, time) => wait(then, time == 30 * 60000 ? 0 : time);
    Object.defineProperty(document, 'hidden', {value: true});
    document.dispatchEvent(new Event('visibilitychange'));
}"""
NO_AUTOSAVE = """async () => {
    const {commands} = window.jupyterapp, toggle = 'docmanager:toggle-autosave';
    await commands.execute(toggle);
    while (commands.isToggled(toggle)) await new Promise(done => setTimeout(done, 50));
}"""
COMPLETE = f"""async code => (await {KERNEL}.requestComplete({{code, cursor_pos: code.length}}))
    .content.matches"""
# These are in Jupyter's own toolbar, list of cells and scrolling boxes.
JUPYTERS_FAULTS = {"aria-allowed-attr", "aria-required-children", "scrollable-region-focusable"}
CUT_OFF = """explorer => [...explorer.querySelectorAll('input[type=text], label, button')]
    .filter(part => part.offsetWidth && part.scrollWidth > part.clientWidth + 1)
    .map(part => part.value || part.textContent)"""


def test_a_failed_download_an_endless_loop_and_an_ended_python_all_have_a_way_on(page, site):
    banner = page.locator("#nv-banner")
    with serve(site) as (url, server):
        server.refused = "numpy-"
        page.goto(live(url, "my_progress"))
        expect(banner).to_contain_text("A download failed")
        server.refused = "jupyter-lite.json"
        banner.get_by_role("button", name="Try again").click()
        expect(banner).to_contain_text("still cannot be reached")
        server.refused = ""
        with page.expect_navigation():
            banner.get_by_role("button", name="Try again").click()
        wait_for_the_end(page)

        page.evaluate(WRITE, "print('Loop', 'ing', sep='')\nwhile True: pass")
        run_live(page)
        expect(page.get_by_text("Looping")).to_be_visible()
        banner.get_by_role("button", name="Stop").click()
        expect(banner).to_contain_text("Stopped")

        command(page, "kernelmenu:shutdown")
        expect(banner).to_contain_text("Python is shut down")
        page.evaluate(WRITE, "print(6 * 707)")
        banner.get_by_role("button", name="Run all").click()
        expect(page.get_by_text("4242")).to_be_visible()
        expect(banner).to_contain_text("kept in this browser")

        second = page.context.new_page()
        second.goto(page.url)
        expect(second.locator("#nv-banner")).to_contain_text("also open in another tab")
        second.close()

        page.evaluate(LEAVE)
        expect(banner).to_contain_text("while you were away")
        assert not page.evaluate(f"Boolean({KERNEL})")


def test_a_package_comes_when_it_is_first_imported(page, site):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    with serve(site) as (url, server):
        page.goto(live(url, "my_progress"))
        wait_for_the_end(page)
        assert [name for name in ("/numpy-", "/openpyxl-") if name in str(asked)] == ["/numpy-"]
        assert page.evaluate(COMPLETE, "nvlib.critical_f") == [".critical_fractile"]

        server.refused = "openpyxl-"
        code = "import pandas\nprint(*pandas.ExcelFile('../data/newsvendor.xlsx').sheet_names)"
        page.evaluate(WRITE, code)
        command(page, "notebook:run-all-cells")
        expect(page.locator("#nv-banner")).to_contain_text("A download failed")
        expect(page.locator(".jp-OutputArea").first).to_contain_text("could not be downloaded")
        server.refused = ""
        page.locator("#nv-banner").get_by_role("button", name="Run all").click()
        expect(page.locator(".jp-OutputArea").first).to_contain_text("Fifteen days")
        expect(page.locator("#nv-banner")).to_contain_text("kept in this browser")

        page.evaluate(NO_AUTOSAVE)
        page.locator(".jp-CodeCell .cm-content").first.press_sequentially("# A note")
        page.wait_for_function(f"!{PANEL}.context.model.dirty")


def test_links_lead_to_a_heading_and_to_a_download(page, url, site):
    page.goto(live(url, "my_progress"))
    page.wait_for_function(f"{PANEL}?.context?.isReady")
    links = "[Loss](formulas.md#the-loss-table) [Excel](../data/newsvendor.xlsx)"
    page.evaluate(f"text => {PANEL}.model.sharedModel.cells[0].setSource(text)", links)
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    workbook = site / "live" / "files" / "data" / "newsvendor.xlsx"
    assert download.value.path().read_bytes() == workbook.read_bytes()
    with page.expect_popup() as formulas:
        page.get_by_role("link", name="Loss").click()
    expect(formulas.value.get_by_role("heading", name="The loss table")).to_be_in_viewport()


def test_on_a_phone_a_finger_drags_a_slider_and_nothing_is_cut_off(browser, url):
    with reader(browser, **PHONE) as page:
        page.goto(live(url, "01_seed_cooperative"))
        wait_for_the_end(page)
        expect(page.get_by_role("heading", level=1).last).to_be_in_viewport()
        lesson, banner = (page.locator(s).bounding_box() for s in (".jp-Notebook", "#nv-banner"))
        assert lesson["width"] > 340 and lesson["y"] + lesson["height"] <= banner["y"] + 1

        explorers = page.locator(".nv-explorer")
        expect(explorers).to_have_count(2)
        for explorer in explorers.all():
            explorer.scroll_into_view_if_needed()
            assert explorer.evaluate(CUT_OFF) == []
            expect(explorer.locator("img[alt]")).to_be_visible()
        page.evaluate(AXE_SCRIPT)
        faults = page.evaluate("async () => (await axe.run()).violations.map(fault => fault.id)")
        assert set(faults) <= JUPYTERS_FAULTS

        (picture := explorers.first.locator("img")).tap()
        expect(picture).to_have_js_property("width", 720)
        explorers.first.evaluate("explorer => explorer.scrollLeft = 380")
        assert picture.bounding_box()["x"] < -300
        assert 0 <= explorers.first.locator(".noUi-base").first.bounding_box()["x"] < 60
        picture.tap()
        with redrawn(explorers.first):
            (handle := explorers.first.locator(".noUi-handle").first).hover()
            start = handle.bounding_box()
            assert explorers.first.locator(".noUi-base").first.bounding_box()["width"] > 200
            touch = page.context.new_cdp_session(page)
            for kind, moved in [("Start", 0), ("Move", 30), ("Move", 60), ("End", None)]:
                points = [] if moved is None else [{"x": start["x"] + moved, "y": start["y"]}]
                event = {"type": f"touch{kind}", "touchPoints": points}
                touch.send("Input.dispatchTouchEvent", event)
