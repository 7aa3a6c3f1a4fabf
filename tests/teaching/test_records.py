"""Grading again, and again, loses nothing."""

import shutil
from pathlib import Path

import pytest

from nvlib._teaching import grading
from tests.teaching.classroom import (
    FIRST_ONLY,
    RIGHT,
    WRITTEN,
    copy_of,
    figures_of,
    grade,
    scores,
    shared_copy,
    type_in,
)

pytestmark = pytest.mark.slow
ANN, BO = {"ann/a.ipynb": copy_of("ann")}, {"bo/a.ipynb": copy_of("bo", FIRST_ONLY)}


def page(folder, id_):
    return (folder / "grades_feedback" / f"{id_}.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("records", [True, False], ids=["", "a gradebook from the release"])
def test_a_latecomer_leaves_the_class_as_it_was(records, tmp_path):
    grade(tmp_path, ANN)
    type_in(tmp_path, "ann", **{WRITTEN: "3", "comment": "Good"})
    before = (tmp_path / "grades.csv").read_bytes()
    if not records:
        shutil.rmtree(tmp_path / "grades_records")
    rows = grade(tmp_path, BO)
    assert scores(rows) == {"ann": ("graded", 19), "bo": ("graded", 3)}
    assert rows["ann"]["comment"] == "Good" and "expected_profit: 4 of 4" in page(tmp_path, "ann")
    assert (tmp_path / "grades.backup.csv").read_bytes() == before


def test_an_old_download_does_not_undo_a_resubmission(tmp_path, capsys):
    first = {"H_bo_attempt_2026-12-07-09-00-00_a.ipynb": copy_of("bo", FIRST_ONLY)}
    grade(tmp_path, first)
    type_in(tmp_path, "bo", **{WRITTEN: "0"})
    rows = grade(tmp_path, {"H_bo_attempt_2026-12-08-09-00-00_a.ipynb": copy_of("bo")})
    assert "has changed since its mark" in rows["bo"]["to_check"]
    assert scores(grade(tmp_path, first))["bo"] == ("graded", 16)
    assert "unchanged" in capsys.readouterr().out
    rows = grade(tmp_path, {"H_bo_attempt_2026-12-09-09-00-00_a.ipynb": b"{"})
    assert scores(rows)["bo"] == ("corrupt", 16) and "earlier file's" in rows["bo"]["to_check"]


def test_questions_are_asked_once(tmp_path, capsys):
    roster = "id,name\nann,Sam Lee\nbo,Sam Lee\ncy,Cy Po\n"
    files = {"Sam Lee_5_assignsubmission_file/a.ipynb": copy_of("bo"), "lost.pdf": b""}
    files |= {"cy/a.ipynb": copy_of("cy"), "cy/b.ipynb": copy_of("cy", {})}
    statuses = [row["status"] for row in grade(tmp_path, files, roster).values()]
    assert statuses == ["check name", "check name", "several files"]
    assert '--assign "5=bo"' in (said := capsys.readouterr().out) and "lost.pdf" in said
    settled = {"ann": ("missing", 0), "bo": ("graded", 16), "cy": ("graded", 16)}
    download, answers = tmp_path / "download.zip", ["--assign=5=bo", "--assign=cy/a.ipynb=cy"]
    assert scores(grade(tmp_path, download, roster, *answers)) == settled
    assert scores(grade(tmp_path, download, roster)) == settled


def test_typed_ids(tmp_path):
    typed = {"007": "7", "slip": "'slpi'", "twin": "'slpi'", "bo": "'007'", "none": '""'}
    files = {
        f"{id_}/a.ipynb": shared_copy(text, figures_of(text.strip("'\"") or id_))
        for id_, text in typed.items()
    }
    rows = grade(tmp_path, files, "\n".join(["id", *typed]))
    assert scores(rows) == dict.fromkeys(typed, ("graded", 3)) | {"bo": ("check id", 0)}
    assert rows["007"]["to_check"] == "" and "No id" in rows["none"]["to_check"]
    assert "slpi" in rows["slip"]["to_check"] and "twin" in rows["slip"]["to_check"]
    assert "With those it earns 3" in rows["bo"]["to_check"]


def test_an_interruption_keeps_the_gradebook_and_the_finished_work(tmp_path, monkeypatch, capsys):
    grade(tmp_path, {"ann/a.ipynb": copy_of("ann", {})})
    before, run = (tmp_path / "grades.csv").read_bytes(), grading.run_submission

    def stop_at_bo(source, student, *rest):
        if student == "bo":
            raise KeyboardInterrupt
        return run(source, student, *rest)

    with monkeypatch.context() as patch:
        patch.setattr(grading, "run_submission", stop_at_bo)
        grade(tmp_path, ANN | BO, code=130)
    assert (tmp_path / "grades.csv").read_bytes() == before
    capsys.readouterr()
    assert scores(grade(tmp_path, ANN | BO)) == {"ann": ("graded", 16), "bo": ("graded", 3)}
    assert capsys.readouterr().out.count("unchanged") == 1


def test_a_gradebook_that_excel_holds_open(tmp_path, monkeypatch, capsys):
    grade(tmp_path, ANN)
    replace = Path.replace

    def as_on_windows(path, target):
        if target.name == "grades.csv":
            raise PermissionError
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        assert scores(grade(tmp_path, BO, code=1)) == {"ann": ("graded", 16), "bo": ("missing", 0)}
    assert "open elsewhere" in capsys.readouterr().err
    assert scores(grade(tmp_path, ANN))["bo"] == ("graded", 3)


def test_the_summary_names_the_classs_commonest_mistake(tmp_path, capsys):
    wrong = RIGHT | {"q1_order_answer": RIGHT["q1_order_answer"].replace("- salvage", "")}
    grade(tmp_path, {f"{id_}/a.ipynb": copy_of(id_, wrong) for id_ in ("ann", "bo")})
    said = capsys.readouterr().out
    assert "q1_order: 0% of its marks, 2 lost some. 2 were told: The salvage is forgotten" in said
    assert "Likely cause: The salvage" in page(tmp_path, "ann")
