"""The written answers of a graded class, as the marking page shows them and saves their marks."""

import re
from collections import defaultdict
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from ..._core.checks import InputError
from ..sets.scheme import shares
from ..sites.file_names import PathReader
from ..sites.students import Roster
from .book_file import BookFile
from .choosing import UNSETTLED
from .entries import PageMark
from .gradebook import Gradebook
from .outline import Outline
from .records import Records


class WrittenAnswers:
    """The gradebook is only read. Marks go to the records, and grading takes them from there."""

    def __init__(self, gradebook: Path) -> None:
        self._path = gradebook
        if gradebook.suffix == ".csv" and not gradebook.exists():
            self._path = gradebook.with_suffix(".xlsx")
        if not self._path.is_file():
            raise InputError(f"{gradebook} is not there. Run nvlib grade, and name its gradebook.")
        self.folder = gradebook.with_name(f"{gradebook.stem}_records")
        found = list(self.folder.glob("*/outline.json")) if self.folder.is_dir() else []
        if not found:
            raise InputError(f"{self.folder} lacks what marking needs. Grade again, and then mark.")
        self._records = Records(max(found, key=lambda path: path.stat().st_mtime).parent)
        #: Each answer that has been shown: whose it is, its question, and its text and mark then.
        self._shown: list[tuple[str, str, PageMark]] = []

    def load(self) -> dict[str, Any]:
        """All that the page shows, as the files now have it."""
        outline, roster = self._outline(), Roster(self._records.students())
        book = Gradebook(BookFile(self._path, self._records), outline, roster, self._records)
        cells = {id_: dict(row) for id_, row in book.rows.items()}
        book.take_page_marks()
        answers = defaultdict(list)
        names = PathReader([], roster, outline.name)
        for student in roster.students:
            row, entry = book.rows[student.id], book.entries[student.id]
            if not (entry.marks and (record := self._records.load(student.id)) and record.result):
                continue
            saved = self._records.page_marks(student.id)
            for question in outline.written:
                reply = entry.replies.get(question, "")
                given = saved.get(question, PageMark(None, reply))
                found = cells[student.id].get(question)
                self._shown.append((student.id, question, PageMark(None, reply, found)))
                is_changed = question in entry.outdated()
                answer = {
                    "key": len(self._shown) - 1,
                    "place": sha256(f"{question} {student.id}".encode()).hexdigest(),
                    "who": f"{student.name} ({student.id})" if student.name else student.id,
                    "text": _printable(reply),
                    "figures": list(record.result.figures.items()),
                    "mark": row.get(question),
                    "ticks": given.ticks,
                    "comment": given.comment,
                    "isChanged": is_changed,
                    "earlier": _printable(entry.marked[question][1] or "") if is_changed else "",
                    "isLate": student.is_late or names.read(record.work.path).is_late,
                    "doubt": row["status"] if row.get("status") in UNSETTLED else "",
                }
                answers[question].append(answer)
        if not answers:
            raise InputError(f"{self._path} has no written answer to mark.")
        questions = [_question(outline, question, answers[question]) for question in answers]
        return {"name": outline.name, "questions": questions}

    def save(self, key: int, mark: float | None, ticks: list[str], comment: str) -> None:
        """The mark is for the text that was shown, even if a newer one has been graded since."""
        id_, question, shown = self._shown[key]
        most = self._outline().points[question]
        if mark is not None and not 0 <= mark <= most:
            raise InputError(f"{mark:g} is not a mark from 0 to {most:g}.")
        given = replace(shown, mark=mark, ticks=ticks, comment=comment)
        self._records.keep_page_mark(id_, question, given)

    def _outline(self) -> Outline:
        if outline := self._records.outline():
            return outline
        raise InputError(f"{self.folder} is damaged. Grade again, and then mark.")


def _question(outline: Outline, question: str, answers: list[dict[str, Any]]) -> dict[str, Any]:
    """The answers are shuffled, always alike, since the roster's order would give names away."""
    answers = sorted(answers, key=lambda answer: answer["place"])
    alike = defaultdict(list)
    for number, answer in enumerate(answers, 1):
        alike[_words(answer["text"])].append(number)
    for number, answer in enumerate(answers, 1):
        words = _words(answer["text"])
        answer["sameAs"] = [other for other in alike[words] if other != number] if words else []
    scheme, most = outline.schemes.get(question, []), outline.points[question]
    try:
        worths = shares(scheme, most)
    except InputError as error:
        raise InputError(f"In {question}: {error} Then grade again.") from None
    return {
        "name": question,
        "prompt": outline.prompts.get(question, ""),
        "most": most,
        "scheme": list(zip(scheme, worths, strict=True)),
        "answers": answers,
    }


def _words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\w+", text.casefold()))


def _printable(text: str) -> str:
    """Half of an emoji cannot be sent to the page."""
    return text.encode("utf-8", errors="replace").decode("utf-8")
