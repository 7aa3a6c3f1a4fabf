import os
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.website.hosting import pyodide_folder, reader, serve
from tools.website.__main__ import build


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site. NVLIB_SITE names one that is built already, which saves a minute."""
    if built := os.environ.get("NVLIB_SITE"):
        return Path(built)
    if not (shutil.which("npm") and find_spec("jupyterlite_core")):
        stop = pytest.fail if os.environ.get("NVLIB_REQUIRE_BROWSER") else pytest.skip
        stop("The website needs Node.js, and the site extra.")
    build(out := tmp_path_factory.mktemp("www") / "a course", pyodide_folder())
    return out


@pytest.fixture(scope="session")
def url(site):
    with serve(site) as (address, _):
        yield address


@pytest.fixture
def page(browser):
    with reader(browser) as page:
        yield page
