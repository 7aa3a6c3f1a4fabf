import io
import json
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import asdict, replace
from datetime import date
from zipfile import ZipFile

import pytest
from openpyxl import Workbook, load_workbook

from nvlib import InputError
from nvlib._problems.bank import KINDS
from nvlib._problems.choices import Choice, Option
from nvlib._problems.problem import Problem, Step, expectations
from nvlib._teaching.notebooks.running import GRADED
from nvlib._teaching.sets import returned_workbook
from nvlib._teaching.sets.problem_set import Listed, ProblemSet, Question, Written
from nvlib._teaching.sets.returned_workbook import read_workbook_cells
from nvlib._teaching.sets.student_workbook import own_workbook, shared_workbook, version_for
from nvlib._teaching.sets.workbook_marking import CHECK_WORK, mark_workbook
from tests.teaching.sets.filling import cell_named, delete_from, filled, saved

STEPS = [
    Step("Margin", 29, 0.005, "secret working", {"That is the price.": 50}),
    Step("Ratio", 0.58, 0.0051, follows=lambda f: f["Margin"] / 50),
    Step("Order", 1246.3, 0.06, follows=lambda f: 1188.3 + 100 * f["Ratio"]),
]
OPTIONS = [Option("Less", False, "secret of A"), Option("More", True, "secret of B")]
QUESTIONS = [
    Question(1, 3, Problem("It costs 21 and sells for 50.", STEPS, {"Cost": 21, "Price": 50})),
    Question(2, 1, Choice("Which way?", OPTIONS)),
    Question(3, 2, Written("Why?", ["secret scheme"])),
]
BANK = ProblemSet(
    "week5", "Week 5", "secret seed", "Work alone.", "A4", [Listed(2, *k) for k in KINDS.items()]
)
VERSIONS = {str(number): BANK.version(str(number)) for number in range(1, 8)}
BLANK = own_workbook(BANK, "007", QUESTIONS)
RIGHT = {"p1_s1": 29, "p1_s2": 0.58, "p1_s3": 1246.3, "p2_s1": "B", "p3_s1": "Because."}
FULL = {"p1": 3, "p2": 1}
IDS = ["0012345", 12345, "123456789012345678901234", " Ann.Lee@Example.EDU ", "jo smith", "0"]
IDS += ["zoë_ñ*?~", "İbrahim", "李雷9", "a\N{NO-BREAK SPACE}b", "x7" * 70]


def marked(content, questions=QUESTIONS):
    return mark_workbook(questions, read_workbook_cells(content).cells)


def with_answers(**changed):
    return marked(filled(BLANK, RIGHT | changed))


def edited(edit):
    book = load_workbook(io.BytesIO(filled(BLANK, RIGHT)))
    edit(book)
    return saved(book)


def rearrange(book):
    book.defined_names.clear()
    sheet = book.active
    sheet.title = "Ann's work"
    sheet.merged_cells.ranges = set()  # openpyxl does not move them
    for at in (12, 10, 1):
        sheet.insert_rows(at)
    for at in (3, 2, 1):
        sheet.insert_cols(at)
    sheet["E13"] = 999
    book.create_sheet("Notes", 0)["A1"] = "p1_s1"


def lose_tags(book):
    for cell in book.active["A"]:
        if cell.font.size == 7:
            cell.value = None


def copy_and_clear(book):
    book.copy_worksheet(book.active)
    for name in RIGHT:
        cell_named(book, name).value = None


def copy_and_change(book):
    book.copy_worksheet(book.active)
    cell_named(book, "p1_s3").value = 5


def push_one_column_down(book):
    top = cell_named(book, "p1_s2").row
    book.active.merged_cells.ranges = set()
    book.active.move_range(f"C{top}:C40", rows=1)
    book.defined_names.clear()


def answer_beside(book):
    cell = cell_named(book, "p1_s3")
    cell.offset(column=1).value, cell.value = cell.value, None


def answer_on_a_pasted_row(book):
    cell = cell_named(book, "p1_s3")
    book.create_sheet("Mine").append([one.value for one in book.active[cell.row]])
    cell.value = None


def delete_a_row(book):
    book.active.merged_cells.ranges = set()
    book.active.delete_rows(cell_named(book, "p1_s3").row)
    book.defined_names.clear()


