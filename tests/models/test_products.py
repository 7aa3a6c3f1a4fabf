import pytest
from pytest import approx

import nvlib
from nvlib import (
    InputError,
    plan_orders,
)


def test_five_crops():
    plan = plan_orders(nvlib.load_data("crops"))
    assert list(plan.quantity) == approx([1246.2942, 2356.7966, 3845.7404, 160.1339, 183.5340])
    assert list(plan.profit) == approx([73698.5422, 32302.1153, 20844.6128, 17183.0921, 9488.1037])


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: plan_orders({"name": ["a"]}), "cost, price"),
        (lambda: plan_orders(nvlib.load_data("crops").assign(salvage=20)), "Row 3 .Spring wheat"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
