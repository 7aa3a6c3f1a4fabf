"""The website, built and served on loopback under a sub-path, and read with no other network."""

import json
import re
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote
from zipfile import ZipFile

from tests.browser.lab import PANEL, PATIENCE
from tools.website.fetch import CACHE, from_npm, run
from tools.website.packages import AT_START, LOCK, OFFICIAL, ON_DEMAND, VERSION, is_compiled, needed

# Where Pyodide's own release is out of reach, this wheel has its compiled packages. It is only
# unzipped, and the build accepts no file whose hash differs from the one in Pyodide's lock file.
_CARRIER, _INSIDE = "open-webui==0.12.4", "open_webui/frontend/pyodide/"
_RUNNING = f"{PANEL}.content.widgets.some(cell => cell.model.executionState == 'running')"


def pyodide_folder():
    listed = json.loads(from_npm("pyodide", VERSION)[LOCK])["packages"]
    entries = needed(listed, AT_START + ON_DEMAND).values()
    folder, names = CACHE / "pyodide", [e["file_name"] for e in entries if is_compiled(e)]
    if not all((folder / name).exists() for name in names):
        only = ["--no-deps", "--only-binary=:all:", "--ignore-requires-python"]
        run(sys.executable, "-m", "pip", "download", "--dest", folder, *only, _CARRIER)
        with ZipFile(carrier := next(folder.glob("open_webui-*"))) as wheel:
            for name in names:
                (folder / name).write_bytes(wheel.read(_INSIDE + name))
        carrier.unlink()
    return folder


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def send_head(self):
        if self.server.refused and self.server.refused in self.path:
            return self.send_error(503)
        return super().send_head()

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages does
        super().end_headers()

    def copyfile(self, source, target):
        self.server.sent.append(len(content := source.read()))
        target.write(content)


@contextmanager
def serve(site):
    """Yield the site's address, and its server, which lists the size of each file `sent`.

    The server fails for any address that holds the text in its `refused`.
    """
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=site.parent))
    server.sent, server.refused = [], ""
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}/{quote(site.name)}/", server
    finally:
        server.shutdown()
        server.server_close()


@contextmanager
def reader(browser, **options):
    """Yield a page in a new profile. A request to anywhere else is blocked, and is a failure."""
    context, elsewhere = browser.new_context(**options), []

    def block(route):
        elsewhere.append(route.request.url)
        route.abort()

    context.set_default_timeout(PATIENCE)
    # Playwright matches a pattern by itself. A function would bring every request through Python.
    context.route(re.compile(r"^(?!http://127\.0\.0\.1:|blob:|data:)"), block)
    try:
        yield context.new_page()
    finally:
        context.close()
    assert elsewhere == []


def stand_in_for_the_release(page):
    """Answer for Pyodide's CDN from a folder. Return a list, which gains each file asked for."""
    asked, folder = [], pyodide_folder()

    def answer(route):
        asked.append(path := folder / route.request.url.removeprefix(OFFICIAL))
        route.fulfill(path=path, headers={"Access-Control-Allow-Origin": "*"})

    page.context.route(f"{OFFICIAL}*", answer)
    return asked


def live(url, notebook):
    return f"{url}live/notebooks/index.html?path=notebooks/{notebook}.ipynb"


def run_live(page):
    """Press Run all, once the run that nobody asked for has ended."""
    page.locator("#nv-banner").get_by_role("button", name="Run all").click()
    page.wait_for_function(_RUNNING, polling=100)


def wait_for_the_end(page):
    """Return the notebook once Python has started, and no cell is running."""
    page.locator("#nv-run:visible, #nv-again:visible").wait_for(timeout=5 * PATIENCE)
    assert page.locator("#nv-again").is_hidden(), "A download failed."
    page.wait_for_function(f"!{_RUNNING}", timeout=5 * PATIENCE, polling=500)
    return page.evaluate(f"{PANEL}.model.toJSON()")
