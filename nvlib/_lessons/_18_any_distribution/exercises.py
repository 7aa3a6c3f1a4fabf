"""Answers and usual mistakes for lesson 18."""

import numpy as np
from scipy.stats import norm

from ..._problems.judging import NO_SALVAGE, UPSIDE_DOWN, Exercise


def _lanterns(ratio: float, least: float = 100) -> tuple[float, float]:
    """The order and its profit. `least` is the area counted below the least possible demand."""
    order = 100 / (1 - ratio) ** (1 / 3)
    sales = least + 100**3 / 2 * (1 / 100**2 - 1 / order**2)
    return order, 8 * sales - order


def _lobsters(ratio: float, goodwill: float = 6) -> tuple[float, float, float]:
    """The order, its shortage and its profit."""
    order, shortage = -40 * np.log(1 - ratio), 40 * (1 - ratio)
    sales = 40 - shortage
    return order, shortage, 18 * sales - 8 * (order - sales) - goodwill * shortage


def _umbrellas(nu: float, tau: float, ratio: float = 0.8) -> tuple[float, float]:
    """The order and its shortage."""
    z = norm.ppf(ratio)
    order = np.exp(nu + tau * z)
    return order, 200 * norm.cdf(tau - z) - order * norm.sf(z)


_TAU = np.sqrt(np.log(1 + (100 / 200) ** 2))
_NU = np.log(200) - _TAU**2 / 2

EXERCISES = {
    "shape_slope": Exercise(
        5 * 0.45 - 3 * 0.55,
        0.005,
        "Weigh the underage by the chance of selling out, and the overage by the other chance.",
        {
            "Selling out has chance 1 - F(Q), not F(Q).": 5 * 0.55 - 3 * 0.45,
            "The two costs seem to have changed places.": 3 * 0.45 - 5 * 0.55,
            "That is the slope of expected cost. Profit's has the other sign.": -0.6,
            "One more bunch can also be left over.": 5 * 0.45,
            "That is the slope of expected sales. Now put it into dollars.": 0.45,
        },
    ),
    "shape_cdf": Exercise(
        _lanterns(7 / 8),
        5,
        "Solve F(Q) = ratio. Expected sales are the area under 1 - F, from 0 to that order.",
        {
            "The area starts at 0. Up to 100, its height is 1.": _lanterns(7 / 8, least=0),
            UPSIDE_DOWN: _lanterns(1 / 8),
            "That profit is for selling the whole order. Use the expected sales.": (200, 7 * 200),
            "Sales are less than the mean demand, as some is turned away.": (200, 8 * 150 - 200),
        },
        parts=("Best order", "Expected profit"),
    ),
    "shape_exponential": Exercise(
        _lobsters(24 / 32),
        1,
        "The mean is 1 over the rate. Find the order, the shortage, the sales and then the profit.",
        {
            "The goodwill belongs in the underage.": _lobsters(18 / 26),
            "The goodwill seems to be forgotten.": _lobsters(18 / 26, goodwill=0),
            "The profit must also pay the goodwill on each one short.": _lobsters(24 / 32, 0),
            UPSIDE_DOWN: _lobsters(8 / 32),
            NO_SALVAGE: _lobsters(24 / 42),
        },
        parts=("Best order", "Expected shortage", "Expected profit"),
    ),
    "shape_flaw": Exercise(
        (3, 60),
        0.5,
        "Check each line's conditions as well as its arithmetic. Give the line, then the order.",
        {
            "That is the line. But its mistake changes the order too.": (3, 67.3),
            "The order is right. But line 4 only solves the equation that it was given.": (4, 60),
            "That is the line. Below the mode, the formula has m - a, not b - m.": (3, 43.1),
            "Give the line first.": (60, 3),
        },
        parts=("First wrong line", "Right order"),
    ),
    "shape_lognormal": Exercise(
        _umbrellas(_NU, _TAU),
        2.5,
        "Find the mean and sd of the logarithm first. Then look up z as usual.",
        {
            "The mean of the logarithm is less than the logarithm of the mean.": _umbrellas(
                np.log(200), _TAU
            ),
            "Take the square root: z is multiplied by the logarithm's sd.": _umbrellas(
                _NU, _TAU**2
            ),
            UPSIDE_DOWN: _umbrellas(_NU, _TAU, 0.2),
            "Those are the figures for a normal demand.": (284.2, 11.2),
        },
        parts=("Best order", "Expected shortage"),
    ),
}
