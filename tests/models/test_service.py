import numpy as np
import pytest
from scipy import stats

from nvlib import Costs, InputError, Normal, evaluate, load_data, order_for_service

CORN, BAGS = Costs(310, 240, 190), Normal(1200, 220)
DAYS = load_data("bread").iloc[:, -1].to_numpy()


@pytest.mark.parametrize(
    "demand, target, order",
    [
        (BAGS, {"service_level": 0.95}, pytest.approx(1561.8678, abs=1e-4)),
        (BAGS, {"fill_rate": 0.99}, pytest.approx(1467.0114, abs=1e-4)),
        (BAGS, {"fill_rate": 0.99, "whole": True}, 1468),
        (BAGS, {"fill_rate": 0}, 0),
        (DAYS, {"service_level": 0.95}, 118),
        (DAYS, {"fill_rate": 0.95}, 88),
        (DAYS, {"fill_rate": 0.95, "whole": True}, 88),
        (DAYS, {"fill_rate": 1}, 118),
        (Normal(50, 0), {"fill_rate": 1}, 50),
        ([0, 0], {"fill_rate": 0.9}, 0),
    ],
)
def test_reference_orders(demand, target, order):
    assert order_for_service(CORN, demand, **target).quantity == order


@pytest.mark.parametrize("name", ["service_level", "fill_rate"])
@pytest.mark.parametrize(
    "demand", [BAGS, DAYS, stats.poisson(3), stats.gamma(2, scale=9), {0: 0.5, 7.5: 0.5}]
)
def test_each_target_is_met_and_no_less_would_do(demand, name):
    targets = np.random.default_rng(0).uniform(0.55, 0.9999, 40)
    found = order_for_service(CORN, demand, **{name: targets})
    assert (getattr(found, name) >= targets - 1e-10).all()
    assert (getattr(evaluate(CORN, demand, found.quantity * (1 - 1e-6)), name) < targets).all()


@pytest.mark.parametrize(
    "targets, words",
    [
        ({}, "one target"),
        ({"service_level": 0.9, "fill_rate": 0.9}, "one target"),
        ({"fill_rate": 95}, "at most 1"),
        ({"service_level": 1}, "below 1"),
    ],
)
def test_targets_with_no_answer(targets, words):
    with pytest.raises(InputError, match=words):
        order_for_service(CORN, BAGS, **targets)
