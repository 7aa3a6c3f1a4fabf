"""The grades file. What the instructor has typed into it survives grading again."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .._core.checks import InputError
from .._files.roster import read_students, texts
from .._files.writing import csv_bytes
from .running import Result
from .source import Source

_SUMMARY = ("id", "name", "score", "max_score", "status")


class Gradebook:
    """`rows` has each student's cells, by id and then by heading."""

    def __init__(self, path: Path, source: Source, roster: Mapping[str, str]) -> None:
        if path.suffix.lower() != ".csv":
            raise InputError(f"{path} must end in .csv.")
        if clash := source.points.keys() & {*_SUMMARY, "comment"}:
            raise InputError(f'A question has the id "{clash.pop()}", as a column does. Rename it.')
        self._path, self._source, self._roster = path, source, roster
        self._headings = [*_SUMMARY, *source.points, "comment"]
        self.rows: dict[str, dict[str, Any]] = {id_: {"id": id_} for id_ in roster}
        self.load()

    def load(self) -> None:
        """Take in the file's cells, if there is a file."""
        if self._path.exists():
            try:
                self._load()
            except InputError as error:
                raise InputError(f"{self._path} is left as it is. {error}") from None

    def record(self, id_: str, result: Result) -> None:
        row, points = self.rows[id_], self._source.points
        row |= {q: result.marks.get(q, 0.0) for q in points if q not in self._source.written}
        row |= {"name": self._roster[id_], "status": result.status}
        row["score"] = round(sum(row.get(question) or 0 for question in points), 2)
        row["max_score"] = sum(points.values())

    def save(self) -> None:
        rows = ([row.get(heading) for heading in self._headings] for row in self.rows.values())
        draft = self._path.with_name(self._path.name + ".new")
        draft.write_bytes(csv_bytes(self._headings, rows))
        try:
            draft.replace(self._path)
        except PermissionError:
            raise InputError(
                f"{self._path} is open elsewhere. The grades are in {draft}."
            ) from None

    def _load(self) -> None:
        sheet, ids = read_students(self._path)
        columns = {column.name: column for column in sheet.columns}
        if not {*_SUMMARY, *self._source.points} <= columns.keys():
            raise InputError(f"It is not the grades of {self._source.name}. Choose another --out.")
        cells: dict[str, Any] = {name: texts(c) for name, c in columns.items() if c is not ids}
        for question in self._source.written:
            marks, most = sheet.numbers(columns[question]), self._source.points[question]
            if (bad := (marks < 0) | (marks > most)).any():
                raise columns[question].fault(bad, f"is not a mark from 0 to {most}.")
            cells[question] = [None if np.isnan(mark) else mark for mark in marks]
        self._headings += [name for name in cells if name not in self._headings]
        for i, typed in enumerate(texts(ids)):
            row = self.rows.setdefault(id_ := self._match(typed), {"id": id_})
            row |= {name: values[i] for name, values in cells.items()}

    def _match(self, typed: str) -> str:
        """A spreadsheet saves 007 as 7. A student who has left the roster keeps their row."""
        alike = [
            i for i in self._roster if i.casefold().lstrip("0") == typed.casefold().lstrip("0")
        ]
        return alike[0] if len(alike) == 1 else typed
