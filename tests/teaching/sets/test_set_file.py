import csv
from unicodedata import normalize

import pytest

from nvlib import InputError
from nvlib._teaching.sets.key import key_table
from nvlib._teaching.sets.set_file import read_set

TOP = 'title = "Week 5"\nseed = "private"\n'
NORMAL = '[[problem]]\nkind = "Normal demand"\nmarks = 5\n'
REST = """
[[problem]]
kind = "a probability table"
multiple_choice = true
marks = 1
[[problem]]
concept = "any"
marks = 1
[[problem]]
written = "Why?"
scheme = ["Names the two costs"]
marks = 2
"""


@pytest.fixture
def made(tmp_path):
    def make(text, encoding="utf-8"):
        (tmp_path / "set.toml").write_text(text, encoding=encoding)
        return read_set(tmp_path / "set.toml")

    return make


def test_the_key(made):
    one = made(TOP + NORMAL + REST, "utf-8-sig")
    text = key_table({name: one.version(name) for name in "12"}).decode("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert list(rows[0]) == ["version", "problem", "step", "label", "answer", "tolerance", "marks"]
    assert [row["problem"] for row in rows[:8]] == list("11111234") and rows[5]["answer"] in "ABCD"
    assert sum(float(row["marks"]) for row in rows) == 2 * one.marks == 18


def test_a_problem_depends_on_its_seed_and_version_alone(made):
    def text(file, version="1", place=0):
        return made(file).version(version)[place].content.text

    first = text(TOP + NORMAL)
    assert first == text(TOP + NORMAL.replace("5", "0")) == text(TOP + REST + NORMAL, place=-1)
    others = text(TOP + NORMAL, "2"), text(TOP + NORMAL * 2, place=1)
    assert first not in (*others, text(TOP.replace("private", "other") + NORMAL))


def test_a_file_that_looks_the_same_gives_the_same_set(made, tmp_path):
    text = TOP.replace("private", "mot privé") + NORMAL + REST
    first = made(text)
    assert first.seed == "mot privé"
    spaced = text.replace("mot ", " mot\N{NO-BREAK SPACE}")
    for other in (normalize("NFD", text), spaced, text.replace("\n", "\r")):
        assert made(other) == first
    assert made(text, "utf-16") == first
    (path := tmp_path / normalize("NFD", "été.toml")).write_text(text, encoding="utf-8")
    assert read_set(path).name == "été"
    with pytest.raises(InputError, match="set.toml.*Save it as UTF-8"):
        made(TOP.replace("Week", "Неделя") + NORMAL, "cp1251")


def test_a_withdrawn_question_keeps_its_scheme(made):
    text = TOP + REST.replace("costs", "costs (2 marks)")
    assert (made(text).marks, made(text.replace("marks = 2", "marks = 0")).marks) == (4, 2)


def test_no_version_asks_a_concept_twice(made):
    one = made(
        TOP
        + '[[problem]]\nconcept = "any"\nmarks = 1\n' * 29
        + '[[problem]]\nconcept = "luck"\nmarks = 1'
    )
    assert len({question.content.text for question in one.version("1")}) == 30


@pytest.mark.parametrize(
    "text, words",
    [
        (TOP + NORMAL.replace("Normal d", "Norml d"), 'problem 1.*nearest is "Normal demand"'),
        (TOP + NORMAL + NORMAL.replace("marks", "mark"), 'problem 2.*"mark".*nearest is "marks"'),
        (TOP + NORMAL.replace("kind", "knid"), 'nearest is "kind"'),
        (TOP + NORMAL.replace("5", '"5"'), '"marks".*must be a number'),
        (TOP + NORMAL.replace("5", "nan"), '"marks".*from 0'),
        (TOP + NORMAL.replace("5", "true"), '"marks".*must be a number'),
        (TOP + NORMAL.replace('demand"', "demand"), "line 4"),
        (TOP + NORMAL + 'paper = "A4"', '"paper" must be at the top'),
        (TOP + 'paper = "Leter"\n' + NORMAL, 'nearest is "Letter"'),
        (TOP + NORMAL.replace("[[problem]]", "[problem]"), r"written as \[\[problem"),
        (TOP + NORMAL + 'written = "Why?"', "exactly one"),
        (TOP + '[[problem]]\nconcept = "sunk"\nmarks = 1', 'nearest is "sunk cost"'),
        (TOP + 'kinds = "mine.py"\n' + NORMAL, "no file of kinds"),
        (TOP.replace("seed", "#") + NORMAL, '"seed" is missing'),
        (TOP, '"problem" is missing'),
        (TOP + '[[problem]]\nwritten = "Find \\beta"\nmarks = 1', r"\\b in a text.*LaTeX"),
        (TOP + 'instructions = "2 \\times 3"\n' + NORMAL, r"\\t in a text.*LaTeX"),
        (TOP + REST.replace("costs", "costs (3 marks)"), "problem 3.*worth 3.*question only 2"),
        (TOP + NORMAL.replace("= 5", "=\N{NO-BREAK SPACE}5"), "line 5.*no-break space"),
        (TOP.replace('"private"', "“private”") + NORMAL, "line 2.*curly quotes"),
        (f"```toml\n{TOP}{NORMAL}```", "line 1.*Delete the lines"),
    ],
)
def test_a_mistake_is_named(made, text, words):
    with pytest.raises(InputError, match=f"set.toml.*{words}"):
        made(text)


def test_a_fault_in_a_lecturers_kind_is_named(made, tmp_path):
    file = TOP + 'kinds = "mine.py"\n' + NORMAL.replace("Normal demand", "Mine")
    (tmp_path / "mine.py").write_text("x = 1\ny = z", encoding="utf-8")
    with pytest.raises(InputError, match="mine.py stopped at line 2: NameError"):
        made(file)
    (tmp_path / "mine.py").write_text("KINDS = {'Mine': lambda dice: 1 / 0}", encoding="utf-8")
    with pytest.raises(InputError, match='Problem 1, "Mine".*ZeroDivisionError'):
        made(file).version("1")