def hide_the_sheet(book):
    book.active.sheet_state = "hidden"
    book.active = book.create_sheet("Other")


SURVIVED = [rearrange, lose_tags, copy_and_clear]
FLAGGED = {
    copy_and_change: "copies",
    push_one_column_down: "cannot be found",
    answer_beside: "beside",
    answer_on_a_pasted_row: "elsewhere",
    delete_a_row: "p1_s3, as the cell cannot be found",
    hide_the_sheet: "elsewhere",
}


def test_a_workbook_says_whose_it_is_in_plain_values():
    returned = read_workbook_cells(filled(BLANK, RIGHT))
    assert (returned.title, returned.claim, returned.shared) == ("week5", "007", 0)
    assert returned.cells.keys() == {*RIGHT, "p1_g1", "p1_g2"}
    assert json.loads(json.dumps(asdict(returned))) == asdict(returned)


def test_the_bytes_repeat_and_hold_no_secret():
    shared = shared_workbook(BANK, {"1": QUESTIONS, "2": QUESTIONS}, "your id")
    assert own_workbook(BANK, "007", QUESTIONS) == BLANK
    for content in (BLANK, shared):
        with ZipFile(io.BytesIO(content)) as archive:
            text = b"".join(map(archive.read, archive.namelist()))
        assert b"It costs 21" in text
        assert not [word for word in (b"secret", b"1246", b"0.58", b"That is") if word in text]


def test_text_stays_text_and_a_long_text_is_whole():
    long = " ".join(f"word{number}" for number in range(600))
    questions = [Question(1, 1, Written("=1+1\x07", [])), Question(2, 1, Written(long, []))]
    content = own_workbook(replace(BANK, title="=A1", name="#N/A"), "=cmd", questions)
    cells = [
        cell for row in load_workbook(io.BytesIO(content)).active for cell in row if cell.value
    ]
    assert {cell.data_type for cell in cells} == {"s"}
    assert long in " ".join(cell.value for cell in cells)
    assert read_workbook_cells(content).claim == "=cmd"


def test_every_kind_earns_full_marks_by_its_key():
    questions = VERSIONS["1"]
    key = {
        f"p{question.number}_s{number}": step.shown
        for question in questions
        for number, step in enumerate(question.content.steps, 1)
    }
    result = marked(filled(own_workbook(BANK, "1", questions), key), questions)
    assert (result.status, sum(result.marks.values())) == (GRADED, BANK.marks)


@pytest.mark.parametrize(
    "typed",
    [
        {"p1_s2": "58%", "p1_s3": "1.246,3", "p2_s1": "b)"},
        {"p1_s1": "$29", "p1_s2": "29/50", "p1_s3": "1,246.3", "p2_s1": " (B) More"},
        {"p1_s2": "0,58", "p1_s3": "Q* = 1246.3 loaves", "p2_s1": "b."},
    ],
)
def test_entries_are_taken_as_meant(typed):
    result = with_answers(**typed)
    assert (result.status, result.marks, result.flags) == (GRADED, FULL, [])
    assert result.answers["p3"] == "Because."


def test_a_stored_number_has_no_second_reading():
    questions = [Question(1, 1, Problem("How many?", [Step("Order", 1246, 0.5)]))]
    blank = own_workbook(BANK, "1", questions)
    assert marked(filled(blank, {"p1_s1": 1.246}), questions).marks == {"p1": 0}
    assert marked(filled(blank, {"p1_s1": "1.246"}), questions).marks == {"p1": 1}


def test_one_slip_costs_once_and_the_feedback_says_why():
    result = with_answers(p1_s1=50, p1_s2=1, p1_s3=1288.3, p2_s1="A")
    assert (result.status, result.marks) == (GRADED, {"p1": 2, "p2": 0})
    first, second, _ = result.reasons["p1"].splitlines()
    assert "right figure is 29" in first and "Perhaps this is why: That is the price." in first
    assert "follows from your earlier figures" in second
    assert "secret of A" in result.reasons["p2"] and "B) More" in result.reasons["p2"]
    assert result.answers["p1"] == "Margin: 50\nRatio: 1\nOrder: 1288.3"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"p1_s3": "=1246.3"}, "no stored value"),
        ({"p3_s1": "=A1"}, "no stored value"),
        ({"p1_s2": date(2026, 7, 12)}, "a date"),
        ({"p1_s3": "1.2463 thousand"}, "is not a number"),
        ({"p1_s3": "see my notes"}, "is not a number"),
        ({"p2_s1": "B or A"}, "not one of the letters"),
        ({"p2_s1": "a bigger order"}, "not one of the letters"),
        ({"p1_g2": 55, "p1_s1": 34}, 'Price was 50 and is "55"'),
        ({"p1_g1": None}, "it earns 3 of 3"),
        (dict.fromkeys(RIGHT), "No answer is written"),
    ],
)
def test_doubt_is_flagged(typed, said):
    result = with_answers(**typed)
    assert result.status == CHECK_WORK
    assert said in " ".join(result.flags)


