import html
import io
import re

import ipywidgets as w
import numpy as np
import pandas as pd
import pytest

from nvlib import Costs, critical_fractile, demand_from_sales, explorers
from tests.tables.sales.test_shops import EXPECTED, READABLE, SHOPS
from tests.widgets.driving import find, offered, press, send

YES = "Yes, that is right"


def history(days, *names):
    rows = np.random.default_rng(0).poisson(40, (days, len(names)))
    table = pd.DataFrame(rows, pd.date_range("2026-01-13", periods=days, name="date"), names)
    return table.to_csv().encode()


@pytest.mark.parametrize("days", [1, 5, 21, 30, 100])
def test_from_upload_to_download(days):
    form = explorers.your_data()
    send(form, history(days, "=1+1", "<b>$a$"))
    press(form, YES)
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
    press(form, YES)
    assert b"2026-02-03" in offered(form, "orders.csv")


def opened(source, priced=True):
    form = explorers.your_data(next(SHOPS.glob(f"{source}_*")) if len(source) == 2 else source)
    file, prices = form.controls["file"], form.controls["prices"]
    if priced:
        prices.replace([[name, 4, 1, 0] for name in file.sales])
    return form, file, file.questions


@pytest.mark.parametrize(
    "number, read, ordered",
    [
        ("16", "15 months", "April 2026"),
        ("17", "24 weeks", "next week, ending 19 Apr 2026"),
        ("40", "20 weeks, with no dates", "next week"),
        ("43", "17 weeks, 2 February to 25 May 2026", "next week, starting 01 Jun 2026"),
        ("19", "25 days", "Mon 11 May 2026"),
    ],
)
def test_it_orders_for_the_next_period(number, read, ordered):
    form, file, _ = opened(number)
    assert read in file._report.value and ordered in form._readout.value
    assert "unfinished" not in form._notice.value
    assert form.controls["unfinished"].layout.display == "none"


@pytest.mark.parametrize("number, weekday, words", [("18", 0, "never"), ("19", 6, "seldom")])
def test_a_closing_day_gets_a_caution_whatever_the_rule(number, weekday, words):
    form, *_ = opened(number)
    form.set(day=weekday, rule="mean")
    assert f"{words} open" in form._notice.value and b"guesses" in offered(form, "orders.csv")


def test_an_unfinished_week_is_not_copied():
    form, *_ = opened("24")
    form.set(rule="last week")
    assert "unfinished" in form._notice.value and b'"2026-04-19",364' in offered(form, "orders.csv")
    assert form.controls["unfinished"].layout.display == ""
    form.set(unfinished=True)
    assert "unfinished" in form._notice.value and b'"2026-04-19",90' in offered(form, "orders.csv")


def test_prices_come_from_the_file_unless_typed():
    form, *_ = opened("20", priced=False)
    prices = form.controls["prices"]
    assert prices.value[0] == ("Spelt loaf", "4.5", "1.5", "") and offered(form, "orders.csv")
    prices.replace([("Spelt loaf", "4.5", "2", "0.5"), *prices.value[1:]])
    send(form, next(SHOPS.glob("10_*")).read_bytes())
    assert prices.value[:2] == (("Spelt loaf", "3", "2", "0.5"), ("Plum bun", "3", "1", ""))


def test_a_price_list_needs_no_salvage_and_may_list_more():
    form, *_ = opened(b"Date,Fig tart\n2026-03-02,5", priced=False)
    send(form.controls["prices"], next(SHOPS.glob("22_*")).read_bytes())
    assert form.controls["prices"].value[1] == ("Fig roll", "3.25", "1.125", "0")
    assert b"Fig tart" in offered(form, "orders.csv") and "Fig roll" in form._notice.value


def test_each_question_has_a_control():
    _, file, ask = opened("02", priced=False)
    assert "Taken as" in file._report.value and "=" not in re.sub("<.*?>", "", file._report.value)
    ask.roles["Umsatz"].value = "quantity"
    assert file.sales["1"].sum() == pytest.approx(401.1)

    _, file, ask = opened("04", priced=False)
    ask.menus["year"].value = 2026
    assert file.sales.shape == (9, 10)

    _, file, ask = opened("12")
    ask.ticks["Store"]["Quay"].value = False
    assert file.sales.sum().tolist() == [66, 79] and ">66<" in file._totals.value

    _, file, ask = opened("13")
    ask.roles["Variant"].value = "variant"
    assert file.sales.sum().tolist() == [37, 35]

    _, file, ask = opened("15")
    ask.ticks[""]["March"].value = False
    assert set(file.sales.index.month) == {4}

    _, file, ask = opened("Date,Хлеб\n2026-03-02,5".encode("cp1251"))
    ask.menus["encoding"].label = "Cyrillic"
    assert list(file.sales) == ["Хлеб"]


