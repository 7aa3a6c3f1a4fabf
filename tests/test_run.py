"""Setting up, with the installers replaced by a record of what they were asked."""

import threading
import time

import pytest

import run
from tools import environment


class Installers:
    """`fails` maps a word of a command to what it prints as it fails, or to an exception."""

    def __init__(self):
        self.calls, self.fails, self.settings, self.seconds = [], {}, {}, 0

    def __call__(self, command, env, stdout, **_):
        tool = "get uv" if environment.UV in command else command[2]
        self.calls.append(tool)
        self.settings = env
        time.sleep(self.seconds)
        if isinstance(failure := self.fails.get(tool), str):
            stdout.write(failure.encode())
            stdout.flush()
            return 1
        if failure:
            raise failure
        return 0


@pytest.fixture
def installers(tmp_path, monkeypatch):
    for name in ("requirements.txt", "requirements-dev.txt", "pyproject.toml"):
        (tmp_path / name).write_text(name, encoding="utf-8")
    monkeypatch.setattr(environment, "ROOT", tmp_path)
    monkeypatch.setattr(environment, "_works", lambda: True)
    monkeypatch.setattr(environment, "_for_uv", dict)
    monkeypatch.setattr(environment.subprocess, "call", fake := Installers())
    return fake


def prepare():
    run.prepare(["requirements.txt"])


def test_an_old_python_is_told_so():
    with pytest.raises(SystemExit, match="3.10 is too old"):
        run.check_python((3, 10))


def test_set_up_skips_what_is_done_and_recovers(installers, capsys):
    installers.fails = {"uv": KeyboardInterrupt}
    with pytest.raises(KeyboardInterrupt):
        prepare()
    installers.fails = {}
    prepare()
    prepare()
    assert installers.calls == ["venv", "get uv", "uv", "venv", "get uv", "uv", "uv"]
    assert len(capsys.readouterr().out.splitlines()) == 5


def test_pip_steps_in_for_uv(installers):
    installers.fails = {"get uv": "", "uv": "No module named uv"}
    prepare()
    assert installers.calls == ["venv", "get uv", "uv", "pip", "uv", "pip"]


def test_a_failed_extra_leaves_the_working_course_alone(installers):
    prepare()
    installers.calls, installers.fails = [], {"uv": "", "pip": ""}
    with pytest.raises(SystemExit):
        run.prepare(["requirements.txt", "requirements-dev.txt"])
    prepare()
    assert installers.calls == ["uv", "pip"]


def test_a_users_own_environment_is_never_touched(installers, tmp_path):
    (own := tmp_path / ".venv" / "pyvenv.cfg").parent.mkdir()
    own.write_text("mine", encoding="utf-8")
    prepare()
    assert list(own.parent.iterdir()) == [own] and own.read_text(encoding="utf-8") == "mine"
    assert environment.python().is_relative_to(tmp_path / ".course-venv")


def test_two_runs_at_once_set_up_once(installers, capsys):
    installers.seconds = 0.1
    runs = [threading.Thread(target=prepare) for _ in range(2)]
    for act in (threading.Thread.start, threading.Thread.join):
        list(map(act, runs))
    assert installers.calls == ["venv", "get uv", "uv", "uv"]
    assert "Waiting for it" in capsys.readouterr().out


def test_pips_user_setting_does_not_apply(installers, monkeypatch):
    monkeypatch.setenv("PIP_USER", "1")
    prepare()
    assert installers.settings["PIP_USER"] == "0"


NO_WHEEL = "no version that satisfies the requirement contourpy==1.3.3 (from versions: none)"


@pytest.mark.parametrize(
    "said, newest, cause",
    [
        ("OSError: [Errno 28] No space left on device", (3, 99), "disk is full"),
        (f"Retrying after connection broken by X\n{NO_WHEEL}", (3, 0), "Check the network"),
        (NO_WHEEL, (3, 0), "contourpy==1.3.3 has no ready-made package for Python 3."),
        (NO_WHEEL, (3, 99), "no ready-made contourpy==1.3.3 for this system"),
        ("something new", (3, 99), "failed. The whole log"),
    ],
)
def test_a_failure_names_its_cause_or_does_not_guess(installers, monkeypatch, said, newest, cause):
    monkeypatch.setattr(environment, "NEWEST", newest)
    installers.fails = {"uv": "connection broken", "pip": "noise\n" * 300 + said}
    with pytest.raises(SystemExit) as stopped:
        prepare()
    assert cause in str(stopped.value) and said in str(stopped.value)
    assert len(str(stopped.value).splitlines()) < 20


@pytest.mark.parametrize(
    "words, ending",
    [
        ([], "start my-course"),
        (["update"], "update my-course"),
        (["sources"], f"start {run.ROOT.name}"),
    ],
)
def test_learners_get_a_copy_and_authors_the_sources(words, ending, monkeypatch):
    monkeypatch.setattr(run, "prepare", lambda pins: None)
    monkeypatch.setattr(
        run, "hand_over", lambda module, _: f"{module[1]} {run.Path(module[2]).name}"
    )
    assert run.main(words) == ending
