import re
from html import unescape

import nbformat
import pytest

from nvlib._cli import main
from nvlib._workspace.course import lessons


def text(path):
    if path.suffix == ".ipynb":
        cells = nbformat.read(path, as_version=4).cells
        return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return path.read_text(encoding="utf-8")


@pytest.mark.slow
def test_handouts_show_the_explorers_and_link_to_each_other(tmp_path):
    (mine := tmp_path / "formulas.html").write_text("my own", encoding="utf-8")
    assert main(["handouts", str(tmp_path)]) == 0
    assert text(mine) == "my own"
    for lesson in lessons():
        page = text(tmp_path / f"{lesson.stem}.html")
        assert page.count("data:image/png;base64,iVBOR") >= lesson.read_bytes().count(b'"iVBOR') > 0
        assert "<details>" in page and "widget-view" not in page
        assert "Run All" not in page and "This page is for reading" in page
        for link in re.findall(r'<a href="([^"#]+)"', page):
            assert (tmp_path / unescape(link)).exists(), link
    assert 'href="case_exhibits.xlsx"' in text(tmp_path / "19_case.html")


@pytest.mark.parametrize("second", ["week2/notes", "week2/Notes", "week2/formulas", "week2/data"])
def test_two_pages_of_one_name_are_refused(second, tmp_path, capsys):
    paths = [tmp_path / f"{name}.ipynb" for name in ("week1/notes", second)]
    for path in paths:
        path.parent.mkdir()
        nbformat.write(nbformat.v4.new_notebook(), path)
    assert main(["handouts", str(tmp_path / "pages"), *map(str, paths)]) != 0
    said = "".join(capsys.readouterr())
    assert str(paths[1]) in said and "would both become" in said
    assert not (tmp_path / "pages").exists()
