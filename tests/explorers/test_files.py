import base64
import io
import re

import ipywidgets as w
import numpy as np
import pandas as pd
import pytest

from nvlib import explorers, read_products
from tests.explorers.test_tables import find


def offered(widget, name):
    links = (
        re.search(rf'download="{name}" href=".*?,(.*?)"', h.value) for h in find(widget, w.HTML)
    )
    return next((base64.b64decode(link[1]) for link in links if link), None)


def send(widget, content):
    file = {
        "name": "<i>.csv",
        "type": "",
        "size": 0,
        "content": memoryview(content),
        "last_modified": pd.Timestamp.now(),
    }
    find(widget, w.FileUpload)[0].value = (file,)


def history(days, *names):
    rows = np.random.default_rng(0).poisson(40, (days, len(names)))
    table = pd.DataFrame(rows, pd.date_range("2026-01-13", periods=days, name="date"), names)
    return table.to_csv().encode()


@pytest.mark.parametrize(
    "name", ["=1+1", "'=x", "@a", "-5", "Total", "007", 'a;b,"c"', "n/a", "玉米"]
)
def test_saved_crops_load_back_the_same(name):
    first, second = explorers.crop_table(), explorers.crop_table()
    boxes = find(first, w.Text)
    boxes[-6].value, boxes[1].value, boxes[3].value = name, "240.125", "-0.1"
    saved = offered(first, "crops.csv")
    assert not re.search(r'^"?[=+@-]', saved.decode("utf-8-sig"), re.M)
    send(second, saved)
    assert second.table.equals(first.table) and read_products(saved).equals(first.table)


def test_an_unfinished_table_survives_saving():
    first, second = explorers.crop_table(), explorers.crop_table()
    first.controls["table"].replace([["Oats", "11", "", "99", "", ""], ["Rye", *[""] * 5]])
    send(second, offered(first, "crops.csv"))
    assert second.controls["table"].value == first.controls["table"].value


@pytest.mark.parametrize("days", [[1.125, 0, 1.125], [7]])
def test_saved_days_load_back_the_same(days):
    shop = explorers.bread_shop()
    send(shop, offered(explorers.bread_shop(days), "days.csv"))
    assert list(shop.table.demand) == days


def test_a_bad_file_changes_nothing():
    shop = explorers.bread_shop()
    send(shop, b"loaves\n5\nabout 60")
    assert "&lt;i&gt;.csv was not loaded" in shop.controls["table"]._notice.value
    assert len(shop.table) == 15


@pytest.mark.parametrize("days", [1, 5, 21, 30, 100])
def test_from_upload_to_download(days):
    form = explorers.your_data()
    send(form, history(days, "=1+1", "<b>$a$"))
    assert offered(form, "orders.csv") is None and "Enter a sell price" in form._notice.value
    form.controls["prices"].replace([["=1+1", 4, 1, ""], ["<b>$a$", 1, 2, 0]])
    orders = pd.read_csv(io.BytesIO(offered(form, "orders.csv")))
    assert list(orders["product"]) == ["'=1+1", "<b>$a$"] and "&lt;b&gt;" in form._readout.value
    assert 30 <= orders.low[0] <= orders.order[0] <= orders.high[0] and orders.order[1] == 0
    assert ("days of history" in form._notice.value) == (days < 28)
    form.controls["prices"].replace([["=1+1", 4, 1, 3]])
    assert offered(form, "orders.csv") is None and "too large" in form._notice.value


def test_a_menu_settles_a_doubt_and_prices_are_kept():
    form = explorers.your_data(history(30, "Rye"))
    form.controls["prices"].replace([["Rye", 4, 1, 0]])
    send(form, b"date,RYE\n01/02/2026,61\n02/02/2026,58")
    file = form.controls["file"]
    assert "01/02 means" in file._report.value and offered(form, "orders.csv") is None
    file.menus["dayfirst"].value = True
    assert b"2026-02-03" in offered(form, "orders.csv")
