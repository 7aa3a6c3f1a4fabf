"""The Python that runs in a reader's browser: Pyodide, and a lock file of just what we import."""

import json
import shutil
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import nvlib
from nvlib._workspace.course import ROOT, lessons

from .fetch import BuildError, from_npm, from_pypi, program, run

VERSION = "314.0.3"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"
RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
# What Pyodide lacks, with each one's needs. They have the versions that the course is tested on.
_ADDED = {
    "anywidget": ["ipywidgets", "psygnal", "typing-extensions"],
    "comm": [],
    "et-xmlfile": [],
    "openpyxl": ["et-xmlfile"],
    "ipywidgets": ["comm", "ipython", "traitlets"],
    "psygnal": [],
}
_NVLIB_NEEDS = ["numpy", "scipy", "matplotlib", "pillow", "anywidget"]
# Listed as needs, but used only to embed fonts in PDF, and for time zones of an older pandas.
_UNUSED = {"fonttools", "pytz"}
#: Every lesson needs these, so they are downloaded while Python itself starts.
AT_START = ["micropip", "nvlib"]
#: These are downloaded when they are first imported.
ON_DEMAND = ["pandas", "openpyxl"]
# JupyterLite's own parts, which it would otherwise install one by one.
_KERNEL = ["piplite", "ipykernel", "pyodide-kernel"]
_DIGITS = 12


def write_packages(out: Path, pyodide: Path | None, kernel: Path) -> dict[str, Any]:
    """Return the options that load them, with addresses from the folder that holds `out`.

    Without a `pyodide` folder, readers get the compiled packages from OFFICIAL. `kernel` is the
    folder of the kernel's own wheels.
    """
    out.mkdir(parents=True)
    runtime = from_npm("pyodide", VERSION)
    lock = json.loads(runtime[LOCK])
    at_start = [*needed(lock["packages"], AT_START), *_KERNEL]
    packages = lock["packages"] = needed(lock["packages"], AT_START + ON_DEMAND)
    compiled = [entry for entry in packages.values() if is_compiled(entry)]
    pure = {n: e["version"] for n, e in packages.items() if not is_compiled(e) and n != "nvlib"}
    for name, wheel in from_pypi(pure).items():
        packages[name]["file_name"] = Path(shutil.copy(wheel, out)).name
    _write_nvlib(out / packages["nvlib"]["file_name"])
    for name in _KERNEL:
        (wheel,) = kernel.glob(f"{name.replace('-', '_')}-*.whl")
        packages[name] = _entry(name, wheel.name.split("-")[1], [])
        shutil.copy(wheel, out)
    for entry in compiled:
        if pyodide:
            (out / entry["file_name"]).write_bytes(_genuine(pyodide, entry))
        else:
            entry["file_name"] = OFFICIAL + entry["file_name"]
    for name in RUNTIME:
        (out / name).write_bytes(runtime[name])
    _precompile(out, runtime[LOCK])
    for entry in packages.values():
        if not entry["file_name"].startswith(OFFICIAL):
            wheel = out / entry["file_name"]
            entry["sha256"] = sha256(wheel.read_bytes()).hexdigest()
            entry["file_name"] = f"{name_by_content(wheel)}/{wheel.name}"
    text = json.dumps(lock).encode()
    named = (out / LOCK).replace(out / f"lock-{sha256(text).hexdigest()[:_DIGITS]}.json")
    named.write_bytes(text)
    return {
        "indexURL": f"{out.name}/{name_by_content(*(out / name for name in RUNTIME))}/",
        "lockFileURL": f"{out.name}/{named.name}",
        "packages": [*at_start, "jedi"],  # the kernel would install jedi, which we do without
    }


def name_by_content(*files: Path) -> str:
    """Move files into a folder beside them, and return its name, which changes when they do.

    So a browser can keep them for ever, and still never uses an old one.
    """
    content = b"".join(file.name.encode() + sha256(file.read_bytes()).digest() for file in files)
    (folder := files[0].with_name(sha256(content).hexdigest()[:_DIGITS])).mkdir()
    for file in files:
        file.rename(folder / file.name)
    return folder.name


def needed(listed: dict[str, Any], names: list[str]) -> dict[str, Any]:
    """The lock file's entries for these packages, and for all that they need."""
    listed = listed | {name: _entry(name, version(name), needs) for name, needs in _ADDED.items()}
    listed["nvlib"] = _entry("nvlib", nvlib.__version__, _NVLIB_NEEDS)
    found, waiting = {}, list(names)
    while waiting:
        entry = listed[name := waiting.pop()]
        needs = [need.replace("_", "-") for need in entry["depends"] if need not in _UNUSED]
        found[name] = {**entry, "name": name, "depends": needs, "unvendored_tests": False}
        waiting += [need for need in needs if need not in found]
    return found


def is_compiled(entry: dict[str, Any]) -> bool:
    return not entry["file_name"].endswith("-any.whl")


def _entry(name: str, version: str, needs: list[str]) -> dict[str, Any]:
    module = name.replace("-", "_")
    return {
        "name": name,
        "version": version,
        "file_name": f"{module}-{version}-py3-none-any.whl",
        "imports": [module],
        "depends": needs,
        "install_dir": "site",
        "package_type": "package",
    }


def _genuine(folder: Path, entry: dict[str, Any]) -> bytes:
    path = folder / entry["file_name"]
    if not path.is_file() or sha256(content := path.read_bytes()).hexdigest() != entry["sha256"]:
        raise BuildError(f"{path} is missing, or is not the one released with Pyodide {VERSION}.")
    return content


def _write_nvlib(path: Path) -> None:
    """The library, its data, and the lessons' text for `progress`. Grading has no place here."""
    files = {p: p.relative_to(ROOT).as_posix() for p in (ROOT / "nvlib").rglob("*.*")}
    files |= {p: f"nvlib/_course/data/{p.name}" for p in (ROOT / "data").glob("*.*")}
    about = f"nvlib-{nvlib.__version__}.dist-info"
    with ZipFile(path, "w", ZIP_DEFLATED) as wheel:
        for file, name in sorted(files.items()):
            if not {"__pycache__", "_teaching"} & set(name.split("/")):
                wheel.write(file, name)
        for lesson in lessons():
            cells = [{"source": c["source"]} for c in json.loads(lesson.read_bytes())["cells"]]
            wheel.writestr(f"nvlib/_course/notebooks/{lesson.name}", json.dumps({"cells": cells}))
        facts = f"Metadata-Version: 2.1\nName: nvlib\nVersion: {nvlib.__version__}\n"
        wheel.writestr(f"{about}/METADATA", facts)
        wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{about}/RECORD", "")


def _precompile(folder: Path, lock: bytes) -> None:
    """Compiling is most of a first import, and only Pyodide's own Python can do it beforehand."""
    (folder / LOCK).write_bytes(lock)
    here = Path(__file__).parent
    run(program("node"), here / "precompile.mjs", folder, here / "precompile.py")
