"""The book: the lessons with their stored outputs, and the manual, through Sphinx."""

import json
import re
import shutil
import sys
from pathlib import Path

import nbformat

from nvlib._workspace.course import ROOT, ROUTES, for_reading, lessons

from .fetch import from_npm, run
from .lesson_page import as_page, boxed_exercises

_HERE = Path(__file__).parent
_MATHJAX = ("es5/tex-chtml.js", "es5/output/chtml/", "es5/input/tex/", "es5/a11y/", "LICENSE")


def build_book(out: Path, scratch: Path) -> None:
    source = scratch / "source"
    _gather(source)
    options = ["--fail-on-warning", "--quiet", "--doctree-dir", str(scratch / "doctrees")]
    run(sys.executable, "-m", "sphinx", *options, source, out)
    # The theme draws its few icons with 540 kB of script. Without it, a smaller font draws them.
    (out / "_static" / "scripts" / "fontawesome.js").write_bytes(b"")
    for made in ("jupyter_execute", "site/_sources"):  # myst-nb's and Sphinx's working copies
        shutil.rmtree(out.parent / made, ignore_errors=True)


def _gather(source: Path) -> None:
    """Lay the pages out as the repository does, so that their links hold."""
    shutil.copytree(_HERE / "pages", source, ignore=shutil.ignore_patterns("__pycache__"))
    for pattern in ("docs/*.*", "notebooks/*.md", "data/README.md", "data/LICENSE*", "data/*.xlsx"):
        for path in ROOT.glob(pattern):
            (copy := source / path.relative_to(ROOT)).parent.mkdir(exist_ok=True)
            content = path.read_bytes()
            if path.suffix == ".md":
                text = _unlinked(content.decode())
                content = (for_reading(text) if path.parent.name == "notebooks" else text).encode()
            copy.write_bytes(content)
    shutil.copytree(_HERE / "static" / "book", static := source / "_static")
    for path in lessons():
        nbformat.write(as_page(path, static / "frames"), source / "notebooks" / path.name)
    index = (source / "index.md").read_text(encoding="utf-8")
    (source / "index.md").write_text(index.replace("% lessons\n", _contents()), encoding="utf-8")
    names = {f"notebooks/{path.stem}.html": boxed_exercises(path) for path in lessons()}
    script = f"globalThis.nvExercises = {json.dumps(names)};\n"
    (static / "exercises.js").write_text(script, encoding="utf-8")
    shutil.copy(_HERE / "static" / "book.css", static)
    for name, content in from_npm("mathjax", "3.2.2").items():
        if name.startswith(_MATHJAX):
            (copy := static / "mathjax" / name).parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)


def _contents() -> str:
    """A part of the side bar for the core path, and one for each branch."""
    pages = {path.name[:2]: f"notebooks/{path.stem}\n" for path in lessons()}
    return "\n".join(
        f"```{{toctree}}\n:caption: {route.heading}\n:hidden:\n\n"
        f"{''.join(pages[number] for number in route.numbers)}```\n"
        for route in ROUTES
    )


def _unlinked(text: str) -> str:
    """The homework's sources and the teaching notes hold solutions. Tools are not for a website."""
    text = text.replace("../README.md", "../index.md")
    return re.sub(
        r"\[([^\]]*)\]\([^)]*(homework/|teaching-notes/|tools/|\.github/|my_progress)[^)]*\)",
        r"\1",
        text,
    )
