import pytest

from nvlib import explorers
from tests.widgets.driving import spans


@pytest.mark.parametrize("discount", [0, 8])
def test_the_lead_time_bars_stay_within_their_axis(discount):
    _, (low, high), drawn = spans(explorers.lead_time(), discount=discount, sd=400, salvage=0)
    assert low < drawn.y0 and drawn.y1 < high
