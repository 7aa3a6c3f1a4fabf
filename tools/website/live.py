"""The live lessons: JupyterLite, with the course's files and a Python of its own."""

import json
import re
import shutil
import sys
from pathlib import Path
from typing import Any

from nvlib._workspace.course import ROOT, course_files
from nvlib._workspace.editions import editions, fingerprint

from .fetch import BuildError, run
from .packages import name_by_content, write_packages

_STATIC = Path(__file__).with_name("static") / "live"
_APPS = ("notebooks", "edit", "tree")  # a notebook, any other file, and the list of files
_EXTENSIONS = (
    "@jupyterlite/pyodide-kernel-extension",
    "@jupyter-widgets/jupyterlab-manager",
    "anywidget",
)
_KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel"
_PAGE = {
    "appName": "The newsvendor course",
    "exposeAppInBrowser": True,  # for our scripts
    "disabledExtensions": [
        "@jupyter-notebook/notebook-extension:scroll-output",  # it would box in the explorers
        "@jupyter-notebook/notebook-extension:checkpoints",
        "@jupyter-notebook/notebook-extension:kernel-logo",
        "@jupyter-notebook/notebook-extension:kernel-status",  # the banner says it
        "@jupyter-notebook/notebook-extension:trusted",
        "@jupyterlite/notebook-application-extension:logo",
    ],
    "litePluginSettings": {_KERNEL: {"disablePyPIFallback": True}},
}
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {
        "autosaveInterval": 5,  # seconds. A tab is closed far more lightly than a program
        "defaultViewers": {"markdown": "Markdown Preview"},
    },
    "@jupyter-notebook/application-extension:shell": {"layout": {}},  # no page in a side panel
}
_DATE = "1767225600"  # of every listed file, so that two builds are the same


def build_live(out: Path, scratch: Path, pyodide: Path | None) -> None:
    _build_jupyterlite(out, scratch)
    add_python(out, pyodide)
    _add_scripts(out)


def _build_jupyterlite(out: Path, scratch: Path) -> None:
    for name in course_files():
        (copy := scratch / "files" / name).parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(_for_this_kernel(ROOT / name))
    installed = Path(sys.prefix) / "share" / "jupyter" / "labextensions"
    building = {
        "apps": _APPS,
        "ignore_sys_prefix": ["federated_extensions"],
        "federated_extensions": [str(installed / name) for name in _EXTENSIONS],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
    }
    settings = {
        "jupyter_lite_config.json": {"LiteBuildConfig": building},
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": _PAGE},
        "overrides.json": _SETTINGS,
    }
    for name, content in settings.items():
        (scratch / name).write_text(json.dumps(content), encoding="utf-8")
    options = ["--output-dir", str(out), "--source-date-epoch", _DATE]
    run(sys.executable, "-m", "jupyterlite_core", "build", *options, folder=scratch)


def add_python(out: Path, pyodide: Path | None) -> None:
    (kernel,) = (out / "extensions").rglob("pypi")
    _set_for_the_kernel(out, loadPyodideOptions=write_packages(out / "pyodide", pyodide, kernel))


def _add_scripts(out: Path) -> None:
    """Each page finds our scripts through jupyter-lite.json, which it never takes from a cache."""
    (folder := out / "course").mkdir()
    for script in [*_STATIC.glob("*.js"), *_STATIC.glob("*.py")]:
        shutil.copyfile(script, folder / script.name)
    (kernel,) = (out / "extensions").rglob("comlink.worker.*.js")
    worker = f'import "../../{kernel.relative_to(out).as_posix()}";\nimport "./python.js";\n'
    (folder / "worker.js").write_text(worker, encoding="utf-8")
    scripts = name_by_content(*sorted(folder.iterdir()))
    _set_for_the_kernel(out, pyodideUrl=f"./course/{scripts}/python.js")

    published, notebooks = editions(), [n for n in course_files() if n.endswith(".ipynb")]
    known = {name: [*published.get(name, []), fingerprint(ROOT / name)] for name in notebooks}
    (out / "editions.json").write_text(json.dumps(known), encoding="utf-8")

    banner = (_STATIC / "banner.html").read_text(encoding="utf-8")
    for page in (out / app / "index.html" for app in _APPS):
        html = page.read_text(encoding="utf-8").replace("<html>", '<html lang="en">')
        # The banner's script starts JupyterLite, in place of the page's own.
        html, found = re.subn(
            r"<script>(?:(?!</script>).)*config-utils.*?</script>", "", html, flags=re.S
        )
        if found != 1:
            raise BuildError(f"{page.parent.name}/index.html of JupyterLite has changed its form.")
        page.write_text(html.replace("</body>", f"{banner}</body>"), encoding="utf-8")
    (out / "lab").mkdir(exist_ok=True)
    shutil.copyfile(_STATIC / "moved.html", out / "lab" / "index.html")


def _set_for_the_kernel(out: Path, **settings: Any) -> None:
    config = json.loads((path := out / "jupyter-lite.json").read_bytes())
    config["jupyter-config-data"]["litePluginSettings"][_KERNEL] |= settings
    path.write_text(json.dumps(config), encoding="utf-8")


def _for_this_kernel(path: Path) -> bytes:
    if path.suffix != ".ipynb":
        return path.read_bytes()
    notebook = json.loads(path.read_bytes())
    notebook["metadata"]["kernelspec"] = {"name": "python", "display_name": "Python (Pyodide)"}
    return json.dumps(notebook).encode("utf-8")
