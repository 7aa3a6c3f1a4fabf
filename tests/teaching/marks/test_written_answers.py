import shutil
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from nvlib import InputError
from nvlib._teaching.marks.mark_command import write_page
from nvlib._teaching.marks.records import Records
from nvlib._teaching.marks.written_answers import WrittenAnswers
from nvlib._teaching.sets.scheme import shares
from nvlib._workspace.course import ROOT
from tests.teaching.classroom import ROSTERS, rows_of, type_in
from tests.teaching.marks.marked_class import grade_essays

ESSAYS = {"1.txt": "It costs more.", "2.txt": "No idea"}


@pytest.fixture
def out(tmp_path):
    grade_essays(tmp_path / "grades.csv", ESSAYS)
    return tmp_path / "grades.csv"


def shown(page):
    """The answers by first name."""
    return {one["who"].split()[0]: one for one in page.load()["questions"][0]["answers"]}


def give(out, mark, comment=""):
    page = WrittenAnswers(out)
    page.save(shown(page)["Ann"]["key"], mark, [], comment)


def graded(out, essays=ESSAYS, **options):
    grade_essays(out, essays, **options)
    return rows_of(out)["1"]


def test_a_mark_is_kept_at_once_and_reaches_the_score_and_the_feedback(out, capsys):
    before = out.read_bytes()
    give(out, 2.5, "Name <both> costs.")
    assert out.read_bytes() == before
    answers = shown(WrittenAnswers(out))
    assert answers.keys() == {"Ann", "Bo"}
    assert (answers["Ann"]["mark"], answers["Ann"]["figures"]) == (2.5, [("order", "for 1")])
    for _ in range(2):
        row = graded(out)
        assert (row["why"], row["score"], row["to_check"]) == ("2.5", "3.5", "")
        page = (out.parent / "grades_feedback" / "1.html").read_text(encoding="utf-8")
        assert page.count("Name &lt;both&gt; costs.") == 1
    assert "differed" not in capsys.readouterr().out


@pytest.mark.parametrize("earlier", [None, 1])
def test_a_spreadsheet_that_saves_an_older_copy_loses_no_mark(out, earlier, capsys):
    give(out, earlier)
    graded(out)
    older = out.read_bytes()
    give(out, 3)
    graded(out)
    out.write_bytes(older)
    assert shown(WrittenAnswers(out))["Ann"]["mark"] == 3
    assert graded(out)["score"] == "4"
    assert "The written marks of 1 differed" in capsys.readouterr().out


def test_the_page_shows_and_changes_a_typed_mark_and_keeps_one_that_it_never_showed(out):
    type_in(out.parent, "1", why="1")
    assert shown(WrittenAnswers(out))["Ann"]["mark"] == 1
    give(out, 2)
    assert "typed_over" not in graded(out)
    type_in(out.parent, "1", why="1")
    row = graded(out)
    assert (row["why"], row["typed_over"]) == ("2", "why: 1")
    assert graded(out)["typed_over"] == "why: 1"


def test_clearing_a_mark_gives_the_cell_back(out):
    give(out, 2)
    graded(out)
    give(out, None, "See me.")
    assert graded(out)["why"] == ""
    type_in(out.parent, "1", why="2")
    assert graded(out)["why"] == "2"


def test_a_mark_is_for_the_answer_that_was_on_the_page(out):
    page, newer = WrittenAnswers(out), {"1.txt": "A better answer."}
    key = shown(page)["Ann"]["key"]
    graded(out, newer)
    page.save(key, 1, [], "")
    ann = shown(page)["Ann"]
    assert (ann["isChanged"], ann["earlier"], ann["text"]) == (
        True,
        ESSAYS["1.txt"],
        newer["1.txt"],
    )
    assert "has changed" in graded(out, newer)["to_check"]
    give(out, 1)
    assert not shown(page)["Ann"]["isChanged"]
    assert graded(out, newer)["to_check"] == ""


def test_a_yes_in_the_gradebook_also_settles_a_changed_answer(out):
    give(out, 1)
    assert "has changed" in graded(out, {"1.txt": "New."})["to_check"]
    type_in(out.parent, "1", reply_checked="yes")
    assert [graded(out, {"1.txt": "New."})["to_check"] for _ in range(2)] == ["", ""]


