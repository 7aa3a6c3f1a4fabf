from nvlib import explorers
from tests.widgets.driving import spans


def test_the_backtest_stays_within_its_axis():
    explorer = explorers.bakery_backtest()
    for product in (101, 109, 110):
        for cost in (1.5, 2.2, 2.7):
            _, (low, high), drawn = spans(explorer, product=product, cost=cost)
            assert low < drawn.y0 and drawn.y1 < high
