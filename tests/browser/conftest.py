import os

import pytest

from tests.browser.lab import find_chromium, open_lab


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    if not find_chromium():
        stop = pytest.fail if os.environ.get("NVLIB_REQUIRE_BROWSER") else pytest.skip
        stop("Chromium was not found. Install it, or set NVLIB_CHROMIUM to its path.")
    with open_lab(tmp_path_factory.mktemp("lab")) as lab:
        yield lab
