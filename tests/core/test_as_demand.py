from collections import Counter
from datetime import date

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from nvlib import (
    Costs,
    InputError,
    InputWarning,
    Scenarios,
    allocate,
    critical_fractile,
    next_order,
)

BREAD = Costs(4.5, 1.8, 0.6)
DAYS = pd.Series([62, 48, 55, 71, 90, 104, 83, 58, 44, 66, 75, 95, 118, 79, 52], name="demand")
DATES = pd.date_range("2026-03-02", periods=15)


@pytest.mark.parametrize(
    "demand",
    [
        dict.fromkeys(DAYS, 1 / 15),
        Counter(DAYS),
        DAYS.value_counts(normalize=True),
        DAYS.value_counts(normalize=True).to_frame(),
        pd.Series(1 / 15, list(DAYS)),
        {date(2026, 3, day): demand for day, demand in enumerate(DAYS, 1)},
        pd.Series(DATES.repeat(DAYS)).value_counts(),
        pd.Series(DATES.repeat(DAYS).date).value_counts(),
        pd.Series(DATES.repeat(DAYS).astype(str)).value_counts(),
        DAYS.set_axis(np.arange(15) * 7 + 5),
        tuple(DAYS),
    ],
)
def test_chances_and_days_in_any_form_give_the_same_order(demand):
    best = critical_fractile(BREAD, demand)
    assert (best.quantity, best.profit) == approx((83, 166.9))


@pytest.mark.parametrize(
    "demand, call",
    [
        (DAYS.value_counts(), "Scenarios.table.index, table"),
        (DAYS.value_counts().to_frame(), "table of chances"),
        (DAYS.value_counts(bins=3), "table of chances"),
        (DAYS.to_frame().groupby("demand").size(), "table of chances"),
        (pd.Series({10: 20, 20: 50, 30: 30}), "table of chances"),
        ([0.2, 0.5, 0.3], "table of chances"),
        ((100, 20), r"Normal\(100, 20\)"),
        ([100, 20], r"Normal\(100, 20\)"),
        (DAYS.agg(["mean", "std"]), r"Normal\(73.3"),
        ({10: 0.2, 20: 0.5}, "sum to 0.7"),
        ({1: 62, 2: 48}, "each day's demand"),
    ],
)
def test_doubtful_input_names_the_call_that_was_meant(demand, call):
    with pytest.warns(InputWarning, match=call):
        critical_fractile(BREAD, demand)


def test_other_routes_ask_too_and_scenarios_settles_it():
    with pytest.warns(InputWarning, match="Normal"):
        allocate([BREAD], [(100, 20)], [[1]], [50])
    with pytest.warns(InputWarning, match="table of chances"):
        next_order(BREAD, pd.Series(np.arange(40)).value_counts())
    assert critical_fractile(BREAD, Scenarios((100, 20))).quantity == 100


@pytest.mark.parametrize(
    "demand, words",
    [
        ({"mean": 100, "sd": 20}, r"Normal\(mean, sd\)"),
        ({}, "empty"),
        ({10: -0.5, 20: 1.5}, "chances"),
        (np.unique(DAYS, return_counts=True), r"Scenarios\(demands, chances\)"),
    ],
)
def test_bad_tables(demand, words):
    with pytest.raises(InputError, match=words):
        critical_fractile(BREAD, demand)
