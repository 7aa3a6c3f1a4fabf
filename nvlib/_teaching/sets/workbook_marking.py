"""Marking the cells of one student's workbook. What cannot be marked surely is flagged."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import isclose

from ..._core.checks import InputError
from ..._problems.choices import LETTERS, Choice
from ..._problems.judging import PERHAPS
from ..._problems.problem import Marked, Problem, Step, mark
from ..._problems.typed_figures import typed_figure
from ..._tables.numerals import EXACT
from ..notebooks.running import GRADED, Result
from .problem_set import Question
from .returned_workbook import COPIES_DIFFER, DATE, ELSEWHERE, GUESSED, NO_VALUE

CHECK_WORK = "check work"
_NOT_FOUND = "\ue001not found"
_DOUBTS = {
    _NOT_FOUND: "the cell cannot be found",
    NO_VALUE: "a formula has no stored value (open the file in a spreadsheet, and save it)",
    DATE: "the spreadsheet turned the entry into a date or a time",
    COPIES_DIFFER: "the workbook has copies of the cell, and they differ",
    ELSEWHERE: "the cell is empty, and the answer may be beside it or elsewhere",
}
_ERROR = re.compile(r"#[A-Z][A-Z/0_]*[!?]?")
_WORDS_AROUND = re.compile(r"^[^\d=]+=\s*|(?:\s+[^\W\d]+)+\.?$")
_LETTER = re.compile(r"\(?([a-z])\b[).:\s]*(.*)", re.IGNORECASE | re.DOTALL)
_MOST_QUOTED = 60


def question_id(question: Question) -> str:
    return f"p{question.number}"


def mark_workbook(questions: Sequence[Question], cells: Mapping[str, str]) -> Result:
    """A step in doubt earns nothing, and the status then asks the lecturer to look."""
    result, is_touched = Result(GRADED), False
    for question in questions:
        id_, content = question_id(question), question.content
        count = len(content.steps) if isinstance(content, Problem) else 1
        entries = {f"{id_}_s{n}": cells.get(f"{id_}_s{n}", _NOT_FOUND) for n in range(1, count + 1)}
        is_touched |= any(entries.values())
        doubts = {name: _DOUBTS[entry] for name, entry in entries.items() if entry in _DOUBTS}
        if isinstance(content, Problem):
            doubts |= _mark_steps(question, content, entries, result)
        elif isinstance(content, Choice):
            doubts |= _mark_choice(question, content, entries, result)
        else:
            (reply,) = entries.values()
            result.answers[id_] = _shown(reply)
            if _ERROR.fullmatch(reply):
                doubts[f"{id_}_s1"] = f"the written answer shows {reply}"
        if question.marks:  # a problem that was set to 0 holds up nobody's grade
            result.flags += _doubt_flags(doubts) + _changed_givens(question, cells, result)
    if GUESSED in cells:
        result.flags.append("The last row is gone. Check that each answer is beside its own label.")
    if not is_touched:
        result.flags = ["No answer is written in it. It may be the wrong copy, or unsaved."]
    if result.flags:
        result.status = CHECK_WORK
    return result


def _mark_steps(
    question: Question, problem: Problem, entries: Mapping[str, str], result: Result
) -> dict[str, str]:
    """Fill in the result, and return the doubt about each entry that is not plainly a number."""
    steps = list(zip(problem.steps, entries.items(), strict=True))
    figures = [_figure(_WORDS_AROUND.sub("", entry), step.answer) for step, (_, entry) in steps]
    marked = mark(problem, figures)
    typed = [figure for figure in figures if figure is not None]
    if len(typed) > 2 and len(set(typed)) == 1:  # 0.5 follows from 0.5 and 0.5, with no working
        marked = [Marked(bool(one.verdict), False, one.verdict) for one in marked]
    answers, reasons, doubts = [], [], {}
    for (step, (name, entry)), figure, one in zip(steps, figures, marked, strict=True):
        is_text = _figure(entry, step.answer) is None and not _ERROR.fullmatch(entry)
        if entry and entry not in _DOUBTS and is_text and not one.earns:
            doubts[name] = f"{_quoted(entry)} is not a number"
        answers.append(f"{step.label}: {_shown(entry)}".strip())
        reasons.append(f"{step.label}: {_reason(step, entry, figure, one)}")
    id_, share = question_id(question), sum(one.earns for one in marked) / len(marked)
    result.marks[id_] = question.marks if share == 1 else round(question.marks * share, 2)
    result.answers[id_], result.reasons[id_] = "\n".join(answers), "\n".join(reasons)
    return doubts


def _reason(step: Step, entry: str, figure: float | None, marked: Marked) -> str:
    right = f"The right figure is {step.shown:,.10g}" + (step.working and f" ({step.working})")
    if marked.followed:
        return f"follows from your earlier figures, so it earns its marks. {right}."
    if marked.earns:
        return "right."
    if figure is None:
        return f"{'no number could be read' if entry else 'not answered'}. {right}."
    _, perhaps, hint = marked.verdict.message.partition(PERHAPS)
    return f"not right. {right}. {perhaps}{hint}".strip()


def _mark_choice(
    question: Question, choice: Choice, entries: Mapping[str, str], result: Result
) -> dict[str, str]:
    ((name, entry),) = entries.items()
    options, id_ = dict(zip(LETTERS, choice.options, strict=False)), question_id(question)
    found = _LETTER.fullmatch(entry)
    chosen = options.get(found[1].upper()) if found else None
    if found and chosen and found[2] not in ("", chosen.text):  # such as "A or B"
        chosen = None
    right = options[choice.letter]
    reason = f"The right answer is {choice.letter}) {right.text}\n{right.reason}"
    if chosen is right:
        reason = f"Right. {right.reason}"
    elif chosen:
        reason = f"Not right. You chose: {chosen.text}\n{chosen.reason}\n{reason}"
    result.marks[id_] = question.marks if chosen is right else 0.0
    result.answers[id_], result.reasons[id_] = _shown(entry), reason
    if entry and entry not in _DOUBTS and not chosen:
        return {name: f"{_quoted(entry)} is not one of the letters"}
    return {}


def _doubt_flags(doubts: Mapping[str, str]) -> list[str]:
    return [
        f"Not marked: {', '.join(name for name in doubts if doubts[name] == doubt)}, as {doubt}."
        for doubt in dict.fromkeys(doubts.values())
    ]


def _changed_givens(question: Question, cells: Mapping[str, str], result: Result) -> list[str]:
    """A shared workbook's given numbers are formulas, so one with no stored value is no change."""
    if not isinstance(question.content, Problem):
        return []
    id_, changes = question_id(question), []
    for number, (label, given) in enumerate(question.content.given.items(), 1):
        entry = cells.get(f"{id_}_g{number}", "")
        figure = _figure(entry, given)
        if entry != NO_VALUE and (figure is None or not isclose(figure, given, abs_tol=1e-12)):
            now = _quoted(entry) if entry else "missing"
            changes.append(f"{label} was {given:,.10g} and is {now}")
    if not changes:
        return []
    earned = result.marks[id_]
    stand = f"With the numbers that were set, it earns {earned:g} of {question.marks:g}."
    if earned < question.marks:
        stand += f" With the changed ones, it could earn up to {question.marks - earned:g} more."
    return [f"The given numbers of {id_} were changed: {'; '.join(changes)}. {stand}"]


def _figure(entry: str, right: float) -> float | None:
    with suppress(InputError):
        return typed_figure(entry, right)
    return None


def _shown(entry: str) -> str:
    if entry in _DOUBTS:
        return f"[{_DOUBTS[entry]}]"
    figure = _figure(entry, 0) if entry.endswith(EXACT) else None
    return entry if figure is None else f"{figure:.10g}"


def _quoted(entry: str) -> str:
    shown = _shown(entry)
    return f'"{shown[:_MOST_QUOTED]}{"…" if len(shown) > _MOST_QUOTED else ""}"'
