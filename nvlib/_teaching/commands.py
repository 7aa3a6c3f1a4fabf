"""`nvlib release` and `nvlib grade`, from their arguments on."""

from pathlib import Path

from .._core.checks import InputError, cautions
from .marks.assignment import Assignment
from .marks.grading import Grading
from .marks.notebook_set import NotebookSet
from .marks.workbook_set import WorkbookSet
from .notebooks.releasing import release_each, release_shared
from .notebooks.source import Source
from .sets.forms import release_set
from .sets.set_file import read_set, sets_with_its_seed
from .sites.import_file import ImportFile
from .sites.roster import read_roster
from .sites.students import Roster


def release(
    source: Path,
    out: Path,
    roster: Path | None,
    shared: bool,
    form: str | None = None,
    versions: int | None = None,
) -> None:
    if _is_a_set(source):
        if not form:
            raise InputError("Say which form to write, with --as. For the forms, add --help.")
        students = _roster(roster) if roster else None
        release_set(read_set(source), out, form, versions, students, shared)
        if others := " and ".join(sets_with_its_seed(source)):
            print(f"Its seed is also that of {others}, so one set can give away another's answers.")
            print("Give each set a seed of its own, before you hand it out.")
    elif form or versions:
        raise InputError("--as and --versions are for a problem set, which is a .toml file.")
    elif shared:
        release_shared(Source(source), _roster(roster) if roster else None, out)
    elif roster:
        release_each(Source(source), _roster(roster), out)
    else:
        raise InputError("Give --roster for a copy a student, or --shared for one for the class.")


def grade(
    source: Path,
    submissions: Path,
    roster: Path,
    out: Path,
    timeout: int,
    into: str | None,
    assign: list[str],
    out_of: float | None,
    encoding: str | None,
) -> None:
    if out_of is not None and into is None:
        raise InputError("--out-of scales the marks in the import file, so it needs --into.")
    if not all("=" in answer for answer in assign):
        raise InputError('Write each --assign as "FILE=ID".')
    owners = {}
    for answer in assign:
        file, _, id_ = answer.rpartition("=")
        owners[file] = id_
    students = _roster(roster)
    import_file = None if into is None else ImportFile(roster, students, into, out_of)
    assignment: Assignment = (
        WorkbookSet(read_set(source), students)
        if _is_a_set(source)
        else NotebookSet(Source(source), timeout)
    )
    Grading(assignment, students, out, encoding).run(submissions, owners, import_file)


def _is_a_set(source: Path) -> bool:
    """Notepad adds ".txt" to a name."""
    return ".toml" in source.name.lower() and source.suffix != ".ipynb"


def _roster(path: Path) -> Roster:
    try:
        with cautions() as notes:
            roster = read_roster(path)
    except InputError as error:
        raise InputError(f"The roster cannot be used. {error}") from None
    for note in notes:
        print("The roster:", note)
    return roster
