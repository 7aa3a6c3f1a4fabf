from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from nvlib import (
    Costs,
    InputError,
    Normal,
    critical_fractile,
)


def test_inputs_are_copied_and_frozen():
    prices = np.array([3.0, 4])
    costs = Costs(prices, 1)
    prices[0] = -1
    assert costs.price[0] == 3
    with pytest.raises(FrozenInstanceError):
        costs.cost = 2


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: Costs(3, 1, 1), "salvage is 1.*too large"),
        (lambda: Costs(3, [2, 1], 1.5), r"salvage\[1\]"),
        (lambda: Costs(-3, 1), "price is -3"),
        (lambda: Costs("3", 1), "price is '3'"),
        (lambda: Costs(None, 1), "price is None"),
        (lambda: Costs(3, np.inf), "cost is inf"),
        (lambda: Costs([3, 4], [1, 1, 1]), "Lengths"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_two_costs_with_no_prices():
    costs = Costs(underage=0.70, overage=0.18)
    assert (costs.underage, costs.overage) == (0.70, 0.18)
    best = critical_fractile(costs, Normal(50, 8))
    priced = critical_fractile(Costs(1, 0.3, 0.12), Normal(50, 8))
    assert best.quantity == pytest.approx(priced.quantity)
    assert -best.profit == pytest.approx(best.mismatch_cost) == 0.7 * 50 - priced.profit


@pytest.mark.parametrize(
    "given, words",
    [
        ({"price": 3, "underage": 2, "overage": 1}, "not both"),
        ({"salvage": 1, "underage": 2, "overage": 1}, "not both"),
        ({"underage": 2}, "overage is None"),
        ({"underage": 2, "overage": 0}, "overage is 0"),
        ({"price": 2}, "cost is None"),
    ],
)
def test_the_two_forms_do_not_mix(given, words):
    with pytest.raises(InputError, match=words):
        Costs(**given)
