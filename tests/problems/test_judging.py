import pytest

from nvlib import check
from nvlib._lessons import groups
from nvlib._problems.judging import Exercise

EXERCISES = {name: exercise for group in groups() for name, exercise in group.items()}


@pytest.mark.parametrize("name", EXERCISES)
def test_each_known_mistake_gets_its_own_hint(name):
    assert EXERCISES[name].mistakes
    for hint, answer in EXERCISES[name].mistakes.items():
        assert check(name, answer).message == f"Not yet. Perhaps this is why: {hint}"


@pytest.mark.parametrize(
    "name, answer, words",
    [
        ("oat_ratio", "0.625", "Replace it with a number"),
        ("oat_ratio", float("nan"), "finite"),
        ("oat_ratio", [0.625, 1], "1 number"),
        ("oat_ratio", 62.5, "percentage"),
        ("oat_ratio", (0, 625), "Python splits a number at a comma"),
        ("orchard", (1, 200, 0.9), "2 numbers. Python splits a number at a comma"),
        ("orchard", (1.2, ...), "Replace it with a number"),
        ("goodwill", 1300, "function itself"),
        ("goodwill", lambda *_: 1 / 0, "ZeroDivisionError"),
    ],
)
def test_odd_answers_get_a_calm_reply(name, answer, words):
    verdict = check(name, answer)
    assert not verdict and words in verdict.message


def test_a_blank_is_unanswered_and_not_wrong():
    exercise = Exercise(lambda x: 2 * x, 0.1, "", {}, cases=((1,), (2,)))
    for blank in (..., None, (..., ...), lambda x: None, lambda x: ...):
        assert exercise.mark(blank).status == "unanswered"
    assert exercise.mark(lambda x: x).status == "wrong"


def test_a_figure_that_fits_two_mistakes_names_neither():
    exercise = Exercise(0.5, 0.01, "Try again.", {"A": 0.2, "B": 0.215, "C": 50})
    assert exercise.mark(0.195).message == "Not yet. Perhaps this is why: A"
    assert exercise.mark(0.208).message == "Not yet. Try again."
    assert exercise.mark(50).message == "Not yet. Try again."  # C, or a percentage


def test_a_pair_that_is_asked_for_stays_a_pair():
    assert Exercise((61, 551), 0.5, "", {}).mark((61, 551))


def test_a_figure_that_is_right_is_named_when_another_is_wrong():
    exercise = Exercise((200, 900), 1, "Try again.", {}, parts=("Order", "Profit"))
    assert exercise.mark((200, 5)).message == "Not yet. “Order” is right. Try again."
    assert exercise.mark((5, 5)).message == "Not yet. Try again."
