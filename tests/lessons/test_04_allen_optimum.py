from nvlib import explorers
from tests.widgets.driving import spans


def test_a_cause_that_earns_money_is_shown():
    explorer = explorers.farm_plan()
    assert "earns" not in explorer._readout.value
    (low, _), _, drawn = spans(explorer, salvage=4.9)
    assert low < drawn.x0 < 0 and "Excess supply earns $" in explorer._readout.value
