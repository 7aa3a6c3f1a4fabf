"""What the book's pages are made from. None of this needs a browser."""

import re

import nbformat
import numpy as np
import pytest

from nvlib import explorers
from nvlib._widgets.exact import SLIDERS
from nvlib._workspace.course import lessons
from tools.website import answers, frames, lesson_page, terms


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_the_prose_asks_for_nothing_that_the_book_lacks(path):
    cells = nbformat.read(path, as_version=4).cells
    prose = "\n".join(lesson_page.reworded(c.source) for c in cells if c.cell_type == "markdown")
    assert re.findall(r"(?i)run (?:the|this|that) cell|Run All|Shift\+Enter|`\.\.\.`", prose) == []


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_each_figure_of_an_answer_has_a_label(path):
    for name in lesson_page.boxed_exercises(path):
        _, exercise = answers.exercise_in(f'check("{name}"')
        assert len(set(exercise.parts)) == np.size(exercise.right), name


def test_each_rewording_is_of_words_that_a_lesson_has():
    cells = [cell for path in lessons() for cell in nbformat.read(path, as_version=4).cells]
    prose = "\n".join(cell.source for cell in cells)
    assert [pattern for pattern in lesson_page._REWORDED if not re.search(pattern, prose)] == []


@pytest.mark.parametrize("name", frames.ASKED)
def test_each_stop_is_within_its_control_and_has_its_own_text(name):
    controls = getattr(explorers, name)().controls
    for key, asked in frames.ASKED[name].items():
        stops = frames._stops(control := controls[key], asked)
        if isinstance(control, SLIDERS):
            assert control.min <= min(asked) and max(asked) <= control.max
            assert set(stops.values()) == {*asked, control.value}
        else:
            assert set(asked) <= set(stops)
        assert len(stops) > 1 and not any(re.fullmatch("−[0.]+", text) for text in stops)


def test_a_picture_is_cut_after_a_panel_and_not_after_a_label():
    inked = np.zeros(1000, dtype=bool)
    inked[10:30] = inked[40:480] = inked[500:520] = inked[530:990] = True
    assert frames.panel_cuts(inked) == [0.481]
    inked[482:490] = True  # the last digit of a label
    assert frames.panel_cuts(inked) == [0.491]
    inked[480:530] = True  # a key that runs under both
    assert frames.panel_cuts(inked) == []


def test_a_glossary_row_gives_each_of_its_terms_to_its_first_lesson():
    assert {"(s, S) policy", "min–max"} <= set(terms.taught_in("17"))
    assert "Risk pooling" in terms.taught_in("13")
    assert "Risk pooling" not in terms.taught_in("10")


def test_a_refused_setting_has_its_reason_and_no_old_figures(tmp_path, monkeypatch):
    monkeypatch.setitem(frames.ASKED, "revenue_deal", {"wholesale": [100]})
    refused, drawn = frames.draw_frames("revenue_deal", tmp_path)["frames"]
    assert refused["refused"] and "nv-notice" in refused["figures"]
    assert "nv-facts" not in refused["figures"] and "nv-table" not in refused["figures"]
    assert not drawn["refused"] and "nv-notice" not in drawn["figures"]
    assert (tmp_path / drawn["file"]).is_file()