def test_a_placeholder_of_zero_is_no_result():
    with ZipFile(io.BytesIO(filled(BLANK, RIGHT | {"p1_s1": "=50-21"}))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet], count = re.subn(rb"<v ?/>|<v></v>", b"<v>0</v>", parts[sheet])
    with ZipFile(out := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    assert count == 1
    assert "no stored value" in marked(out.getvalue()).flags[0]


def test_a_blank_or_an_error_is_only_a_lost_mark():
    result = with_answers(p1_s2=None, p1_s3="#DIV/0!", p2_s1=None)
    assert (result.status, result.marks) == (GRADED, {"p1": 1, "p2": 0})
    assert "#DIV/0!" in result.answers["p1"]


def test_a_problem_with_no_marks_holds_nobody_up():
    questions = [replace(QUESTIONS[0], marks=0), *QUESTIONS[1:]]
    result = marked(filled(BLANK, RIGHT | {"p1_s1": "=1", "p1_g1": 0}), questions)
    assert (result.status, result.marks) == (GRADED, {"p1": 0, "p2": 1})


@pytest.mark.parametrize("edit", SURVIVED)
def test_edits_that_are_survived(edit):
    result = marked(edited(edit))
    assert (result.status, result.marks, result.answers["p3"]) == (GRADED, FULL, "Because.")


@pytest.mark.parametrize("edit", FLAGGED)
def test_edits_that_are_flagged(edit):
    result = marked(edited(edit))
    assert result.status == CHECK_WORK
    assert FLAGGED[edit] in " ".join(result.flags)


@pytest.mark.parametrize("has_names", [True, False])
def test_what_remains_above_deleted_rows_is_marked(has_names):
    def cut_at(name, then=lambda book: None):
        book = load_workbook(io.BytesIO(filled(BLANK, RIGHT)))
        delete_from(book, name)
        then(book)
        if not has_names:
            book.defined_names.clear()
        return marked(saved(book))

    result = cut_at("set_name", lambda book: book.active.append([None, "And more."]))
    assert (result.marks, result.answers["p3"]) == (FULL, "Because.\nAnd more.")
    assert ["last row is gone" in flag for flag in result.flags] == ([] if has_names else [True])
    result = cut_at("p1_s3")
    assert result.marks == {"p1": 2, "p2": 0} and "p1_s3, as the cell cannot" in result.flags[0]
    assert "beside" in cut_at("set_name", answer_beside).flags[0]


def test_a_name_finds_a_moved_answer_when_the_last_row_is_gone():
    book = load_workbook(io.BytesIO(filled(BLANK, RIGHT)))
    delete_from(book, "set_name")
    row = cell_named(book, "p1_s3").row
    answer_beside(book)
    book.defined_names["p1_s3"].attr_text, book.active[f"C{row}"] = f"Problems!$D${row}", 7
    assert marked(saved(book)).marks == FULL


def test_one_figure_in_every_cell_follows_from_nothing():
    for questions in VERSIONS.values():
        for figure in ("0.5", "1", "-1"):
            cells = {f"p{q.number}_s{n}": figure for q in questions for n in range(1, 9)}
            assert "follows from" not in "".join(mark_workbook(questions, cells).reasons.values())


def test_each_usual_mistake_still_costs_only_its_own_step():
    for question in VERSIONS["1"]:
        problem, id_ = question.content, f"p{question.number}"
        count = len(problem.steps)
        for place, step in enumerate(problem.steps):
            for slip in step.mistakes.values():
                figures = [None] * place + [slip] + [None] * (count - place - 1)
                own = [*expectations(problem, figures)]
                own[place] = slip
                cells = {f"{id_}_s{n}": f"{x:.6f}" for n, x in enumerate(own, 1) if x}
                reasons = mark_workbook([question], cells).reasons[id_]
                assert reasons.count("not right") == (slip != 0), reasons


def test_other_files(monkeypatch):
    assert read_workbook_cells(saved(Workbook())) is None
    with ZipFile(numbers := io.BytesIO(), "w") as archive:
        archive.writestr("Index/Document.iwa", "")
    for content in (b"", b"%PDF-1.7", BLANK[:2000], numbers.getvalue()):
        with pytest.raises(InputError, match=r"an \.xlsx file"):
            read_workbook_cells(content)
    for limit in ("MOST_CELLS", "MOST_BYTES"):
        with monkeypatch.context() as patch, pytest.raises(InputError, match="over the limit"):
            patch.setattr(returned_workbook, limit, 10)
            read_workbook_cells(BLANK)


def test_the_rule_for_ids_is_fixed_and_spreads_a_class():
    assert version_for("12", 1000) == str((1 * 7919 + 2) ** 2 % 999_983 % 1000 + 1)
    assert version_for("00 12", 40) == version_for("12", 40)
    assert version_for("Ann@X.edu", 40) == version_for("ann@x.edu", 40)
    for step in (1, 10, 1000):
        counts = Counter(version_for(str(20260000 + step * n), 20) for n in range(200))
        assert len(counts) == 20 and max(counts.values()) <= 25


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """Workbooks by name, after LibreOffice has calculated and saved them."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice was not found. Install it, and put soffice on the PATH.")
    shared = shared_workbook(BANK, VERSIONS, "your id")
    books = {f"id{n}": filled(shared, {"p1_s1": 1}, id_) for n, id_ in enumerate(IDS)}
    books |= {edit.__name__: edited(edit) for edit in (*SURVIVED, *FLAGGED)}
    formulas = {"p1_s1": "=p1_g2-p1_g1", "p1_s2": "=p1_s1/p1_g2", "p1_s3": "1.246,3"}
    books["formulas"] = filled(BLANK, RIGHT | formulas)
    books["errors"] = filled(BLANK, RIGHT | {"p1_s2": '=""', "p1_s3": "=1/0"})
    books["zero"] = filled(BLANK, {"p1_s1": "=1-1"})
    books["no_id"] = shared
    delete_from(cut := load_workbook(io.BytesIO(shared)), "set_name")
    books["cut"] = saved(cut)
    folder = tmp_path_factory.mktemp("workbooks")
    for name, content in books.items():
        (folder / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    words = [profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "done"]
    subprocess.run([program, *words, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return {name: (folder / "done" / f"{name}.xlsx").read_bytes() for name in books}


@pytest.mark.slow
def test_workbooks_that_libreoffice_saved(resaved):
    for name in ("formulas", *(edit.__name__ for edit in SURVIVED)):
        result = marked(resaved[name])
        assert (result.status, result.marks) == (GRADED, FULL), name
    for edit, said in FLAGGED.items():
        assert said in " ".join(marked(resaved[edit.__name__]).flags), edit
    cells = read_workbook_cells(resaved["errors"]).cells
    assert (cells["p1_s2"], cells["p1_s3"]) == ("", "#DIV/0!")
    assert read_workbook_cells(resaved["zero"]).cells["p1_s1"] == "0"

    assert read_workbook_cells(resaved["cut"]).shared == len(VERSIONS)

    blank = read_workbook_cells(resaved["no_id"])
    assert (blank.claim, blank.shared, set(blank.cells.values())) == ("", len(VERSIONS), {""})
    for number, id_ in enumerate(IDS):
        content = resaved[f"id{number}"]
        returned, book = (
            read_workbook_cells(content),
            load_workbook(io.BytesIO(content), True, data_only=True),
        )
        version = version_for(returned.claim, returned.shared)
        assert returned.claim == str(id_).strip()
        assert str(book["Versions"]["A1"].value) == version
        assert str(book["Versions"]["A103"].value ** 2 % 999_983 + 1) == version_for(
            returned.claim, 10**6
        )
        assert mark_workbook(VERSIONS[version], returned.cells).flags == []
        assert VERSIONS[version][0].content.text in next(zip(*book.active.values, strict=True))
