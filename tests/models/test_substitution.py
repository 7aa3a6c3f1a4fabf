from itertools import product

import numpy as np
import pytest
from pytest import approx

from nvlib import (
    Costs,
    InputError,
    Pair,
)
from nvlib._lessons._02_bread_shop.example import BREAD, DAYS


@pytest.mark.parametrize("seed", range(40))
def test_a_pair_against_enumeration(seed):
    rng = np.random.default_rng(seed)
    costs = [Costs(rng.uniform(1.5, 6), 2, rng.uniform(0, 1.5)) for _ in range(2)]
    days, (switching, together) = rng.integers(0, 9, (2, 6)), rng.dirichlet([1, 1, 1], 2).T[:2]

    def profit(orders):
        short = np.maximum(days - np.array(orders)[:, None], 0)
        asked = np.maximum(days + ((switching - together)[:, None] * short)[::-1], 0)
        return sum(costs[i].profit(orders[i], asked[i]).mean() for i in (0, 1))

    pair = Pair(costs, days, switching, together)
    best = pair.best_orders()
    assert best.profit == approx(max(map(profit, product(range(18), repeat=2))))
    assert pair.daily_profit(*best.quantity).mean() == approx(best.profit)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS], 1.1), "switching is 1.1"),
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS], 0.6, 0.6), "more than 1"),
        (lambda: Pair([BREAD] * 2, [DAYS, DAYS[1:]]), "same length"),
        (lambda: Pair([BREAD] * 2, [[1e4], [1e4]]).best_orders(), "larger units"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
