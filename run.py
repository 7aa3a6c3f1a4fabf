"""Set up the course, then open it or test it.

    python run.py [JupyterLab options]    open the first lesson
    python run.py test [pytest options]   run the tests; --quick takes about a minute
    python run.py benchmark [PART ...]    measure speed and memory
    python run.py handouts | release | grade ...   the lecturer's commands; each has --help

This file uses only the standard library, and syntax that an old Python 3 can read.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".venv"
PYTHON = ENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST, NEWEST = (3, 11), (3, 13)
# Each process may start a browser and a server of its own, so four are enough.
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup"]


def main(arguments: "list[str]") -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print("\n\n".join(__doc__.split("\n\n")[:2]))
        return 0
    check_python(sys.version_info[:2])
    if arguments[:1] == ["test"]:
        prepare(["requirements.txt", "requirements-dev.txt"])
        return hand_over(["pytest"] + IN_PARALLEL + arguments[1:], ROOT)
    if arguments[:1] == ["benchmark"]:
        prepare(["requirements.txt", "requirements-dev.txt", "requirements-bench.txt"])
        return hand_over(["benchmarks"] + arguments[1:], ROOT)
    prepare(["requirements.txt"])
    if arguments[:1] in (["handouts"], ["release"], ["grade"]):
        return hand_over(["nvlib"] + arguments, Path.cwd())
    return hand_over(["nvlib", "start", str(ROOT)] + arguments, ROOT)


def check_python(version: "tuple[int, int]") -> None:
    needed = "Python {}.{} to {}.{}".format(*(OLDEST + NEWEST))
    found = "Python {}.{}".format(*version)
    if version < OLDEST:
        sys.exit(found + " is too old. The course needs " + needed + ", from python.org.")
    if version > NEWEST:
        print("The course is tested on " + needed + ". Trying " + found + " all the same.")


def prepare(pins: "list[str]") -> None:
    """Do each step that has not been finished. A step is marked only once it has succeeded."""
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    steps = [("Creating .venv", [sys.executable, "-m", "venv", "--clear", str(ENV)], b"")]
    for name in pins:
        alone = ["--no-deps"] if "bench" in name else []  # we use one small part of stockpyl
        command = pip + alone + ["-r", name]
        steps.append(("Installing " + name, command, (ROOT / name).read_bytes()))
    project = (ROOT / "pyproject.toml").read_bytes()
    steps.append(("Installing nvlib", pip + ["--no-deps", "-e", "."], project))

    # A killed pip can leave a package that looks whole and is not, so start again.
    busy = ENV / "installing"
    if busy.exists() or not works():
        for mark in ENV.glob("done-*"):
            mark.unlink()
    for number, (title, command, inputs) in enumerate(steps, 1):
        mark = ENV / ("done-" + title.split()[-1].strip("."))
        digest = hashlib.sha256(os.fsencode(str(ROOT)) + inputs).hexdigest()
        if mark.exists() and mark.read_text(encoding="utf-8") == digest:
            continue
        print("[{}/{}] {} ...".format(number, len(steps), title), flush=True)
        ENV.mkdir(exist_ok=True)
        busy.touch()
        if subprocess.call(command, cwd=str(ROOT)):
            advice = "Check the network." if number > 1 else "On Debian, install python3-venv."
            sys.exit("{} failed: see above. {} Then run this again.".format(title, advice))
        mark.write_text(digest, encoding="utf-8")
        busy.unlink(missing_ok=True)


def works() -> bool:
    try:
        return subprocess.call([str(PYTHON), "-c", ""], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def hand_over(module: "list[str]", folder: Path) -> int:
    """Run a module of the environment, and leave Ctrl-C for it to handle."""
    child = subprocess.Popen([str(PYTHON), "-m"] + module, cwd=str(folder))
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    return child.wait()


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command again to finish setting up.")
