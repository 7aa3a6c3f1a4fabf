"""Lesson 16's reference values by a second route, and attempts to break its rules."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize, minimize_scalar
from scipy.stats import norm

from nvlib import Costs, Normal, cautious_order, critical_fractile, explorers
from nvlib._lessons._01_seed_cooperative.example import CORN
from tests.widgets.driving import spans

PRICE_REFERENCES = [(0, 322.6005, 1117.69, 75549.884), (1, 327.8761, 1048.98, 77257.924)]


def average(function, mean, sd, kinks):
    """E function(D) for a normal D, by quadrature."""
    low, high = mean - 9 * sd, mean + 9 * sd

    def weighted(demand):
        return function(demand) * np.exp(-(((demand - mean) / sd) ** 2) / 2)

    return quad(weighted, low, high, points=kinks)[0] / (sd * np.sqrt(2 * np.pi))


def profit(order, demand, price=310, penalty=0):
    sold = min(order, demand)
    return price * sold + 190 * (order - sold) - 240 * order - penalty * (demand - sold)


def worst_tenth(order, penalty):
    """Rockafellar and Uryasev's form, which needs no sorting and no quantile of demand."""

    def bound(edge):
        def gap(demand):
            return max(edge - profit(order, demand, penalty=penalty), 0)

        kinks = [order, (edge + 50 * order) / 120]
        if penalty:
            kinks.append(order + (70 * order - edge) / penalty)
        return edge - average(gap, 1200, 220, kinks) / 0.1

    return -minimize_scalar(lambda edge: -bound(edge), bounds=(0, 70 * order)).fun


def corn_demand(price, power):
    mean = 1200 - 12 * (price - 310)
    return mean, 220 * (mean / 1200) ** power


@pytest.mark.parametrize("penalty, reference", [(0, 53238.74), (40, 42848.3)])
def test_the_worst_tenths_average(penalty, reference):
    order = cautious_order(replace(CORN, penalty=penalty), Normal(1200, 220), 0.1).quantity
    best = worst_tenth(order, penalty)
    assert best == pytest.approx(reference, abs=0.06)
    assert worst_tenth(order - 1, penalty) < best > worst_tenth(order + 1, penalty)


def test_with_a_large_penalty_caution_orders_more():
    usual = norm.ppf(470 / 520, 1200, 220)
    assert worst_tenth(usual + 10, 400) > worst_tenth(usual, 400)


@pytest.mark.parametrize("power, price, order, earned", PRICE_REFERENCES)
def test_the_best_price_from_the_critical_fractile(power, price, order, earned):
    prices = np.arange(320, 330, 0.0001)
    each = critical_fractile(Costs(prices, 240, 190), Normal(*corn_demand(prices, power)))
    best = each.profit.argmax()
    assert prices[best] == pytest.approx(price, abs=2e-4)
    assert each.quantity[best] == pytest.approx(order, abs=0.01)
    assert each.profit[best] == pytest.approx(earned, abs=0.001)


@pytest.mark.parametrize("power, price, order, earned", PRICE_REFERENCES)
def test_the_best_price_from_searching_price_and_order_together(power, price, order, earned):
    def loss(choice):
        p, q = choice
        return -average(lambda demand: profit(q, demand, p), *corn_demand(p, power), [q])

    found = minimize(loss, [310, 1200], method="Nelder-Mead", options={"fatol": 1e-7})
    assert found.x == pytest.approx([price, order], abs=0.01)
    assert -found.fun == pytest.approx(earned, abs=0.001)


@pytest.mark.parametrize("seed", range(100))
def test_noise_moves_the_price_the_same_way_for_any_curve_and_any_shape(seed):
    rng = np.random.default_rng(seed)
    prices = np.linspace(10.1, 40, 300)
    means = 20 + np.cumsum(rng.exponential(size=300) ** 2)[::-1]  # falling, and far from smooth
    factors = rng.gamma(rng.uniform(0.5, 5), size=12)
    factors /= factors.mean()
    costs = Costs(prices[:, None, None], 10, rng.uniform(-3, 9), rng.choice([0, 3]))

    def best_price(demands):
        # With equally likely demands, one of them is a best order, so try them all.
        earned = costs.profit(demands[:, :, None], demands[:, None, :]).mean(axis=2).max(axis=1)
        assert earned.max() > 0
        return prices[earned.argmax()]

    riskless = prices[((prices - 10) * means).argmax()]
    assert best_price(means[:, None] + means.min() * (factors - 1)) <= riskless
    assert best_price(means[:, None] * (1 + factors) / 2) >= riskless


def test_the_explorers_show_the_reference_values():
    risk, price = explorers.cautious_corn(), explorers.corn_price()
    # 10,000 seasons come within $3 of the exact average.
    assert "$53,241" in risk._readout.value and "$322.60" in price._readout.value
    risk.set(penalty=40)
    price.set(noise="Proportional")
    assert "1,057" in risk._readout.value and "$327.88" in price._readout.value


@pytest.mark.parametrize("noise", ["Additive", "Proportional", "Square root"])
def test_the_widest_noise_stays_in_the_picture_with_no_warning(noise):
    explorer = explorers.corn_price()
    _, (low, high), drawn = spans(explorer, noise=noise, sd=280, salvage=0)
    assert low < drawn.y0 and drawn.y1 < high
    assert not explorer._notice.value
