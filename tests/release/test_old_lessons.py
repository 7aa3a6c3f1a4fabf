"""Learners keep their old notebooks and upgrade only the library."""

import json
from pathlib import Path

import pytest

from nvlib import check

LESSONS = {
    f"{record.parent.name}-{name}": steps
    for record in sorted(Path(__file__).parent.glob("v*/lessons.json"))
    for name, steps in json.loads(record.read_bytes()).items()
}


@pytest.mark.slow
@pytest.mark.parametrize("lesson", LESSONS)
def test_released_cells_run_and_their_answers_are_still_right(lesson, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for step in LESSONS[lesson]:
        exec(step["code"], names)
        if "exercise" in step:
            exec(step["solution"], solved := dict(names))
            assert eval(step["code"].splitlines()[-1], solved), step["exercise"]
        if "answer" in step:
            assert check(step["exercise"], step["answer"]), step["exercise"]
