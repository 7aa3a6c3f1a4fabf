import numpy as np
import pytest
from pytest import approx

from nvlib import (
    Costs,
    InputError,
    InputWarning,
    Mixture,
    ShelfLife,
    allocate,
    best_order,
    critical_fractile,
    demand_from_sales,
    grid_search,
)
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS


def test_the_correction_recovers_censored_demand():
    rng = np.random.default_rng(0)
    demand, stock = rng.poisson(6, 40_000), rng.integers(3, 11, 40_000)
    estimate = demand_from_sales(np.minimum(demand, stock), demand >= stock)
    assert estimate.cdf(np.arange(10)) == approx(
        [(demand <= q).mean() for q in range(10)], abs=0.01
    )
    assert critical_fractile(BREAD, demand_from_sales(DAYS, [False] * 15)).quantity == 83
    with pytest.warns(InputWarning, match="do not reach"):
        assert demand_from_sales([5, 9], [True, True]).quantile(0.5) == 9


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: demand_from_sales([1, 2], [True]), "sold_out"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()


MOSTLY_OUT = demand_from_sales([30, 40] + [50] * 8, [False] * 2 + [True] * 8)


@pytest.mark.parametrize(
    "solve",
    [
        critical_fractile,
        grid_search,
        best_order,
        lambda costs, demand: critical_fractile(costs, Mixture([demand, [45]])),
        lambda costs, demand: allocate([costs], [demand], [[1]], [99]),
        lambda costs, demand: ShelfLife(costs, demand, 1).best_policy(),
    ],
)
def test_an_order_beyond_the_data_says_so(solve):
    with pytest.warns(InputWarning, match="8 of 10 days sold out at 50.*do not reach"):
        solve(BREAD, MOSTLY_OUT)


def test_an_order_within_the_data_needs_no_warning():
    assert critical_fractile(Costs(10, 8.5), MOSTLY_OUT).quantity == 40
    assert allocate([BREAD], [MOSTLY_OUT], [[1]], [45], whole=True).quantity == [45]


def test_one_day_cannot_speak_for_eight():
    with pytest.warns(InputWarning, match="only 1 had more"):
        critical_fractile(BREAD, demand_from_sales([30, 70] + [50] * 8, [0] * 2 + [1] * 8))
