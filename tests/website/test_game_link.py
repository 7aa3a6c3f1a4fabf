"""The website carries the game's page."""

import pytest
from playwright.sync_api import expect

from tests.website.hosting import reader

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("website")]


def test_lesson_00_leads_to_the_game(browser, url):
    with reader(browser) as page:
        page.goto(f"{url}notebooks/00_ordering_game.html")
        page.get_by_role("link", name="Play the game now").click()
        page.get_by_role("button", name="Open the stall").click()
        expect(page.locator("#debrief a")).to_have_text("Lesson 01")
        page.reload()
        expect(page.get_by_role("heading", name="Round 1, day 1 of 20")).to_be_visible()
