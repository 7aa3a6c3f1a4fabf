import numpy as np
import pytest
from pytest import approx

from nvlib import (
    InputError,
    critical_fractile,
    demand_from_sales,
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
