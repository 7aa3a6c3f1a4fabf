import pytest

import run


def test_an_old_python_is_told_so():
    with pytest.raises(SystemExit, match="3.10 is too old"):
        run.check_python((3, 10))


def test_set_up_skips_what_is_done_and_recovers(tmp_path, monkeypatch):
    done, interrupt = [], [True]

    def call(command, **_):
        done.append(command[2])
        if command[2] == "pip" and interrupt and interrupt.pop():
            raise KeyboardInterrupt
        return 0

    monkeypatch.setattr(run, "ENV", tmp_path / "env")
    monkeypatch.setattr(run, "works", lambda: True)
    monkeypatch.setattr(run.subprocess, "call", call)
    with pytest.raises(KeyboardInterrupt):
        run.prepare(["requirements.txt"])
    run.prepare(["requirements.txt"])
    run.prepare(["requirements.txt"])
    assert done == ["venv", "pip", "venv", "pip", "pip"]
