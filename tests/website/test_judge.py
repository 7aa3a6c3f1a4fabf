"""The book's JavaScript gives the verdicts that Python gives."""

import json
import random
import shutil
import subprocess

import numpy as np
import pytest

from nvlib._core.checks import InputError
from nvlib._lessons import groups
from nvlib._lessons._13_textbook_problems.practice import _verdict
from nvlib._problems.bank import KINDS, LABELS, problem
from nvlib._problems.typed_figures import typed_figure
from nvlib._workspace.course import ROOT
from tools.website import answers

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("node"), reason="needs Node")]
JUDGE = ROOT / "tools" / "website" / "static" / "book" / "judge.js"
RUN = """require(process.argv[1]);
const cases = JSON.parse(require("fs").readFileSync(0, "utf8"));
const all = cases.map(([marking, tries]) => tries.map(texts => nvJudge(marking, texts).message));
console.log(JSON.stringify(all));"""
NO_NUMBER = "Type a number, such as 1250 or 0.75."
ODD = [
    "abc",
    "1/0",
    "1//2",
    "1/2/3",
    "/",
    "%",
    "5%%",
    ".",
    ",",
    "-",
    "--5",
    "1e999",
    "1e51",
    "0x10",
    "NaN",
    "Infinity",
    "1_000",
    "١٢",
    "１２",
    "(5)",
    "(-5)",
    "5-",
    "$-5",
    "-$5",
    "US$5",
    "5 kr.",
    "1,2,3",
    "12,34,567",
    "1 250",
    "1'250.5",
    "5.",
    ",5",
    "1e-3",
    "+5",
    "<b>5</b>",
    "2+3",
    "0/5",
]


def in_javascript(cases):
    done = subprocess.run(
        ["node", "-e", RUN, JUDGE], input=json.dumps(cases), capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def spellings(figure):
    grouped = f"{figure:,.3f}"
    return [
        *(repr(figure), f"{figure:.2f}", f"{figure:,.0f}", f"{figure:.4e}", f" ${grouped} "),
        *(grouped.translate(str.maketrans(",.-", ".,−")), grouped.replace(",", "\u202f") + " €"),
        *(f"{100 * figure:.1f} %", f"{100 * figure:.2f}", f"{12 * figure:.2f} / 12"),
    ]


def tries(exercise):
    """The answer, each mistake and the edges of the tolerance, in every spelling."""
    right = np.ravel(exercise.right).astype(float)
    edges = [right + exercise.tolerance * share for share in (-1.01, -1, 0.99, 1, 1.01)]
    partly = [right + 9 * exercise.tolerance * wrong for wrong in np.eye(right.size)]
    for figures in (right, -right, *partly, *edges, *exercise.mistakes.values()):
        yield from zip(*(spellings(float(one)) for one in np.ravel(figures)), strict=True)
    yield from ([text, *map(str, right[1:])] for text in ODD)


def in_python(exercise, texts):
    try:
        figures = tuple(map(typed_figure, texts, np.ravel(exercise.right)))
    except InputError:
        return NO_NUMBER
    return exercise.mark(figures if len(figures) > 1 else figures[0]).message


def test_every_numeric_exercise_is_marked_alike():
    exercises = [one for group in groups() for one in group.values() if not one.cases]
    cases = [(answers.marking(one), list(tries(one))) for one in exercises]
    assert len(exercises) > 70
    for exercise, (_, typed), said in zip(exercises, cases, in_javascript(cases), strict=True):
        assert said == [in_python(exercise, texts) for texts in typed]
        assert said[0] == "That is right."


def test_every_kind_of_practice_is_marked_alike():
    made = answers.practice()
    pairs = [
        pair
        for kind in KINDS
        for i in (0, answers.PROBLEMS_OF_A_KIND - 1)
        for pair in zip(problem(kind, i + 1).steps, made[LABELS[kind]][i]["steps"], strict=True)
    ]
    cases = [(marking, list(tries(step._exercise))) for step, marking in pairs]
    for (step, _), (_, typed), said in zip(pairs, cases, in_javascript(cases), strict=True):
        assert said == [_verdict(step, text).message for (text,) in typed]


def test_random_typing_is_read_alike():
    dice, pieces = random.Random(1), [*"0112559..,,' -−+()/%e$€\xa0’", "000", "kr", "US$"]
    texts = {"".join(dice.choices(pieces, k=dice.randint(1, 6))) for _ in range(20_000)}
    cases, expected = [], []
    for text in sorted(filter(str.strip, texts)):
        try:
            figure, message = typed_figure(text, 100), "That is right."
        except InputError:
            figure, message = 100, NO_NUMBER
        # A tolerance of 0 asks for the very same float.
        cases.append(({"right": [figure], "tolerance": 0, "nudge": "", "mistakes": []}, [[text]]))
        expected.append((text, message))
    assert sum(message != NO_NUMBER for _, message in expected) > 1000
    said = in_javascript(cases)
    assert [(text, one) for (text, _), (one,) in zip(expected, said, strict=True)] == expected