def test_a_workbook_takes_the_marks_too(out):
    give(out, 1)
    grade_essays(book := out.with_suffix(".xlsx"), ESSAYS)
    give(out, 3)  # by the default name
    grade_essays(book, ESSAYS)
    headings, ann, *_ = load_workbook(book).active.values
    assert dict(zip(headings, ann, strict=True))["why"] == 3


def test_a_formula_that_a_mark_replaces_is_kept(tmp_path):
    grade_essays(out := tmp_path / "grades.xlsx", ESSAYS)
    book = load_workbook(out)
    book.active["G2"] = "=1+1"
    book.save(out)
    Records(tmp_path / "grades_records" / "essay").keep_formula_results({"G2 =1+1": "2"})
    give(out, 3)
    grade_essays(out, ESSAYS)
    headings, ann, *_ = load_workbook(out).active.values
    row = dict(zip(headings, ann, strict=True))
    assert (row["why"], row["typed_over"]) == (3, "why: =1+1")


def test_marks_that_cannot_go_in_are_named(out, capsys):
    give(out, 4)
    assert graded(out, most=2)["why"] == ""
    assert "Mark why again for 1" in capsys.readouterr().out
    grade_essays(out, ESSAYS, b"id,name\n2,Bo")
    assert "has for 1 wait" in capsys.readouterr().out
    assert graded(out)["why"] == "4"


def test_the_same_words_and_late_work_are_flagged(tmp_path):
    essays = {"a_LATE_1_7001_x.txt": "It costs more.", "b_2_7002_x.txt": "it  COSTS\nmore"}
    grade_essays(out := tmp_path / "grades.csv", essays | {"late_3_7003_x.txt": "It costs less."})
    answers = shown(WrittenAnswers(out))
    assert [name for name in answers if answers[name]["isLate"]] == ["Ann"]
    assert answers["Ann"]["sameAs"] == [list(answers).index("Bo") + 1]
    assert answers["Cy"]["sameAs"] == []


def test_a_roster_can_say_that_work_was_late(tmp_path):
    roster = (ROSTERS / "moodle_worksheet.csv").read_bytes()
    roster = roster.replace(b"Submitted", b"Submitted for grading - 2 hours late", 1)
    essays = {f"A_{n}_assignsubmission_file/x.txt": " " for n in (340934, 340935)}
    grade_essays(out := tmp_path / "grades.csv", essays, roster)
    flags = {name: (a["isLate"], a["sameAs"]) for name, a in shown(WrittenAnswers(out)).items()}
    assert flags == {"First": (True, []), "Second": (False, [])}


def test_what_each_point_is_worth():
    assert shares(["Sells 2 marks' worth", "b", "c"], 3) == [1, 1, 1]
    assert shares(["**1 mark:** a", "b [0,5 points]", "c"], 4) == [1, 0.5, 2.5]
    assert shares(["a (2\N{NO-BREAK SPACE}marks)", "b"], 3) == [2, 1]
    assert shares(["a (2 marks)", "or b (2 marks)"], 2) == [2, 2]


def test_the_page_refuses_a_point_that_is_worth_more_than_its_question(out):
    records = Records(out.with_name("grades_records") / "essay")
    (name,) = (outline := records.outline()).written
    records.keep_outline(replace(outline, schemes={name: ["All of it (5 marks)"]}))
    with pytest.raises(InputError, match=f"In {name}: .*All of it.*worth 5.*only 4.*grade again"):
        write_page(out)


def test_bad_input_is_named(out, tmp_path):
    with pytest.raises(InputError, match="5 is not a mark from 0 to 4"):
        give(out, 5)
    with pytest.raises(InputError, match="other.csv is not there"):
        write_page(tmp_path / "other.csv")
    give(out, 1)
    (tmp_path / "grades_records" / "essay" / "written" / "1.json").write_bytes(b"{")
    with pytest.raises(InputError, match="1.json is damaged"):
        graded(out)


def test_the_records_of_an_earlier_release_ask_for_grading_again(tmp_path):
    shutil.copytree(ROOT / "tests" / "release" / "v2" / "homework", tmp_path / "old")
    with pytest.raises(InputError, match="Grade again"):
        write_page(tmp_path / "old" / "grades.csv")