def test_roles_can_be_overruled_and_given_back():
    _, file, ask = opened("10")
    voided = file.sales.sum().sum()
    assert not ask.ticks["Status"]["Cancelled"].value
    ask.ticks["Status"]["Cancelled"].value = True
    assert file.sales.sum().sum() == 38 > voided
    ask.roles["Quantity"].value = "left out"
    assert file.sales.sum().sum() == 15 and ask.menus["quantity"].value is False
    ask.roles["Quantity"].value = "quantity"
    assert file.sales.sum().sum() == 38

    _, file, ask = opened("03")
    ask.roles["Ferns"].value = "left out"
    assert list(file.sales) == ["Roses"]
    ask.roles["Ferns"].value = "quantity"
    assert list(file.sales) == ["Roses", "Ferns"]


@pytest.mark.parametrize("row", ["2026-03-03,lots", "2026-03-03,1,2", "2026-03-33,4"])
def test_a_bad_row_can_be_left_out(row):
    days = [f"2026-03-1{day},5" for day in range(4)]
    form, file, ask = opened("\n".join(["Date,Rye", *days, row, "2026-03-20,5"]).encode(), False)
    assert "row 6" in file._report.value
    press(form, "Leave out that row")
    assert file.sales.Rye.sum() == 25 and ask.skip.value == "6"
    ask.skip.value = ""
    assert file.problem and "Order" not in form._readout.value


def test_a_file_in_the_course_folder(tmp_path, monkeypatch):
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    _, file, _ = opened("16")
    (tmp_path / "till.CSV").write_bytes(history(9, "Rye"))
    file.picker.label = "(look again)"
    file.picker.label = "till.CSV"
    assert "9 days, 13 January to 21 January 2026. 1 product." in file._report.value


def test_many_products_give_few_warnings():
    names = [f"Loaf {letter}" for letter in "ABCDEFGHIJ"]
    form, *_ = opened(
        f"Date,{','.join(names)}\n2026-03-02{',5' * 10}\n2026-03-03{',7' * 10}".encode()
    )
    form.controls["prices"].replace([(name, "20", str(i), "0") for i, name in enumerate(names, 1)])
    assert form._notice.value.count("<p") == 2 and "own warning" in form._notice.value


def uploaded(content, form=None):
    form = form or explorers.your_data()
    send(form, next(SHOPS.glob(f"{content}_*")).read_bytes() if len(content) == 2 else content)
    return form, form.controls["file"], form.controls["file"].questions


def words(widget):
    return html.unescape(re.sub("<.*?>", " ", widget.value))


def stores(*days, head="Date,Store,Item,Qty", more=""):
    rows = (f"{day},{shop},Rye,{n}{more}" for day in days for shop, n in (("N", 16), ("S", 24)))
    return "\n".join([head, *rows]).encode()


def order(form):
    return (file := offered(form, "orders.csv")) and pd.read_csv(io.BytesIO(file)).order[0]


def test_a_reading_is_confirmed_once_and_then_kept(jupyter):
    form, file, ask = uploaded(stores("12/03/2026", "13/03/2026"), jupyter.run(explorers.your_data))
    form.controls["prices"].replace([["Rye", 4, 1, 0]])
    assert "2 days, 12 March to 13 March 2026. 1 product. Rye sells about 40 a day." in words(
        file._report
    )
    ask.ticks["Store"]["S"].value = False
    assert order(form) is None
    press(form, YES)
    assert order(form) == 16
    form, file, _ = uploaded(stores("01/04/2026", "02/04/2026"), jupyter.run(explorers.your_data))
    assert order(form) == 16 == order(jupyter.run(explorers.your_data))
    assert "1 April to 2 April" in words(file._report)

    uploaded(stores("03/04/2026", "04/04/2026", head="Date,Store,Item,Qty,Tax", more=",1"), form)
    assert 'new column "Tax"' in words(file._report) and order(form) is None
    press(form, YES)
    assert order(form) == 16 and "new column" not in words(file._report)
    uploaded(stores("2026-04-05", head="Date,Shop,Item,Qty,Tax", more=",1"), form)
    assert 'no longer has the column "Store"' in words(file._report) and order(form) is None
    assert 'choice of "N" must be made again' in words(file._report)


def test_rows_and_a_year_are_not_carried_to_another_file():
    form, file, ask = uploaded(b"Date,Rye\n2 Mar,5\n3 Mar,900\n4 Mar,7")
    ask.menus["year"].value = 2020
    ask.skip.value = "3"
    press(form, YES)
    uploaded(b"Date,Rye\n5 Mar,5\n6 Mar,6\n7 Mar,7", form)
    assert "has no year" in file.problem
    ask.menus["year"].value = 2021
    assert file.sales.Rye.tolist() == [5, 6, 7] and file.sales.index[0].year == 2021


