from nvlib import explorers
from tests.widgets.driving import shown


def test_an_impossible_setting_keeps_the_picture_and_the_entry():
    explorer, other = explorers.one_crop(), explorers.one_crop()
    before = shown(explorer)
    explorer.set(cost=220, salvage=230)
    assert "no order would be too large" in explorer._notice.value
    assert shown(explorer) == before and explorer.controls["salvage"].value == 230
    explorer.set(salvage=200)
    assert not explorer._notice.value and shown(explorer) != before
    assert shown(other) == before
