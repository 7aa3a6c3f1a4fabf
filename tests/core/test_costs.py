from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from nvlib import (
    Costs,
    InputError,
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
