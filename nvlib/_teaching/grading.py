"""Grading a class."""

from collections.abc import Mapping
from pathlib import Path

from .._core.checks import InputError
from .._files.notebooks import read_notebook
from .feedback import feedback_page
from .gradebook import Gradebook
from .running import Result, run_submission
from .source import Source
from .submissions import find_submissions


def grade(source: Source, roster: Mapping[str, str], folder: Path, out: Path, timeout: int) -> None:
    """Write the grades to `out`, and a page for each student in a folder beside it."""
    book, pages = Gradebook(out, source, roster), out.with_name(f"{out.stem}_feedback")
    found, strays = find_submissions(source, folder, roster)
    for path in strays:
        print(f"Not graded, as its name does not hold exactly one student's id: {path}")
    if not any(found.values()):
        raise InputError(f"{folder} has no notebook for {source.name} from anyone on the roster.")
    pages.mkdir(parents=True, exist_ok=True)
    _try_source(source, timeout)
    results = {}
    for number, (id_, paths) in enumerate(found.items(), 1):
        print(f"[{number}/{len(found)}] {id_}: ", end="", flush=True)
        results[id_] = result = _grade_one(source, id_, paths, timeout)
        remark = "".join(f" {note}" for note in result.notes if "\n" not in note)
        print(f"{result.status}, {sum(result.marks.values()):g} automatic marks.{remark}")
    book.load()  # marks may have been typed in meanwhile
    for id_, result in results.items():
        book.record(id_, result)
        (pages / f"{id_}.html").write_bytes(feedback_page(source, book.rows[id_], result))
    book.save()
    print(f"The grades are in {out}, and the feedback is in {pages}.")
    if source.written:
        print(
            f"Type the marks for {', '.join(source.written)} into it, and grade again to add them."
        )


def _try_source(source: Source, timeout: int) -> None:
    """A broken set or a missing package must not pass for a class that got nothing right."""
    result = run_submission(source, "example", source.solved("example"), max(timeout, 60))
    for question, earned in result.marks.items():
        if earned != source.points[question]:
            why = "\n".join([*result.notes, result.reasons[question]])
            raise InputError(f"The source's own solution fails {question}. Mend it first.\n{why}")


def _grade_one(source: Source, id_: str, paths: list[Path], timeout: int) -> Result:
    if not paths:
        return Result("missing")
    if len(paths) > 1:
        return Result("several files", [f"Keep one of: {', '.join(path.name for path in paths)}."])
    try:
        notebook = read_notebook(paths[0])
        result = run_submission(source, id_, notebook, timeout)
    except InputError as error:
        return Result("corrupt", [str(error)])
    if str(notebook.metadata.get("released_to", id_)).casefold() != id_.casefold():
        result.notes.append("This notebook was released to another student.")
    return result
