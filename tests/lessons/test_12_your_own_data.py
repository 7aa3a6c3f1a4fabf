import io

import numpy as np
import pandas as pd
import pytest

from nvlib import explorers
from tests.widgets.driving import offered, send


def history(days, *names):
    rows = np.random.default_rng(0).poisson(40, (days, len(names)))
    table = pd.DataFrame(rows, pd.date_range("2026-01-13", periods=days, name="date"), names)
    return table.to_csv().encode()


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
