"""A real JupyterLab on loopback, driven through Chromium."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
import pandas as pd
from playwright.sync_api import expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
OPTIONS = [
    "--no-browser",
    "--ServerApp.port_retries=0",
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
}
PANEL = "window.jupyterapp?.shell.currentWidget"
expect.set_options(timeout=30_000)


def find_chromium():
    names = (os.environ.get("NVLIB_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def open_browser():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        yield browser
        browser.close()


@contextmanager
def open_lab(folder, browser):
    """Run `nvlib start` in a scratch folder, with settings of its own, and yield a Lab."""
    folder, token, port = Path(folder), secrets.token_hex(16), free_port()
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTERLAB_SETTINGS_DIR", "IPYTHONDIR")
    env = {**os.environ, "JUPYTER_TOKEN": token, **{name: str(folder / name) for name in homes}}
    for name, text in SETTINGS.items():
        path = folder / "JUPYTERLAB_SETTINGS_DIR" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "nvlib", "start", folder / "course", f"--port={port}"]
    with (folder / "server.log").open("wb") as log:
        server = subprocess.Popen([*command, *OPTIONS], env=env, stdout=log, stderr=log)
    try:
        wait_for_port(port, server, folder / "server.log")
        yield Lab(browser, f"http://127.0.0.1:{port}", token, folder / "course")
    finally:
        server.terminate()
        server.wait(60)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for_port(port, server, log):
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        if server.poll() is not None:
            break
        time.sleep(0.1)
    raise RuntimeError(log.read_text(encoding="utf-8"))


class Lab:
    def __init__(self, browser, url, token, course):
        self.browser, self.url, self.token, self.course = browser, url, token, course

    @contextmanager
    def lesson(self, prefix, run=True, size=(1280, 720), density=1):
        """Open the notebook whose name starts with `prefix`, run all of it, and yield the page."""
        name = next((self.course / "notebooks").glob(f"{prefix}*.ipynb")).name
        viewport = {"width": size[0], "height": size[1]}
        page = self.browser.new_page(viewport=viewport, device_scale_factor=density)
        workspace = secrets.token_hex(4)
        page.goto(f"{self.url}/lab/workspaces/{workspace}/tree/notebooks/{name}?token={self.token}")
        ready(page)
        try:
            if run:
                run_all(page)
            yield page
        finally:
            if page.locator(".jp-Deck").count():  # or the next page would open as a deck too
                command(page, "deck:stop")
                page.wait_for_timeout(500)
            page.evaluate(f"{PANEL}?.sessionContext?.shutdown()")
            page.close()


def write_notebook(lab, name, *cells):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path := lab.course / "notebooks" / f"{name}.ipynb")
    return path


def ready(page):
    kernel = f"{PANEL}?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.connectionStatus === 'connected'", timeout=90_000)


def run_all(page):
    """Run every cell, and wait until each widget that they made is on the page."""
    command(page, "notebook:run-all-cells")
    expect(page.get_by_text("Loading widget...")).to_have_count(0)


def command(page, name, arguments=None):
    script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args) }"
    page.evaluate(script, [name, arguments or {}])


def control(explorer, label):
    return explorer.locator(".widget-inline-hbox", has_text=label).first


def drag(page, slider, share, steps=5):
    """Drag a slider's handle to a share of its track, with the mouse."""
    handle = slider.locator(".noUi-handle")
    for _ in range(20):  # after a scroll, JupyterLab lays out the cells nearby, and the page moves
        handle.hover()
        place = handle.bounding_box()
        page.wait_for_timeout(400)
        if handle.bounding_box() == place and handle.evaluate("e => e.matches(':hover')"):
            break
    track = slider.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + 2, steps=steps)
    page.mouse.up()


def upload_sales(page, export, reading):
    """Give lesson 12's form a file of one product, and its prices. Return the form."""
    form = page.locator(".nv-explorer", has_text="See or change how the file is read")
    with page.expect_file_chooser() as chooser:
        form.get_by_role("button", name="Upload").click()
    chooser.value.set_files(export)
    expect(page.get_by_text(f"{export.name}: {reading}")).to_be_visible(timeout=90_000)
    # Each widget is updated by a message of its own, and the table's come after the summary's.
    expect(form.get_by_placeholder("Sell Price")).to_have_count(1)
    form.get_by_placeholder("Sell Price").fill("4")
    form.get_by_placeholder("Unit Cost").fill("1")
    return form


def download_order(page):
    """The product, date and quantity in the first row of the form's download."""
    with page.expect_download() as download:
        page.locator(".nv-explorer").get_by_text("Download the orders").click()
    return pd.read_csv(download.value.path()).iloc[0, :3].tolist()


def picture(explorer):
    """A fingerprint of the pixels that the browser has decoded."""
    explorer.scroll_into_view_if_needed()
    return explorer.locator("img.widget-image").evaluate(
        """async image => {
            // The first redraw only fits the picture to the screen, so wait for that one.
            const wanted = () => Math.max(900, image.closest('.nv-explorer').dataset.pixels);
            for (const end = Date.now() + 30000; Date.now() < end; await new Promise(setTimeout)) {
                try { await image.decode() } catch { continue }
                if (Math.abs(image.naturalWidth - wanted()) <= 1) break;
            }
            const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight);
            const pen = canvas.getContext('2d');
            pen.drawImage(image, 0, 0);
            const pixels = pen.getImageData(0, 0, canvas.width, canvas.height).data;
            return pixels.reduce((sum, byte) => (sum * 31 + byte) | 0, 0);
        }"""
    )


@contextmanager
def redrawn(explorer):
    """Require that the picture changes as a result of the block."""
    before = picture(explorer)
    yield
    for _ in range(300):
        if picture(explorer) != before:
            return
        time.sleep(0.1)
    raise AssertionError("The picture did not change.")
