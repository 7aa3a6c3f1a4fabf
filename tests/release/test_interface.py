"""A program or a script written against a release keeps working."""

import json
import re
from pathlib import Path

import pytest

import run
from tools.record_release import commands, public_names

RECORDS = sorted(Path(__file__).parent.glob("v*/interface.json"))


def broken(then, now):
    """Say how a call that suited the parameters `then` could fail with those `now`."""

    def name(parameter):
        return parameter.partition("=")[0]

    def in_order(parameters):
        return [name(p) for p in parameters if not p.startswith(("-", "**"))]

    faults = []
    if in_order(now)[: len(in_order(then))] != in_order(then):
        faults.append("reordered or removed")
    for old in then:  # a required parameter may gain a default, but a default may not change
        if old not in now and old not in map(name, now):
            faults.append(f"lost {old}")
    for new in now:
        if new not in then and "=" not in new and not new.startswith("*"):
            faults.append(f"needs {new}")
    return faults


@pytest.mark.parametrize("record", RECORDS, ids=lambda path: path.parent.name)
def test_every_released_name_and_flag_still_works(record):
    released, today = json.loads(record.read_bytes()), public_names() | commands()
    assert [name for name in released if name not in today] == []
    faults = {name: broken(parameters, today[name]) for name, parameters in released.items()}
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    "now, fine",
    [
        (["a", "b", "c=1", "-d=2"], True),
        (["a", "b=None", "c=1", "e=0", "-f=0", "-d=2"], True),
        (["b", "a", "c=1", "-d=2"], False),
        (["a", "b", "-d=2"], False),
        (["a", "b", "c=2", "-d=2"], False),
        (["a", "b", "c", "-d=2"], False),
        (["a", "b", "c=1"], False),
        (["a", "b", "e=0", "c=1", "-d=2"], False),
        (["a", "b", "c=1", "-d=2", "-e"], False),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(now, fine):
    assert (broken(["a", "b", "c=1", "-d=2"], now) == []) == fine


@pytest.mark.parametrize(
    "words, passed_on",
    [
        ("--no-browser", "nvlib start .+ --no-browser"),
        ("test -k farm", "pytest .*-k farm"),
        ("benchmark models", "benchmarks models"),
        ("handouts out", "nvlib handouts out"),
        ("release a b --roster c", "nvlib release a b --roster c"),
        ("grade a b --roster c", "nvlib grade a b --roster c"),
    ],
)
def test_run_py_keeps_its_commands(words, passed_on, monkeypatch):
    monkeypatch.setattr(run, "prepare", lambda pins: None)
    monkeypatch.setattr(run, "hand_over", lambda module, folder: " ".join(module))
    assert re.fullmatch(passed_on, run.main(words.split()))
