"""Answers and usual mistakes for lessons 01 to 04."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.integrate import quad
from scipy.special import ndtr, ndtri

from ..._core.costs import Costs
from ..._core.demand import Normal, phi
from ..._core.newsvendor import critical_fractile, evaluate
from ..._models.examples import BREAD, CORN, DAYS, FARM
from ..marking import INTERPOLATED, NO_SALVAGE, UPSIDE_DOWN, VARIANCE, Exercise

_CROISSANTS = [31, 45, 28, 52, 39, 60, 35, 48, 41, 70]
_CORN_BEST = critical_fractile(CORN, Normal(1200, 220))
_FORESIGHT = BREAD.underage * DAYS.mean()
_FEE = replace(BREAD, salvage=-0.3)
_PLAN, _COVERED = FARM.best_plan(), replace(FARM, season=Normal(20, 2))


def _order(underage: float, overage: float, mean: float, sd: float) -> float:
    return mean + sd * ndtri(underage / (underage + overage))


def _region(x: float, h: float, d: float) -> int:
    return FARM.region(1, 1, x, h, d)


def _i1(a: float, b: float, k: float) -> Any:
    return quad(lambda y: phi(a * y + b) * phi(y), -np.inf, k)[0]


EXERCISES = {
    "oat_ratio": Exercise(
        5 / 8,
        0.0051,
        "Work out the underage and overage costs first, then compare them.",
        {
            UPSIDE_DOWN: 3 / 8,
            NO_SALVAGE: 5 / 16,
            "Divide by the sum of the two costs, not by the overage alone.": 5 / 3,
            "A missed sale loses the margin, not the whole price.": 16 / 19,
            "The overage is what a spare bag loses, not what it fetches.": 5 / 13,
        },
    ),
    "oat_order": Exercise(
        _order(5, 3, 900, 150),
        1,
        "Start from the mean, and add z standard deviations.",
        {
            VARIANCE: _order(5, 3, 900, 22_500),
            UPSIDE_DOWN: _order(3, 5, 900, 150),
            NO_SALVAGE: _order(5, 11, 900, 150),
            "The ratio is a probability. Turn it into z with norm.ppf.": 900 + 150 * 5 / 8,
            "That is the forecast. The two mistakes do not cost the same here.": 900,
        },
    ),
    "even_salvage": Exercise(
        32,
        0.01,
        "Which salvage makes a spare bag lose as much as a missing one?",
        {
            "That is the overage you need. Which salvage gives it?": 16,
            "With full salvage a spare bag would lose nothing, and you would order more.": 48,
        },
    ),
    "goodwill": Exercise(
        lambda p, c, v, g, m, s: _order(p - c + g, c - v, m, s),
        1,
        "Follow the four steps, and return the order.",
        {
            "The penalty has no effect on your order.": (
                lambda p, c, v, g, m, s: _order(p - c, c - v, m, s)
            ),
            "Goodwill is lost when you are short, not when bags are left.": (
                lambda p, c, v, g, m, s: _order(p - c, c - v + g, m, s)
            ),
            "The penalty makes a shortage dearer, not cheaper.": (
                lambda p, c, v, g, m, s: _order(p - c - g, c - v, m, s)
            ),
            UPSIDE_DOWN: lambda p, c, v, g, m, s: _order(c - v, p - c + g, m, s),
            NO_SALVAGE: lambda p, c, v, g, m, s: _order(p - c + g, c, m, s),
        },
        cases=((310, 240, 190, 40, 1200, 220), (64, 48, 14, 5, 2600, 520)),
    ),
    "survey_value": Exercise(
        critical_fractile(CORN, Normal(1200, 110)).profit - _CORN_BEST.profit,
        2,
        "Compare the best expected profit with the survey and without it.",
        {
            "That is the profit with the survey. How much of it is new?": (
                critical_fractile(CORN, Normal(1200, 110)).profit
            ),
            "A better forecast also changes the order. Choose it afresh.": (
                evaluate(CORN, Normal(1200, 110), _CORN_BEST.quantity).profit - _CORN_BEST.profit
            ),
            "That is perfect foresight. The survey only halves the sd.": 84_000 - _CORN_BEST.profit,
        },
    ),
    "expected_waste": Exercise(
        lambda q, d: np.maximum(q - d, 0).mean(),
        0.01,
        "Find each day's leftovers, then average over all the days.",
        {
            "A sold-out day leaves no loaves, not a negative number.": lambda q, d: q - d.mean(),
            "That is the average day's waste. Average last.": lambda q, d: max(q - d.mean(), 0),
            "That is the shortage.": lambda q, d: np.maximum(d - q, 0).mean(),
            "That is the total over all days.": lambda q, d: np.maximum(q - d, 0).sum(),
            "Sold-out days count too, as zeros.": lambda q, d: (q - d[d < q]).mean(),
        },
        cases=((83, DAYS), (60, DAYS), (45, np.array(_CROISSANTS))),
    ),
    "croissants": Exercise(
        critical_fractile(Costs(2.5, 1, 0.4), _CROISSANTS).quantity,
        0.06,
        "Sort the days, and take the first at which the share covered reaches the ratio.",
        {
            INTERPOLATED: np.quantile(_CROISSANTS, 1.5 / 2.1),
            UPSIDE_DOWN: 35,
            NO_SALVAGE: 45,
            "That step falls just short of the ratio. You must reach it.": 48,
            "That is the mean, which ignores the prices.": np.mean(_CROISSANTS),
        },
    ),
    "fill_at_66": Exercise(
        evaluate(BREAD, DAYS, 66).fill_rate,
        0.0051,
        "Divide the loaves sold by the loaves asked for.",
        {
            "That is the service level, which counts days. Count loaves.": 7 / 15,
            "That averages daily rates. Busy days should weigh more.": (
                np.minimum(66 / DAYS, 1).mean()
            ),
            "You do not sell all 66 on a quiet day.": 66 / DAYS.mean(),
        },
    ),
    "information_value": Exercise(
        _FORESIGHT - critical_fractile(_FEE, DAYS).profit,
        0.06,
        "Take the best expected profit with the fee from what perfect foresight earns.",
        {
            "A fee is a negative salvage.": (
                _FORESIGHT - critical_fractile(replace(BREAD, salvage=0.3), DAYS).profit
            ),
            "The fee changes the best order too.": _FORESIGHT - evaluate(_FEE, DAYS, 83).profit,
            "That is the profit. How far is it from foresight?": critical_fractile(
                _FEE, DAYS
            ).profit,
        },
    ),
    "which_region": Exercise(
        _region(550 * 210, 6000 * 18, 112_000),
        0,
        "The regions are numbered 1 to 5.",
        {
            "Compare the crop with demand once more.": 1,
            "Compare capacity with demand once more.": 3,
            "In region 4 you finish picking. Use this season's length, not the mean.": 4,
            "In region 5 the crop is the smallest of the three. Is it?": 5,
        },
    ),
    "region_function": Exercise(
        _region,
        0,
        "At least one of the six rankings lands in the wrong region. Try each by hand.",
        {
            "Regions 4 and 5 are swapped.": lambda *s: {4: 5, 5: 4}.get(_region(*s), _region(*s)),
            "Regions 2 and 3 are swapped.": lambda *s: {2: 3, 3: 2}.get(_region(*s), _region(*s)),
            "Crop and capacity are swapped.": lambda x, h, d: _region(h, x, d),
        },
        cases=((2, 1, 3), (3, 1, 2), (3, 2, 1), (2, 3, 1), (1, 2, 3), (1, 3, 2)),
    ),
    "season_cost": Exercise(
        FARM.opportunity_cost(1, 1, 90_000, 115_000, 104_000),
        1,
        "Find the region first, then add every entry in its row.",
        {
            "Those are the lost sales. The crew also stood idle.": 70_000,
            "That is the idle capacity. Sales were lost too.": 50_000,
            "The missing crates were never grown, so their growing cost was saved.": 162_000,
            "Capacity is idle once the crop runs out, whatever the demand.": 92_000,
        },
    ),
    "left_in_field": Exercise(
        ndtr(-30_000 / np.hypot(15_000, 32_500)),
        0.002,
        "Find the mean and sd of X - H, then the chance that it is above 0.",
        {
            "That is the chance that you finish picking.": ndtr(30_000 / np.hypot(15_000, 32_500)),
            "Add the variances, not the standard deviations.": ndtr(-30_000 / 47_500),
            "Variances add, even for a difference.": ndtr(-30_000 / np.sqrt(32_500**2 - 15_000**2)),
            VARIANCE: 0.5,
        },
    ),
    "orchard": Exercise(
        (1.2, 1.25),
        0.005,
        "Divide the acres and the rate by their risk-free values.",
        {
            "That is the risk-free plan. Compare the actual plan with it.": (150, 2000),
            "The risk-free value goes underneath.": (1 / 1.2, 1 / 1.25),
            "Give the acres first, then the rate.": (1.25, 1.2),
        },
    ),
    "inner_integral": Exercise(
        _i1,
        1e-4,
        "Check s, and what goes inside the pdf and inside the cdf.",
        {"A factor of 1 / s is missing.": lambda a, b, k: _i1(a, b, k) * np.hypot(1, a)},
        cases=((0.825, 0.5, 0.7), (2.0, -1.0, 0.3), (0.4, 1.2, -0.5)),
    ),
    "covers_value": Exercise(
        _PLAN.cost - _COVERED.best_plan().cost,
        50,
        "Compare the cost of the best plan with the covers and without them.",
        {
            "With covers, the best plan changes too.": (
                _PLAN.cost - _COVERED.expected_cost(_PLAN.acres, _PLAN.rate)
            ),
            "That is the cost that remains. How much was saved?": _COVERED.best_plan().cost,
        },
    ),
    "calm_acres": Exercise(
        _order(2, 4, 500, 100),
        1,
        "Find the ratio with a unit cost of growing plus picking, then the crates, then the acres.",
        {
            "That is crates. How many acres grow them?": _order(2, 4, 100_000, 20_000),
            "Either the ratio is upside down, or the cost of picking is missing.": (
                _order(4, 2, 500, 100)
            ),
            NO_SALVAGE: _order(2, 5, 500, 100),
        },
    ),
}
