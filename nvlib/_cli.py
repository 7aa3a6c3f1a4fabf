"""The `nvlib` command."""

import argparse
import io
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from . import __version__
from ._core.checks import InputError, cautions, count
from ._files.course import ROOT, copy_course, lessons


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for_jupyter: list[str] = []
    if words[:1] == ["start"] and not {"-h", "--help"} & set(words):
        own = 2 if words[1:] and not words[1].startswith("-") else 1
        words, for_jupyter = words[:own], words[own:]
    options = _parser().parse_args(words)
    try:
        if options.command in ("init", "start"):
            _init(options.folder)
            return _lab(options.folder, for_jupyter) if options.command == "start" else 0
        _teach(options)
        return 0
    except KeyboardInterrupt:
        print("\nStopped. The same command can be run again.", file=sys.stderr)
        return 130
    except (InputError, OSError) as error:
        print(f"nvlib: {error}", file=sys.stderr)
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nvlib", description="A course on the newsvendor problem."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="copy the lessons and data, overwriting nothing")
    init.add_argument("folder", type=Path)
    start = commands.add_parser("start", help="init, then open JupyterLab with any further options")
    start.add_argument("folder", type=Path, nargs="?", default=Path("newsvendor-course"))
    handouts = commands.add_parser("handouts", help="write the lessons as web pages")
    handouts.add_argument("out", type=Path, help="the folder to write")
    handouts.add_argument("notebooks", type=Path, nargs="*", help="by default, every lesson")
    release = commands.add_parser("release", help="write each student's copy of a homework set")
    grade = commands.add_parser("grade", help="mark a homework set, by running students' code")
    for command in (release, grade):
        command.add_argument("source", type=Path, help="the set's notebook, with its solutions")
        command.add_argument("--roster", type=Path, required=True, help="a table of id and name")
    release.add_argument("out", type=Path, help="the folder to write, with a folder a student")
    grade.add_argument("submissions", type=Path, help="a folder of notebooks")
    grade.add_argument("--out", type=Path, default=Path("grades.csv"), help="default: grades.csv")
    grade.add_argument("--timeout", type=int, default=30, help="seconds a cell (default: 30)")
    return parser


def _teach(options: argparse.Namespace) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name must not stop a Windows console
    if options.command == "handouts":
        from ._teaching.handouts import handouts

        return handouts(options.out, options.notebooks)
    if not find_spec("nbgrader"):
        raise InputError('Homework needs the teach extra. In a clone, run: pip install ".[teach]"')
    from ._files.roster import read_roster
    from ._teaching.grading import grade
    from ._teaching.source import Source, release

    try:
        with cautions() as notes:
            roster = read_roster(options.roster)
    except InputError as error:
        raise InputError(f"The roster cannot be used. {error}") from None
    for note in notes:
        print(f"The roster: {note}")
    source = Source(options.source)
    if options.command == "release":
        return release(source, roster, options.out)
    grade(source, roster, options.submissions, options.out, count("--timeout", options.timeout))


def _init(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder instead.")
    if folder.resolve() == ROOT:
        return
    copied, kept = copy_course(folder)
    print(f"The course is in {folder}: {copied} files copied, {kept} already there.", flush=True)


def _lab(folder: Path, extra: list[str]) -> int:
    page = f"/lab/tree/notebooks/{lessons()[0].name}"
    defaults = {"--ServerApp.ip": "127.0.0.1", "--LabApp.default_url": page}
    # An upload travels as one message, and the server's own limit on those is 10 MB.
    defaults["--ServerApp.tornado_settings"] = '{"websocket_max_message_size": 268435456}'
    given = {word.split("=")[0].replace("--ip", "--ServerApp.ip") for word in extra}
    command = [sys.executable, "-m", "jupyterlab"]
    command += [f"{name}={value}" for name, value in defaults.items() if name not in given]
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in given:
        command.append("--allow-root")
    # This environment's kernel must win over any other that the user has named python3.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    settings = {**os.environ, "PATH": path, "JUPYTER_PREFER_ENV_PATH": "1"}
    server = subprocess.Popen([*command, *extra], cwd=folder, env=settings)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # JupyterLab hears Ctrl-C and asks what to do
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()
