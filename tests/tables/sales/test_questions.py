"""Files that read in two ways. The reader asks, and the answer gives the right table."""

import pandas as pd
import pytest

from nvlib import InputError
from tests.tables.reading import notes, read
from tests.tables.sales.test_layouts import DAYS, ENGLISH, SOLD, across, book, long, same, wide

SWAPPED = [day.replace(month=day.day, day=day.month) if day.day < 13 else day for day in DAYS]


@pytest.mark.parametrize("layout", [wide, long, across])
@pytest.mark.parametrize(
    "form", ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d %b %Y", "%d %b"]
)
def test_swapped_dates_that_were_saved_in_one_form(form, layout):
    file = layout([day.strftime(form) for day in SWAPPED])
    with pytest.raises(InputError, match="03 February may mean 02 March"):
        read(file, year=2026)
    same(read(file, year=2026, reading={"swapped": True}), dated=True)


def test_swapped_dates_that_were_sorted_afterwards():
    file = SOLD.set_axis(SWAPPED).rename_axis("Date").sort_index().to_csv()
    with pytest.raises(InputError, match="may have swapped"):
        read(file)
    same(read(file, reading={"swapped": True}), dated=True)
    assert list(read(file, reading={"swapped": False}).index) == sorted(SWAPPED)


@pytest.mark.parametrize("step", ["D", "B", "W", "2W", "SMS", "MS", "BMS", "WOM-1SAT"])
def test_true_dates_raise_no_question(step):
    days = pd.date_range("2026-01-01", periods=9, freq=step)
    assert list(read(wide(days, sold=SOLD[:9])).index) == list(days)


def test_a_clean_export_between_two_swapped_ones():
    file = wide(SWAPPED)
    clean = read(wide(DAYS), reading=read(file, reading={"swapped": True}).attrs["reading"])
    same(clean, dated=True)
    with pytest.raises(InputError, match="may have swapped"):
        read(file, reading=clean.attrs["reading"])


def test_weekdays_with_the_latest_first():
    same(read(across(ENGLISH[::-1], sold=SOLD[6::-1])), dated=False, sold=SOLD[:7])
    same(read(long(ENGLISH[::-1], ("Day", "Item", "Qty"), SOLD[6::-1])), dated=False, sold=SOLD[:7])


def test_a_mistyped_weekday_is_pointed_out():
    sheets = [wide(days, "Day", SOLD[:7]) for days in (["Mno", *ENGLISH[1:]], ENGLISH)]
    with pytest.raises(InputError, match='"Mno" names no period'):
        read(book(sheets, ["wc 2 Mar 2026", "wc 9 Mar 2026"]))


def merged(*order, once):
    rows = pd.concat({"N": SOLD.stack(), "S": 2 * SOLD.stack()}, names=["Store", "Date", "Item"])
    rows = rows.rename("Qty").reset_index().sort_values(list(order))
    return rows.assign(**{once: rows[once].mask(rows[once] == rows[once].shift())}).to_csv(
        index=False
    )


@pytest.mark.parametrize(
    "file, where, times",
    [
        (merged("Item", "Date", once="Item"), None, 3),
        (merged("Date", "Item", once="Item"), None, 3),
        (merged("Date", "Item", once="Item"), {"Store": "S"}, 2),
        (merged("Date", "Store", once="Store"), {"Store": "N"}, 1),
    ],
    ids=["by product", "by date", "one store", "merged stores"],
)
def test_rows_under_a_merged_cell(file, where, times):
    with pytest.raises(InputError, match="is blank in row 3.*merged cell"):
        read(file, where=where)
    table = read(file, where=where, reading={"fill_names": True})
    same(table, dated=True, sold=times * SOLD)
    assert read(file + "\n", reading=table.attrs["reading"]).equals(table)


def test_a_merged_product_with_periods_across():
    file = "Item,Store,Wk 1,Wk 2\nRye,N,1,2\n,S,3,4\nBun,N,5,6\n,S,7,8"
    with pytest.raises(InputError, match="merged cell"):
        read(file)
    assert read(file, reading={"fill_names": True}).sum().to_dict() == {"Rye": 10, "Bun": 26}
    assert read(file, reading={"fill_names": False}).sum().to_dict() == {"Rye": 3, "Bun": 11}


def test_a_kept_reading_asks_about_a_newly_merged_cell():
    with pytest.raises(InputError, match="merged cell"):
        read(
            "Date,Item,Qty\n2026-04-01,Rye,4\n2026-04-02,,5",
            reading=read(long(DAYS)).attrs["reading"],
        )


def test_unnamed_subtotals_and_closed_days_raise_no_question():
    rows = ["2,Rye,4", "2,Bun,5", "2,,9", "3,,", "4,Rye,1", "4,Bun,2", "4,,3"]
    table = read("Date,Item,Qty" + "".join(f"\n2026-03-0{row}" for row in rows))
    assert table.sum().to_dict() == {"Rye": 5, "Bun": 7} and "no product" in notes(table)


@pytest.mark.parametrize(
    "head, row",
    [
        ("baked,left", "50,{}"),
        ("Rye baked,Rye left", "50,{}"),
        ("Item,baked,left", "Rye,50,{}"),
        ("Item,baked,left", "Rye,5{0},{0}"),
        ("Item,Qty baked,returned", "Rye,50,{}"),
    ],
)
def test_stock_is_not_taken_for_sales(head, row):
    file = f"Date,{head}" + "".join(f"\n{day},{row.format(n)}" for day, n in SOLD.Bun.items())
    with pytest.raises(InputError, match="No column gives the units sold"):
        read(file)


def test_products_may_be_named_like_stock():
    sold = SOLD.set_axis(["Baked potato", "Chicken stock"], axis=1)
    same(read(wide(DAYS, sold=sold)), dated=True, sold=sold)


@pytest.mark.parametrize("head, row", [("", ""), (",Item", ",Rye"), (",Item,Paistettu", ",Rye,50")])
def test_rows_are_not_counted_if_every_day_has_as_many(head, row):
    file = f"Date{head}" + "".join(f"\n{day:%Y-%m-%d}{row}" for day in DAYS)
    with pytest.raises(InputError, match="looks like units sold"):
        read(file)
    assert read(file, quantity=False).sum().sum() == len(DAYS)
