import os
import shutil

import pytest

from tests.browser.lab import find_chromium, open_browser, open_lab


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        stop = pytest.fail if os.environ.get("NVLIB_REQUIRE_BROWSER") else pytest.skip
        stop("Chromium was not found. Install it, or set NVLIB_CHROMIUM to its path.")
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with open_lab(tmp_path_factory.mktemp("lab"), browser) as lab:
        yield lab


@pytest.fixture
def lab(server):
    """The shared server, with nothing that an earlier test saved."""
    shutil.rmtree(server.course / "notebooks" / "saved_work", ignore_errors=True)
    return server
