import numpy as np
import pytest

from nvlib import Costs, InputError, Normal, cautious_order


@pytest.mark.parametrize(
    "penalty, tail, order", [(0, 0.1, 854.8377), (40, 0.1, 1057.3980), (0, 1, 1246.2942)]
)
def test_reference_orders(penalty, tail, order):
    found = cautious_order(Costs(310, 240, 190, penalty), Normal(1200, 220), tail)
    assert found.quantity == pytest.approx(order, abs=1e-4)


@pytest.mark.parametrize("seed", range(150))
def test_no_order_has_better_worst_days(seed):
    rng = np.random.default_rng(seed)
    days, worst = rng.integers(0, 40, 12), rng.integers(1, 13)
    costs = Costs(rng.integers(0, 12), 5, rng.integers(-2, 5), rng.choice([0, 0, 2, 9]))
    orders = np.append(cautious_order(costs, days, worst / 12).quantity, np.arange(0, 41, 0.05))
    averages = np.sort(costs.profit(orders[:, None], days))[:, :worst].mean(axis=1)
    assert averages[0] >= averages.max() - 1e-9


def test_an_empty_tail():
    with pytest.raises(InputError, match="above 0"):
        cautious_order(Costs(3, 1), [1, 2], 0)
