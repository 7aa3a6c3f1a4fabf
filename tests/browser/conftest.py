import shutil

import pytest

from tests.browser.lab import open_lab


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with open_lab(tmp_path_factory.mktemp("lab"), browser) as lab:
        yield lab


@pytest.fixture
def lab(server):
    """The shared server, with nothing that an earlier test saved."""
    shutil.rmtree(server.course / "notebooks" / "saved_work", ignore_errors=True)
    return server
