"""The book's sliders, boxes and search, on a phone with touch."""

import re

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from nvlib import explorers
from nvlib._lessons._13_textbook_problems.exercises import EXERCISES
from nvlib._problems.bank import problem
from nvlib._workspace.course import lessons
from tests.website.hosting import reader
from tools.website import terms

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("website")]
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
FIRST, TEXTBOOK = "notebooks/01_seed_cooperative.html", "notebooks/13_textbook_problems.html"
FAULTS = """async () => (await axe.run('.nv-practice, .nv-exercise, .cell_output:has(.nv-view)'))
    .violations.flatMap(fault => fault.nodes.map(node => fault.id + node.html.slice(0, 150)))"""


@pytest.fixture
def phone(browser):
    with reader(browser, **PHONE) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        assert errors == []


def answer(box, text):
    box.fill(text)
    box.press("Enter")


def test_a_slider_shows_the_explorers_own_figures_in_stacked_panels(phone, url):
    asked = []
    phone.on("request", lambda request: asked.append(request.url))
    phone.goto(url + FIRST)
    assert not [address for address in asked if "/frames/" in address]
    slider, canvas = (
        phone.get_by_role("slider", name="Salvage"),
        phone.locator(".nv-controls ~ * canvas"),
    )
    slider.scroll_into_view_if_needed()
    before = canvas.evaluate("canvas => canvas.toDataURL()")
    slider.tap(position={"x": slider.bounding_box()["width"] - 3, "y": 22})
    (twin := explorers.one_crop()).set(salvage=230)
    figures = phone.locator(".nv-figures").first
    expect(figures).to_contain_text("230")
    as_text = "(_, html) => new DOMParser().parseFromString(html, 'text/html').body.textContent"
    assert figures.evaluate(as_text, twin._readout.value) in figures.text_content()
    assert canvas.evaluate("canvas => canvas.toDataURL()") != before
    assert canvas.bounding_box()["height"] > canvas.bounding_box()["width"] > 280


def test_a_frame_that_fails_says_so_and_can_be_tried_again(phone, url):
    phone.route("**/frames/*", lambda route: route.abort())
    phone.goto(url + FIRST)
    (slider := phone.get_by_role("slider", name="Salvage")).press("End")
    expect(phone.get_by_text("did not load")).to_be_visible()
    phone.unroute("**/frames/*")
    slider.press("Home")
    expect(phone.get_by_text("did not load")).to_have_count(0)
    expect(phone.locator(".nv-waiting")).to_have_count(0)


def test_an_answer_is_marked_kept_and_counted(phone, url):
    phone.goto(url + TEXTBOOK)
    place = phone.locator('.nv-exercise[data-facts*="textbook_nurses"]')
    answer(place.locator("input"), "6")
    expect(place).to_contain_text(EXERCISES["textbook_nurses"].mark(6).message)
    expect(phone.locator(".nv-progress")).to_have_count(0)
    place.locator("input").fill("10/2")
    place.get_by_role("button", name="Check").tap()
    phone.reload()
    expect(place.locator("input")).to_have_value("10/2")
    expect(place).to_contain_text("That is right.")
    expect(phone.locator(".nv-progress")).to_contain_text("1 of ")
    phone.goto(url + "index.html")
    expect(phone.locator("a:has(.nv-progress)")).to_contain_text("13 · ")


def test_a_browser_that_keeps_nothing_still_marks_and_says_so(phone, url):
    phone.add_init_script(
        """const set = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith("nv-book")) throw new Error("full");
            set.call(this, key, value);
        }"""
    )
    phone.goto(url + FIRST)
    answer((place := phone.locator(".nv-exercise").first).locator("input"), "62,5%")
    expect(place).to_contain_text("That is right.")
    expect(place).to_contain_text("does not let the page keep")


