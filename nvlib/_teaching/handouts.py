"""Lessons as web pages, made from their stored outputs."""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from nbconvert import HTMLExporter
from nbformat.v4 import new_markdown_cell, new_notebook

from .._core.checks import InputError
from .._widgets.readout import STYLE
from .._workspace.atomic import write_new
from .._workspace.course import ROOT, for_reading, lessons
from .no_code import for_a_handout
from .notebooks.parsing import read_notebook

_WIDGET = "application/vnd.jupyter.widget-view+json"
_PAGE_STYLE = """<style>
main { max-width: 960px; margin: auto; }
main .jp-RenderedHTMLCommon { overflow-x: auto; }
main .jp-RenderedHTMLCommon table { table-layout: auto; }
main .jp-RenderedHTMLCommon :is(td, th) { overflow-wrap: normal; }
</style>"""
_STILL = (
    "*This page is for reading, so its sliders, buttons and tables do not move. To use them, open "
    "the lesson in JupyterLab or on the course's website.*"
)


def handouts(folder: Path, notebooks: Sequence[Path], no_code: bool = False) -> None:
    """Write a page for each notebook, or for the whole course. Nothing is overwritten."""
    sheets = {path.stem: path for path in (ROOT / "notebooks").glob("*.md")}
    sheets["data"] = ROOT / "data" / "README.md"
    _refuse_namesakes([*notebooks, *sheets.values()], [*(p.stem for p in notebooks), *sheets])
    pages = {path.stem: read_notebook(path) for path in notebooks or lessons()}
    for name, path in sheets.items():
        pages[name] = new_notebook(cells=[new_markdown_cell(path.read_text(encoding="utf-8"))])
    files = {f"{name}.html": _page(name, page, no_code) for name, page in pages.items()}
    files |= {path.name: path.read_bytes() for path in _attachments()}
    written = sum(write_new(folder / name, content) for name, content in files.items())
    print(f"The handouts are in {folder}: {written} files written, {len(files) - written} kept.")
    if no_code and written < len(files):
        print("A page that was kept may still show code. Delete it first, or name a new folder.")


def _attachments() -> list[Path]:
    """The files that pages link to: the workbooks, and the data's licence."""
    return [*sorted((ROOT / "data").glob("[!.~]*.xlsx")), ROOT / "data" / "LICENSE-ddop.txt"]


def _refuse_namesakes(paths: Sequence[Path], names: Sequence[str]) -> None:
    """Pages link to each other by name, so none is renamed. Windows and macOS ignore case."""
    taken: dict[str, Path] = {}
    for path, name in zip(paths, names, strict=True):
        first = taken.setdefault(name.casefold(), path)
        if first.resolve() != path.resolve():
            raise InputError(
                f"{first} and {path} would both become {name}.html, so nothing was written. "
                f"Rename {first.name}, and try again."
            )


def _needs_a_kernel(output: Any) -> bool:
    data = output.get("data", {})
    return "image/png" not in data and (_WIDGET in data or "nv-wake" in data.get("text/html", ""))


def _page(name: str, notebook: Any, no_code: bool) -> bytes:
    if no_code:
        for_a_handout(notebook)
    if any(_needs_a_kernel(one) for cell in notebook.cells for one in cell.get("outputs", [])):
        notebook.cells.insert(1, new_markdown_cell(_STILL))
    notebook.metadata.pop("widgets", None)  # without live state, an explorer shows its picture
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            linked = for_reading(cell.source)
            linked = re.sub(r"\]\((\w+)\.(ipynb|md)\b", r"](\1.html", linked)
            for path in _attachments():
                linked = linked.replace(f"../data/{path.name}", path.name)
            cell.source = linked.replace("../data/README.md", "data.html")
        elif no_code or cell.metadata.get("jupyter", {}).get("source_hidden"):
            cell.metadata.transient = {"remove_source": True}
        if "outputs" in cell:  # of an explorer's three outputs, a page needs only the picture
            cell.outputs = [output for output in cell.outputs if not _needs_a_kernel(output)]
        for output in cell.get("outputs", []):
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                image = f"data:image/png;base64,{output.data['image/png'].strip()}"
                tag = f'<img src="{image}" alt="{escape(alt)}" style="width: min(900px, 100%)">'
                figures = output.metadata.get("nvlib", {}).get("figures", "")
                output.data = {"text/html": tag + figures}
    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    page, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": name}})
    return page.replace("</head>", f"{_PAGE_STYLE}{STYLE}</head>", 1).encode("utf-8")
