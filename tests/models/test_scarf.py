import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from nvlib import (
    Costs,
    scarf_order,
)
from nvlib._lessons._02_bread_shop.example import BREAD


@pytest.mark.parametrize("costs, sd", [(BREAD, 20), (Costs(5, 4), 15), (Costs(5, 4), 35)])
def test_scarf_against_a_search_for_the_worst_demand(costs, sd):
    values, orders = np.arange(0, 301.0), np.arange(0, 90)
    moments = {"A_eq": [values**0, values, values**2], "b_eq": [1, 50, 50**2 + sd**2]}
    worst = [linprog(costs.profit(order, values), **moments).fun for order in orders]
    assert scarf_order(costs, 50, sd) == approx(orders[np.argmax(worst)], abs=1)
