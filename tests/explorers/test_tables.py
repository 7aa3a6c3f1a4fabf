import ipywidgets as w
import pytest

from nvlib import InputError, explorers, load_data, plots


def find(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    return found + [one for child in getattr(widget, "children", ()) for one in find(child, kind)]


def press(explorer, label):
    next(button for button in find(explorer, w.Button) if button.description == label).click()


def test_edit_add_remove_reset_and_undo():
    crops = explorers.crop_table()
    assert crops.table.to_dict("list") == load_data("crops").to_dict("list")
    assert "$153,516" in crops._readout.value
    press(crops, "Add crop")
    assert len(crops.table) == 5 and not crops._notice.value
    oats = ["Oats", "$11", "16", "8", "1,900", "150"]
    for box, text in zip(find(crops, w.Text)[-6:], oats, strict=True):
        box.value = text
    assert "1,948" in crops._readout.value
    press(crops, "×")
    assert list(crops.table.name[[0, 4]]) == ["Soybeans", "Oats"]
    press(crops, "Reset")
    assert "Oats" not in crops._readout.value
    press(crops, "Undo")
    assert "Oats" in crops._readout.value


@pytest.mark.parametrize(
    "box, text, words",
    [
        (0, "", "Row 1, Crop Name is empty"),
        (0, "soybeans", "twice"),
        (1, "<b>lots", "&lt;b&gt;lots"),
        (1, "nan", "not a number"),
        (9, "60", "Soybeans"),
        (5, "-1", "Std Dev is -1"),
    ],
)
def test_a_bad_row_is_explained_and_kept(box, text, words):
    crops = explorers.crop_table()
    before = crops._image.value
    find(crops, w.Text)[box].value = text
    assert words in crops._notice.value
    assert crops._image.value == before and find(crops, w.Text)[box].value == text


@pytest.mark.parametrize("name", ["<b>Corn</b>", r"$\oops$", "$5 and $6", "_x", "玉米", "n" * 300])
def test_names_stay_text(name):
    crops = explorers.crop_table()
    find(crops, w.Text)[0].value = name
    assert crops.table.name[0] == name and not crops._notice.value
    assert name.replace("<", "&lt;").replace(">", "&gt;") in crops._readout.value


def test_plot_labels_stay_text():
    picture = plots.curves([0, 1], {r"$\oops$": [0, 1], "_x": [1, 0]}, title=r"$\oops$")
    assert picture._repr_mimebundle_()[0]["image/png"] and "_x" in picture.alt


@pytest.mark.parametrize("make", [explorers.crop_table, explorers.bread_shop])
def test_an_emptied_table_says_so(make):
    explorer = make()
    for _ in range(len(explorer.table)):
        press(explorer, "×")
    assert "empty" in explorer._notice.value
    with pytest.raises(InputError):
        _ = explorer.table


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