def test_practice_counts_a_problem_only_if_its_solution_was_not_seen(phone, url):
    phone.goto(url + TEXTBOOK)
    place, first = phone.locator(".nv-practice"), problem("A table of chances", 1)
    expect(place).to_contain_text(first.text)
    for step, box in zip(first.steps, place.locator("input").all(), strict=True):
        answer(box, str(step.shown))
    expect(place.locator("table")).to_contain_text(first.steps[-1].working)
    place.get_by_label("Kind of problem").select_option("Normal demand")
    expect(place.locator("table")).to_have_count(0)
    place.get_by_role("button", name="Show the solution").tap()
    figures = place.locator("td:last-child").all_inner_texts()
    for figure, box in zip(figures, place.locator("input").all(), strict=True):
        answer(box, figure)
    phone.reload()
    expect(place.locator('[data-status="right"]')).to_have_count(len(figures))
    expect(place).to_contain_text("Solved without the solution: 1.")
    phone.evaluate(AXE_SCRIPT)
    assert phone.evaluate(FAULTS) == []
    place.get_by_role("button", name="Undo").tap()
    expect(place.locator("input").first).to_have_value(str(first.steps[0].shown))


@pytest.mark.parametrize("name", ["03_allen_regions", "18_any_distribution"])
def test_no_table_is_clipped_on_a_laptop(page, url, name):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(f"{url}notebooks/{name}.html")
    expect(page.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    page.wait_for_function(
        """[...document.querySelectorAll('article table')]
            .every(({parentElement: box}) => box.scrollWidth <= box.clientWidth + 1)""",
        timeout=20_000,
    )


def test_search_puts_the_teaching_lesson_first(phone, url):
    taught = {"newsboy": "01", "Critical ratio": "01", "fill rate": "02", "EVPI": "02"}
    taught |= {"shadow price": "05", "(s, S) policy": "17", "overbooking": "15"}
    taught |= {"safety stocks": "01", "critical fractal": "01", "salvge value": "01", "(s,S)": "17"}
    for words, number in taught.items():
        phone.goto(f"{url}search.html?q={words}")
        expect(phone.locator("#search-results li > a").first).to_contain_text(f"{number} · ")
    every = {term: f"{n:02}" for n in range(len(lessons())) for term in terms.taught_in(f"{n:02}")}
    first = "term => Search._performSearch(...Search._parseQuery(term)).at(-1)[1].slice(0, 2)"
    assert {term: phone.evaluate(first, term) for term in every} == every


def test_search_gives_each_page_once_with_an_excerpt_in_words(phone, url):
    phone.goto(f"{url}search.html?q=loss function")
    expect(phone.locator(".search-summary")).to_contain_text("Search finished")
    pages = phone.locator("#search-results li:not(.kind-object)")
    expect(excerpts := pages.locator(".context")).to_have_count(pages.count())
    addresses = pages.locator("> a").evaluate_all("all => all.map(link => link.pathname)")
    assert len(set(addresses)) == len(addresses) > 3
    assert "loss function" in excerpts.first.inner_text().lower()
    assert not re.search(r"[\\{}]", "".join(excerpts.all_inner_texts()))


def test_a_search_with_no_result_leads_to_the_glossary(phone, url):
    phone.goto(f"{url}search.html?q=xylophone")
    expect(phone.locator(".search-summary a")).to_have_text("the glossary")


def test_the_z_table_keeps_its_headings_in_view_and_no_page_is_too_wide(phone, url):
    phone.goto(f"{url}notebooks/formulas.html")
    last = (table := phone.locator("#the-z-table table").first).locator("tr").last
    last.locator("td").last.evaluate("cell => cell.scrollIntoView({block: 'end', inline: 'end'})")
    for heading in (last.locator("td").first, table.locator("th").last):
        expect(heading).to_be_in_viewport()
    phone.goto(f"{url}names.html")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_boxes_of_a_folded_question_come_with_it(phone, url):
    phone.goto(f"{url}notebooks/19_case.html")
    expect(box := phone.get_by_label("One too few")).to_be_hidden()
    phone.get_by_text("Open checkpoint 1").tap()
    expect(box).to_be_visible()
