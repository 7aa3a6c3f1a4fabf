from itertools import product

import numpy as np
import pytest
from scipy.stats import binom, norm, poisson

from nvlib import Costs, Normal, check, critical_fractile, explorers
from nvlib._lessons._15_bookings.example import exact_bookings, expected_bumped, shortcut_bookings
from tests.widgets.driving import shown, spans

FLIGHTS = list(product([1, 12, 150], [90, 200], [410, 600, 2500], [0.55, 0.8, 0.92, 0.99]))


def revenue(bookings, seats=150, fare=200, bump=600, show=0.92):
    shows = np.arange(bookings + 1)
    return binom.pmf(shows, bookings, show) @ (fare * bookings - bump * (shows - seats).clip(0))


def best_protection(cheap_demand, full_demand, chances, buy_up=0):
    """Try every level on 30 seats, at fares of 400 and 160."""

    def earned(protected):
        cheap = np.minimum(cheap_demand, 30 - protected)
        full = np.minimum(full_demand + buy_up * (cheap_demand - cheap), 30 - cheap)
        return (chances * (160 * cheap + 400 * full)).sum()

    return max(range(31), key=earned)


def test_the_evening_flight():
    assert shortcut_bookings(150, 200, 600, 0.92) == 160
    assert exact_bookings(150, 200, 600, 0.92) == max(range(150, 200), key=revenue) == 162
    assert [revenue(160), revenue(162)] == pytest.approx([31784.2459, 31844.1958], abs=1e-4)


@pytest.mark.parametrize("flight", FLIGHTS)
def test_the_exact_fractile_is_the_best_and_never_below_the_shortcut(flight):
    seats = flight[0]
    best = max(range(seats, 2 * seats + 30), key=lambda bookings: revenue(bookings, *flight))
    assert shortcut_bookings(*flight) <= exact_bookings(*flight) == best


def test_the_shortcut_is_best_where_every_extra_booking_shows():
    no_shows = np.arange(151)
    chances = binom.pmf(no_shows, 150, 0.08)
    gains = [200 * extra - 600 * chances @ (extra - no_shows).clip(0) for extra in range(40)]
    assert 150 + np.argmax(gains) == shortcut_bookings(150, 200, 600, 0.92)


def test_expected_bumped():
    bookings = np.arange(150, 186)
    earned = 200 * bookings - 600 * expected_bumped(bookings, 150, 0.92)
    assert earned == pytest.approx([revenue(n) for n in bookings])


def test_littlewoods_rule_on_the_evening_flight():
    demands = norm.ppf((np.arange(20_000) + 0.5) / 20_000, 40, 12)
    best = max(np.arange(40, 46, 0.01), key=lambda y: 400 * demands.clip(0, y).mean() - 160 * y)
    rule = critical_fractile(Costs(400, 160), Normal(40, 12)).quantity
    assert rule == pytest.approx(43.0402, abs=1e-4) and best == pytest.approx(rule, abs=0.01)


@pytest.mark.parametrize("cheap_mean", [15, 25, 60])
def test_independent_cheap_demand_leaves_the_protection_level_alone(cheap_mean):
    cheap, full = np.ogrid[:150, :60]
    chances = poisson.pmf(cheap, cheap_mean) * poisson.pmf(full, 9)
    rule = critical_fractile(Costs(400, 160), poisson(9)).quantity
    assert best_protection(cheap, full, chances) == rule


def test_buying_up_or_linked_demands_call_for_more_protection():
    cheap, full = np.ogrid[:150, :60]
    slow = poisson.pmf(cheap, 12) * poisson.pmf(full, 6)
    busy = poisson.pmf(cheap, 30) * poisson.pmf(full, 12)
    linked = (slow + busy) / 2
    apart = linked.sum(axis=1, keepdims=True) * linked.sum(axis=0)
    rule = best_protection(cheap, full, apart)
    assert best_protection(cheap, full, linked) > rule
    assert best_protection(cheap, full, apart, buy_up=0.25) > rule


@pytest.mark.parametrize(
    "name, answer",
    [
        ("booking_normal", 322),
        ("booking_normal", 323),
        ("booking_limit", 82),
        ("booking_limit", 83),
        ("booking_promise", max(n for n in range(150, 170) if binom.sf(150, n, 0.92) <= 0.05)),
    ],
)
def test_whole_answers_worked_by_hand_pass(name, answer):
    assert check(name, answer)


def test_the_explorers_start_at_the_lessons_numbers():
    readout = shown(explorers.overbooking())[1]
    assert all(words in readout for words in ("Exact: 162", "$1,844", "Shortcut: 160", "$1,784"))
    readout = shown(explorers.seat_protection())[1]
    assert "43.0 seats" in readout and "107.0 seats" in readout


def test_the_largest_gain_from_protection_stays_within_its_axis():
    _, (_, high), drawn = spans(explorers.seat_protection(), full=500, cheap=100, mean=60, sd=3)
    assert drawn.y1 < high


def test_the_most_overbooking_stays_within_its_axis():
    explorer = explorers.overbooking()
    explorer.set(show=0.85, bump=300)
    best = exact_bookings(150, 200, 300, 0.85)
    assert f"Exact: {best}" in shown(explorer)[1]
    assert revenue(best, bump=300, show=0.85) - 30_000 < 5500
