"""Answers and usual mistakes for lesson 04."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.integrate import quad

from ..._core.demand import Normal, phi
from ..._problems.judging import NO_SALVAGE, Exercise
from .._03_allen_regions.example import FARM
from ..shared_steps import normal_order

_PLAN, _COVERED = FARM.best_plan(), replace(FARM, season=Normal(20, 2))


def _i1(a: float, b: float, k: float) -> Any:
    return quad(lambda y: phi(a * y + b) * phi(y), -np.inf, k)[0]


EXERCISES = {
    "orchard": Exercise(
        (1.2, 1.25),
        0.005,
        "Divide the acres and the rate by their risk-free values.",
        {
            "That is the risk-free plan. Compare the actual plan with it.": (150, 2000),
            "The risk-free value goes underneath.": (1 / 1.2, 1 / 1.25),
            "Give the acres first, then the rate.": (1.25, 1.2),
        },
        parts=("Q hat", "R hat"),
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
        normal_order(2, 4, 500, 100),
        2.5,
        "Find the ratio with a unit cost of growing plus picking, then the crates, then the acres.",
        {
            "That is crates. How many acres grow them?": normal_order(2, 4, 100_000, 20_000),
            "Either the ratio is upside down, or the cost of picking is missing.": (
                normal_order(4, 2, 500, 100)
            ),
            NO_SALVAGE: normal_order(2, 5, 500, 100),
        },
    ),
}
