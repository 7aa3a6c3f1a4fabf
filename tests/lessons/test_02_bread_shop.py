import ipywidgets as w
import pytest

from nvlib import explorers
from tests.widgets.driving import find, press


@pytest.mark.parametrize(
    "text", ["Demand\r\n10\r\n20\r\n\r\n1,300\r\n", "10, 20, 1300", "10,20,1300"]
)
def test_pasting_days(text):
    shop = explorers.bread_shop()
    find(shop, w.Textarea)[0].value = text
    press(shop, "Use pasted")
    assert list(shop.table.demand) == [10, 20, 1300]
    assert shop.controls["order"].max >= 1300


def test_a_bad_paste_changes_nothing():
    shop = explorers.bread_shop()
    find(shop, w.Textarea)[0].value = "10\nabout 60"
    press(shop, "Use pasted")
    assert "about 60" in shop.controls["table"]._notice.value and len(shop.table) == 15
