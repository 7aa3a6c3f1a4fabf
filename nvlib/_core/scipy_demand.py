"""Frozen scipy.stats distributions as demand."""

from typing import Any

import numpy as np
from scipy.special import expit

from .checks import InputError, Numbers
from .demand import NEGATIVE_SHARE, Demand, Normal, Scenarios, inside, warn_negative

# A discrete distribution is listed value by value, and this many take about a second.
MOST_VALUES = 2_000_000
# The list stops where the chance left is near rounding. If it must stop sooner, one value can stand
# for a tail of up to a millionth, which no sensible order reaches.
_TAIL, _LARGEST_TAIL = 1e-14, 1e-6
# Between two close quantiles a CDF is smooth, and Gauss-Legendre with 8 nodes is exact to rounding.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


def from_scipy(frozen: Any) -> Demand:
    family = getattr(frozen, "dist", frozen)
    try:
        mean = frozen.mean()
    except TypeError:
        raise InputError(
            f"demand is the family {family.name}. Give its parameters, as in poisson(6)."
        ) from None
    if family.name == "norm":
        return Normal(mean, frozen.std())
    if np.ndim(mean):
        raise InputError(f"demand is a {family.name} with array parameters. Pass one at a time.")
    if not 0 <= mean < np.inf:
        raise InputError(
            f"demand is a {family.name} whose mean is {mean:g}. Check its parameters: "
            "the mean must be finite and not negative."
        )
    if hasattr(family, "xk"):
        return Scenarios(family.xk + (frozen.support()[0] - family.xk[0]), family.pk)
    return _tabulate(frozen, mean) if hasattr(frozen, "pmf") else Continuous(frozen)


def _tabulate(frozen: Any, mean: float) -> Scenarios:
    """List a discrete distribution's values. One last value stands for the far tail."""
    least, size = max(frozen.ppf(_TAIL), frozen.support()[0]), 64
    while frozen.sf(least + size - 1) > _TAIL and size < MOST_VALUES:
        size = min(2 * size, MOST_VALUES)
    values = least + np.arange(size)
    chances, tail = frozen.pmf(values), frozen.sf(values[-1])
    if tail > _LARGEST_TAIL:
        raise InputError(
            f"demand spreads over more than {MOST_VALUES:,} whole values. "
            "Count it in larger units, or use a continuous distribution."
        )
    if tail > _TAIL:
        beyond = max((mean - values @ chances) / tail, values[-1] + 1)
        values, chances = np.append(values, beyond), np.append(chances, tail)
    return Scenarios(values[chances > 0], chances[chances > 0])


class Continuous(Demand):
    """A continuous distribution. Expected waste is the area under its CDF."""

    def __init__(self, frozen: Any) -> None:
        self._frozen, self.mean, self.sd = frozen, float(frozen.mean()), float(frozen.std())
        if (negative := frozen.cdf(0)) > NEGATIVE_SHARE:
            warn_negative("This demand", negative)
        # Knots at quantiles follow the distribution's own scale, far into both tails.
        levels = np.union1d(expit(np.linspace(-30, 30, 121)), np.linspace(0, 1, 401)[1:-1])
        knots = np.append(frozen.ppf(levels), frozen.support())
        self._knots = np.unique(knots[np.isfinite(knots)])
        self._areas = np.append(0, np.cumsum(self._area(self._knots[:-1], self._knots[1:])))

    def _area(self, start: Numbers, stop: Numbers) -> Numbers:
        half = (stop - start) / 2
        points = (start + half)[..., None] + half[..., None] * _NODES
        return half * (self._frozen.cdf(points) @ _WEIGHTS)

    def _cdf(self, quantity: Numbers) -> Numbers:
        return self._frozen.cdf(quantity)

    def _quantile(self, probability: Numbers) -> Numbers:
        return np.maximum(self._frozen.ppf(inside(probability)), 0) * (probability > 0)

    def _shortage(self, quantity: Numbers) -> Numbers:
        within = np.clip(quantity, self._knots[0], self._knots[-1])
        knot = np.searchsorted(self._knots, within, side="right") - 1
        waste = self._areas[knot] + self._area(self._knots[knot], within)
        return np.maximum(self.mean - np.minimum(quantity, within) + waste, 0)
