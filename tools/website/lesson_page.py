"""A lesson as a page of the book, with places that the book's scripts bring to life."""

import io
import json
import re
from base64 import b64decode
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell, new_output
from PIL import Image

from nvlib._workspace.course import for_reading

from . import answers, frames, terms

# What is true only in a notebook, and what the book says in its place.
_REWORDED = {
    r" ?Your game is kept as you play.*": (
        "Press **Play the game now**, at the top of this page. It ends with your own debrief. "
        "The stall and the debriefs on this page are still pictures."
    ),
    r"in a form, with no code": "in the live lesson's form, with no code",
    r"Set \*\*Show\*\* to": "In the live lesson, set **Show** to",
    r"replace the `\.\.\.` [^.]*\.": "type it in the box. A fraction such as 7/12 will do.",
    r"in place of the `\.\.\.`(, and run the cell)?": "in the box",
    r", as in `12, 34`": "",
    r"Set each to zero": "In the live lesson, set each to zero",
    r"The (subsidy and the futures price slide)": r"In the live lesson, the \1",
    r"Then try the other products": "Then, in the live lesson, try the other products",
    r"Then type over any cell": "Then, in the live lesson, type over any cell",
    r"Edit any day": "In the live lesson, edit any day",
}


def live_link(lesson: Path) -> str:
    return f"../live/notebooks/index.html?path=notebooks/{lesson.name}"


def as_page(lesson: Path, frames_folder: Path) -> Any:
    notebook, href = nbformat.read(lesson, as_version=4), live_link(lesson)
    title, _, opening = notebook.cells[0].source.partition("\n")
    button = (
        f'<p class="nv-live"><a href="{href}">Open this lesson live</a> '
        "<span>Run the code and use every control, with nothing to install.</span></p>"
    )
    notebook.cells[:1] = [new_markdown_cell(f"{title}\n\n{button}"), new_markdown_cell(opening)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = reworded(cell.source)
        elif cell.cell_type == "code":
            if cell.metadata.get("jupyter", {}).get("source_hidden"):
                cell.metadata.tags = ["hide-input"]
            _show_exercise(cell, href)
            _show_picture(cell, href, frames_folder)
    notebook.cells = [cell for cell in notebook.cells if cell.source]
    _index_terms(lesson, [cell for cell in notebook.cells[1:] if cell.cell_type == "markdown"])
    return notebook


def reworded(text: str) -> str:
    text = for_reading(text)
    for pattern, words in _REWORDED.items():
        text = re.sub(pattern, words, text)
    return text


def boxed_exercises(lesson: Path) -> list[str]:
    """The names of the exercises that can be answered in the book."""
    cells = nbformat.read(lesson, as_version=4).cells
    found = (answers.exercise_in(cell.source) for cell in cells if _is_exercise(cell))
    return [name for name, exercise in filter(None, found) if not exercise.cases]


def _is_exercise(cell: Any) -> bool:
    return cell.cell_type == "code" and "exercise" in cell.metadata.get("tags", [])


def _index_terms(lesson: Path, cells: list[Any]) -> None:
    cells = [cell for cell in cells if not cell.source.startswith("<")]  # HTML takes no anchor
    texts = [cell.source for cell in cells]
    for term in terms.taught_in(lesson.name[:2]):
        cell = cells[terms.best_place(term, texts)]
        cell.source = f"{terms.index_entries(term)}\n{cell.source}"


def _show_exercise(cell: Any, href: str) -> None:
    if not _is_exercise(cell):
        return
    found = answers.exercise_in(cell.source)
    if found and not found[1].cases:
        name, exercise = found
        facts = {"name": name, **answers.marking(exercise)}
        cell.outputs, cell.metadata.tags = [_place("nv-exercise", facts)], ["remove-input"]
    else:
        note = _note("This one needs code.", href, "to write it and check it")
        cell.outputs = [new_output("display_data", {"text/html": note})]


def _show_picture(cell: Any, href: str, frames_folder: Path) -> None:
    """Keep a picture's alt text. Of an explorer, keep only the picture and the figures."""
    outputs = []
    for output in cell.outputs:
        outputs.append(output)
        if "image/png" not in output.get("data", {}):
            continue
        cell.metadata.mystnb = {"image": {"alt": output.metadata["image/png"]["alt"]}}
        del output.metadata["image/png"]["width"]
        picture = Image.open(io.BytesIO(b64decode(output.data["image/png"])))
        still = {"cuts": frames.panel_cuts(frames.inked_columns(picture))}
        if figures := output.metadata.get("nvlib", {}).get("figures"):
            cell.metadata.tags = ["remove-input"]
            cell.outputs = _explorer(cell.source, output, still, figures, href, frames_folder)
            return
        outputs.append(_place("nv-picture", still))
    cell.outputs = outputs


def _explorer(
    code: str, picture: Any, still: dict[str, Any], figures: str, href: str, folder: Path
) -> list[Any]:
    """An explorer that is given arguments stays still, since its frames are drawn with none."""
    name = "".join(re.findall(r"explorers\.(\w+)\(\)", code))
    if name == "endless_practice":
        size = f"This page has {answers.PROBLEMS_OF_A_KIND} problems of each kind."
        return [_place("nv-practice", answers.practice(), _note(size, href, "for endless ones"))]
    if name in frames.ASKED:
        facts, note = frames.draw_frames(name, folder), _note("", href, "for every setting")
    else:
        facts, note = still, _note("A still picture.", href, "to use it")
    inside = f'<div class="nv-figures">{figures}</div>{note}'
    return [picture, _place("nv-picture nv-explorer", facts, inside)]


def _note(start: str, href: str, purpose: str) -> str:
    return f'<p class="nv-still">{start} <a href="{href}">Open the live lesson</a> {purpose}.</p>'


def _place(classes: str, facts: Any, inside: str = "") -> Any:
    data = escape(json.dumps(facts, ensure_ascii=False, allow_nan=False, separators=(",", ":")))
    html = f'<div class="{classes}" data-facts="{data}">{inside}</div>'
    return new_output("display_data", {"text/html": html})
