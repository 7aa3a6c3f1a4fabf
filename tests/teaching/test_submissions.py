import shutil

from nvlib._files.course import ROOT
from nvlib._teaching.source import Source
from nvlib._teaching.submissions import find_submissions

SETS = sorted((ROOT / "notebooks" / "homework").glob("*.ipynb"))
SET = Source(SETS[0])


def test_names_from_course_websites(tmp_path):
    owners = {
        "1/anything.ipynb": "1",
        "smith_11_90210_hw1_normal_demand (1).ipynb": "11",
        "Ann Lee_ANN_assignsubmission_file_/work.IPYNB": "ann",
        "ann-marie_hw1.ipynb": "ann-marie",
        "111_hw1.ipynb": None,
        "11_ann.ipynb": None,
    }
    hidden = ["1/.ipynb_checkpoints/anything.ipynb", "__MACOSX/11.ipynb", "1/again.ipynb"]
    for name in [*owners, *hidden]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SETS[0], tmp_path / name)
    shutil.copy(SETS[1], tmp_path / "other_set_bo.ipynb")
    found, strays = find_submissions(SET, tmp_path, ["1", "11", "ann", "ann-marie", "bo"])
    assert found == {"bo": []} | {i: [tmp_path / name] for name, i in owners.items() if i}
    assert set(strays) == {tmp_path / name for name, id_ in owners.items() if not id_}