def test_rows_and_a_year_are_cleared_when_the_file_at_a_path_changes(jupyter, tmp_path):
    def run():
        return jupyter.run(lambda: explorers.your_data(path)).controls["file"]

    (path := tmp_path / "till.csv").write_bytes(b"Date,Rye\n2 Mar,5\n3 Mar,900\n4 Mar,7")
    file = run()
    file.menus["year"].value = 2020
    file.questions.skip.value = "3"
    assert run().sales.Rye.tolist() == [5, 7]
    path.write_bytes(b"Date,Rye\n5 Mar,5\n6 Mar,6\n7 Mar,7")
    assert "has no year" in (file := run()).problem and "has changed" in words(file._report)
    file.menus["year"].value = 2021
    assert (sales := run().sales).Rye.tolist() == [5, 6, 7] and sales.index[0].year == 2021


def test_merged_names_and_swapped_dates_have_a_menu():
    _, file, ask = uploaded(
        b"Date,Item,Qty\n2026-11-03,Rye,1\n2026-12-03,,2\n2026-03-13,,3\n2026-03-14,,4"
    )
    assert "Dates up to the 12th" in words(file._report)
    ask.menus["swapped"].value = True
    assert "A blank name" in words(file._report)
    ask.menus["fill_names"].value = True
    assert file.sales.Rye.tolist() == [1, 2, 3, 4] and set(file.sales.index.month) == {3}


def test_stock_and_leftovers_alone_give_no_order():
    _, file, ask = uploaded(b"Pvm,Paistettu,Yli\n2026-03-02,50,3\n2026-03-03,40,2")
    ask.roles["Paistettu"].value = "stock"
    ask.roles["Yli"].value = "left over"
    assert "No column gives the units sold" in file.problem


CORRECTIONS = {
    "02": {"Umsatz": "quantity"},
    "04": {"year": 2026},
    "13": {"Variant": "variant"},
    "25": dict.fromkeys(["Flyers", "Stock", "Waste"], "left out"),
    "28": {"year": 2026},
    "31": {"Weekly_Sales": "quantity"},
    "34": {"skip_unreadable": True},
}


@pytest.mark.parametrize("name", READABLE)
def test_every_file_can_be_read_with_no_python(name):
    form, file, ask = uploaded(name[:2])
    for control, value in [*CORRECTIONS.get(name[:2], {}).items(), (None, None)]:
        assert not re.search(r"\w=|Pass ", words(file._report))
        if control:
            (ask.menus | ask.roles)[control].value = value
    press(form, YES)
    totals = EXPECTED[name]["totals"]
    assert file.is_ready and file.sales.sum()[list(totals)].to_dict() == pytest.approx(totals)


def test_a_layout_that_was_not_proposed_can_be_chosen():
    _, file, ask = uploaded(b"Tuote,ma,ti,ke\nRuis,1,2,3\nPulla,4,5,6")
    ask.menus["across"].value = True
    assert file.sales.to_dict("list") == {"Ruis": [1, 2, 3], "Pulla": [4, 5, 6]}

    form, file, ask = uploaded(b"Pvm,Tuote,Kpl,Alv\n2026-03-02,a,1,7\n2026-03-03,b,2,9")
    press(form, YES)
    ask.roles["Tuote"].value = "product"
    ask.roles["Kpl"].value = "quantity"
    assert file.sales.sum().to_dict() == {"a": 1, "b": 2}

    _, file, ask = uploaded(
        b"Pvm,Tila,Item,Qty\n" + b"2026-03-02,m,a,5\n" * 3 + b"2026-03-02,p,a,2"
    )
    ask.refunds["Tila"].value = "p"
    assert file.sales.a.sum() == 13


def test_one_of_very_many_stores_can_be_chosen():
    rows = (f"\n2026-03-0{day},Shop {n},Rye,{n}" for day in range(1, 8) for n in range(60))
    form, file, ask = uploaded(("Date,Store,Item,Qty" + "".join(rows)).encode())
    assert '"Store"' in words(file._report)
    next(m for m in find(form, w.Dropdown) if m.description == "Rows to count").value = "Shop 7"
    assert set(file.sales.Rye) == {7}


def test_every_part_of_a_reading_has_a_control():
    by_other_controls = {"sheet", "roles", "settled", "where", "voids", "refunds", "skip"}
    of_the_file = {"format", "file", "other_sheets", "labels", "last_date"}
    _, file, ask = uploaded("12")
    assert file.reading.to_json().keys() - ask.menus.keys() == by_other_controls | of_the_file


def test_sold_out_days_are_corrected_on_request():
    rng = np.random.default_rng(1)
    wanted, baked = rng.poisson(50, 49), rng.choice([44, 48, 70, 75], 49)
    sold = np.minimum(wanted, baked)
    days = pd.date_range("2026-03-02", periods=49, name="date")
    table = pd.DataFrame({"baked": baked, "sold": sold, "left": baked - sold}, days)
    form, *_ = opened(table.to_csv().encode())
    assert f"sold out in {(sold == baked).sum()} of 49 days" in form._notice.value
    form.set(rule="pooled quantile")
    plain = order(form)
    form.set(sold_out=True)
    right = critical_fractile(Costs(4, 1), demand_from_sales(sold, sold == baked)).quantity
    assert order(form) == right > plain and "corrected for sold-out days" in form._readout.value
