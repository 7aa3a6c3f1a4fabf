from nvlib._cli import main
from nvlib._files.course import lessons


def test_init_never_overwrites(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    first, second = (tmp_path / "notebooks" / path.name for path in lessons()[:2])
    first.write_text("my work", encoding="utf-8")
    second.unlink()
    assert main(["init", str(tmp_path)]) == 0
    assert first.read_text(encoding="utf-8") == "my work" and second.exists()
    assert (tmp_path / "data" / "crops.csv").exists()
    assert not (tmp_path / "notebooks" / "homework").exists()
    assert main(["init", str(first)]) == 1
