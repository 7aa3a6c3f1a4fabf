import re
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import run
from nvlib._cli import main
from nvlib._files.course import ROOT, lessons

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_conda_environment_matches_pyproject():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    tools = [r for r in PROJECT["optional-dependencies"]["test"] if "playwright" not in r]
    assert conda == ["python>=3.11,<3.14", *PROJECT["dependencies"], *tools, "pip"]
    extras = [name for name in PROJECT["optional-dependencies"] if name != "lint"]
    assert pip == {"pip": [f"-e .[{','.join(extras)}]"]}


def test_pins_are_plain_and_satisfy_pyproject():
    text = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("requirements*.txt"))
    pins = dict(
        re.fullmatch(r"([\w.-]+)==(\S+)( ;.*)?", ln).groups()[:2] for ln in text.splitlines()
    )
    for line in sum(PROJECT["optional-dependencies"].values(), PROJECT["dependencies"]):
        assert pins[Requirement(line).name] in Requirement(line).specifier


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


def test_init_never_overwrites(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    first, second = (tmp_path / "notebooks" / path.name for path in lessons()[:2])
    first.write_text("my work", encoding="utf-8")
    second.unlink()
    assert main(["init", str(tmp_path)]) == 0
    assert first.read_text(encoding="utf-8") == "my work" and second.exists()
    assert (tmp_path / "data" / "crops.csv").exists()
    assert not (tmp_path / "notebooks" / "homework").exists()
    assert main(["init", str(first)]) == 1
