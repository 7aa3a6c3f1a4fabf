"""A lecturer's week with a problem set, through the commands alone."""

import csv
import io
import re
import runpy

import pytest
from openpyxl import load_workbook

from nvlib._cli import main
from nvlib._problems.bank import KINDS
from nvlib._teaching.sets.student_workbook import version_for
from nvlib._workspace.course import ROOT
from tests.teaching.classroom import ROSTERS, rows_of, scores, type_in, zipped
from tests.teaching.sets.filling import delete_from, filled, saved

EXAMPLES = sorted((ROOT / "notebooks" / "homework" / "sets").glob("*.toml"))


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


@pytest.fixture(autouse=True)
def week(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "week5.toml").write_text(blocks("problem-sets.md", "toml")[0], encoding="utf-8")
    (tmp_path / "roster.csv").write_text("id\nann\nbo\ncy\ndi\n", encoding="utf-8")


def run(words, code=0):
    assert main(words.split()) == code


def key(folder, version, name="out"):
    rows = csv.DictReader((folder / f"{name}_key.csv").read_text("utf-8-sig").splitlines())
    own = [row for row in rows if row["version"] == version and row["answer"]]
    return {f"p{row['problem']}_s{row['step']}": row["answer"] for row in own}


def graded(folder, files, roster="roster.csv", more=""):
    zipped(folder / "in.zip", files)
    run(f"grade week5.toml in.zip --roster {roster} {more}")
    return rows_of(folder / "grades.csv")


def solved(folder, id_, **changes):
    return filled((folder / "out" / f"{id_}.xlsx").read_bytes(), key(folder, id_) | changes)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_form_has_the_same_problems(example, tmp_path):
    for form in ("paper", "moodle", "canvas", "workbook"):
        assert main(["release", str(example), form, "--as", form, "--versions", "2"]) == 0
    assert len({path.read_bytes() for path in tmp_path.glob("*_key.csv")}) == 1
    assert not list(tmp_path.glob("*/*key*"))


def test_nothing_is_overwritten(tmp_path, capsys):
    run(words := "release week5.toml out --as workbook --versions 2")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*") if path.suffix != ".toml"}
    run(words)
    run(words.replace("2", "3"), code=1)
    assert "Nothing was written" in capsys.readouterr().err and not list(tmp_path.glob("out/3*"))
    assert all(path.read_bytes() == content for path, content in before.items())


@pytest.mark.parametrize(
    "flags, words",
    [
        ("--versions 2", "--as"),
        ("--as paper", "--versions N, or --roster"),
        ("--as paper --versions 0", "--versions"),
        ("--as paper --shared --versions 2", "--as workbook"),
    ],
)
def test_flags_that_do_not_fit(flags, words, capsys):
    run(f"release week5.toml out {flags}", code=1)
    assert words in capsys.readouterr().err


def test_a_class_is_graded_and_a_faulty_problem_is_withdrawn(tmp_path):
    run("release week5.toml out --as workbook --roster roster.csv")
    files = {
        "ann.xlsx": solved(tmp_path, "ann", p3_s1="<b>Because</b>"),
        "bo.xlsx": solved(tmp_path, "bo", p1_s5=1),
        "cy.xlsx": solved(tmp_path, "ann"),
        "di.pdf": b"%PDF-1.7",
    }
    rows = graded(tmp_path, files)
    assert (scores(rows)["ann"], scores(rows)["bo"]) == (("graded", 6), ("graded", 5))
    assert "another student" in rows["cy"]["to_check"] and "di.pdf" in rows["di"]["to_check"]
    assert "&lt;b&gt;Because" in (tmp_path / "grades_feedback" / "ann.html").read_text("utf-8")
    type_in(tmp_path, "ann", p3="2")
    path = tmp_path / "week5.toml"
    path.write_text(path.read_text("utf-8").replace("marks = 5", "marks = 0"), encoding="utf-8")
    rows = graded(tmp_path, files)
    assert [(rows[i]["score"], rows[i]["max_score"]) for i in ("ann", "bo")] == [
        ("3", "3"),
        ("1", "3"),
    ]


def test_numbered_workbooks_are_marked_by_their_own_version(tmp_path):
    (tmp_path / "roster.csv").write_text("id\n1\n2\n", encoding="utf-8")
    run("release week5.toml out --as workbook --versions 2")
    rows = graded(tmp_path, {"1.xlsx": solved(tmp_path, "2"), "2.xlsx": solved(tmp_path, "1")})
    assert set(scores(rows).values()) == {("graded", 6)}


def test_a_shared_workbook_goes_through_a_course_site(tmp_path):
    (tmp_path / "export.csv").write_bytes((ROSTERS / "canvas.csv").read_bytes())
    run("release week5.toml out --as workbook --shared --versions 9 --roster export.csv")
    lines = list(csv.DictReader((tmp_path / "export.csv").read_text("utf-8-sig").splitlines()))
    student = next(line for line in lines if line["ID"])
    answers = key(tmp_path, version_for(student["SIS Login ID"], 9))
    work = filled((tmp_path / "out" / "week5.xlsx").read_bytes(), answers, student["SIS Login ID"])
    rows = graded(tmp_path, {f"name_{student['ID']}_7001_week5.xlsx": work}, "export.csv")
    assert list(scores(rows).values()).count(("graded", 6)) == 1


def test_a_shared_workbook_keeps_its_version_without_its_last_rows(tmp_path):
    run("release week5.toml out --as workbook --shared --versions 9")
    blank, files = (tmp_path / "out" / "week5.xlsx").read_bytes(), {}
    for id_, first in {"ann": "set_name", "bo": "p2_s1"}.items():
        book = load_workbook(io.BytesIO(filled(blank, key(tmp_path, version_for(id_, 9)), id_)))
        delete_from(book, first)
        files[f"{id_}.xlsx"] = saved(book)
    found = scores(graded(tmp_path, files))
    assert (found["ann"], found["bo"]) == (("graded", 6), ("check work", 5))


def test_the_kinds_are_listed(capsys):
    run("problems")
    listed = capsys.readouterr().out
    assert all(f'"{kind}"' in listed for kind in KINDS) and listed.count("\nconcept = ") >= 30


def test_the_documented_kind_follows_through(tmp_path):
    (tmp_path / "my_kinds.py").write_text(blocks("own-problems.md", "python")[0], encoding="utf-8")
    (tmp_path / "week5.toml").write_text(blocks("own-problems.md", "toml")[0], encoding="utf-8")
    run("release week5.toml out --as workbook --roster roster.csv")
    margin, ratio = map(float, key(tmp_path, "ann").values())
    price = margin / ratio
    slipped = solved(tmp_path, "ann", p1_s1=price, p1_s2=price / (2 * price - margin))
    rows = graded(tmp_path, {"ann.xlsx": slipped, "bo.xlsx": solved(tmp_path, "bo")})
    assert (scores(rows)["ann"], scores(rows)["bo"]) == (("graded", 1), ("graded", 2))


def test_the_documented_exercise_checks_itself(tmp_path, monkeypatch):
    _, module, cell = blocks("own-problems.md", "python")
    (tmp_path / "my_exercises.py").write_text(module, encoding="utf-8")
    (tmp_path / "cell.py").write_text(cell, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    exercise = runpy.run_path("cell.py")["tulip_overage"]
    assert [exercise.check(x).status for x in (..., 1.5, 2)] == ["unanswered", "right", "wrong"]
    assert "salvage" in exercise.check(2).message


def test_a_written_questions_marks_can_change(tmp_path, capsys):
    run("release week5.toml out --as workbook --roster roster.csv")
    graded(tmp_path, files := {"ann.xlsx": solved(tmp_path, "ann", p3_s1="Because")})
    type_in(tmp_path, "ann", p3="2")
    text = (path := tmp_path / "week5.toml").read_text("utf-8")
    for marks, score, words in ((4, "8", "was out of 2"), (0, "6", "Nobody's"), (2, "8", "")):
        capsys.readouterr()
        path.write_text(text.replace("marks = 2", f"marks = {marks}"), encoding="utf-8")
        assert graded(tmp_path, files)["ann"]["score"] == score
        assert words in capsys.readouterr().out


@pytest.mark.parametrize("rows_down, status", [(1, "graded"), (9, "check work")])
def test_a_written_answer_outside_its_box_is_not_lost(tmp_path, rows_down, status):
    run("release week5.toml out --as workbook --roster roster.csv")
    book = load_workbook(io.BytesIO(solved(tmp_path, "ann")))
    box = next(row[0].row for row in book.active.iter_rows() if row[0].value == "p3_text")
    book.active.cell(box + rows_down, 1, "Being short costs more than a leftover.")
    book.save(file := io.BytesIO())
    assert graded(tmp_path, {"ann.xlsx": file.getvalue()})["ann"]["status"] == status
    page = (tmp_path / "grades_feedback" / "ann.html").read_text("utf-8")
    assert ("Being short costs" in page) == (status == "graded")


def test_a_cleared_id_and_a_draft_on_a_course_site(tmp_path):
    (tmp_path / "export.csv").write_bytes((ROSTERS / "canvas.csv").read_bytes())
    run("release week5.toml out --as workbook --shared --versions 30")
    lines = csv.DictReader((tmp_path / "export.csv").read_text("utf-8-sig").splitlines())
    student = next(line for line in lines if line["ID"])
    answers = key(tmp_path, version_for(student["SIS Login ID"], 30))
    blank, start = (tmp_path / "out" / "week5.xlsx").read_bytes(), f"name_{student['ID']}"
    files = {f"{start}_7001_final.xlsx": filled(blank, {"p1_s1": 1}, student["SIS Login ID"])}
    files[f"{start}_7002_draft.xlsx"] = filled(blank, answers)
    (row,) = [row for row in graded(tmp_path, files, "export.csv").values() if row["to_check"]]
    assert row["score"] == "6" and "No id" in row["to_check"] and "other names" in row["to_check"]


def test_ids_in_a_row_are_spread_over_the_versions():
    for ids in (
        map(str, range(340_000, 340_120)),
        (f"u{a}{n}" for a in "abcdefghijkl" for n in range(10)),
    ):
        assert len({version_for(id_, 30) for id_ in ids}) >= 27


def test_a_seed_that_another_set_has_is_pointed_out(tmp_path, capsys):
    (tmp_path / "settings.toml").write_text("seed = 3", encoding="utf-8")
    run("release week5.toml one --as moodle --versions 1")
    assert "also that of" not in capsys.readouterr().out
    (tmp_path / "exam.toml").write_bytes((tmp_path / "week5.toml").read_bytes())
    run("release week5.toml two --as moodle --versions 1")
    assert "also that of exam.toml," in capsys.readouterr().out
