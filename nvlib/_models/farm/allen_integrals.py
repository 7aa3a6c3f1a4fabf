"""Allen's route to the six expectations: one integral over the length of the season.

Lesson 04 derives each integrand, with the same letters.
"""

import numpy as np
from scipy.special import ndtr

from ..._core.checks import warn
from ..._core.demand import phi
from .wedges import bivariate_cdf

# Seasons beyond 9 standard deviations have a chance of 2e-19, which is below rounding.
_REACH = 9.0
# The integrands divide by q, k_y and k_d, so these stand in for 0. Each moves the answer by about
# its own share of mean demand. A missing crop must be smaller than any spread.
_LEAST_SPREAD, _LEAST_CROP = 1e-9, 1e-12
# At this many standard deviations a normal's chance is within 1e-15 of 0 or 1.
_CERTAIN = 8.0
# An integrand has finished turning this many standard deviations to each side of a border.
_TURN = 6.0
# The error allowed, as a share of mean demand, and the most pieces that quadrature may cut.
_ERROR, _MOST_PIECES = 1e-11, 200
# Quadrature that ends with an error above this share of the plan has failed.
_ROUGH = 1e-6


def inner_integrals(a: float, b: float, k: float) -> tuple[float, float, float, float]:
    """Return I1 to I4, each an integral over y from minus infinity to k."""
    s = np.sqrt(1 + a * a)
    i1 = phi(b / s) * ndtr(k * s + a * b / s) / s
    i3 = a * i1 - phi(k) * ndtr(a * k + b)
    i4 = bivariate_cdf(k, b / s, -a / s)
    i2 = a * i3 + b * i4
    return i1, i2, i3, i4


def six_integrals(q: float, r: float, k_y: float, k_l: float, k_d: float) -> np.ndarray:
    """Return the six expectations as shares of mean demand, at the dimensionless plan (q, r)."""
    from scipy.integrate import quad_vec

    push = _tie_break(q, r, k_y)
    q, k_y, k_d = max(q, _LEAST_CROP), max(k_y, _LEAST_SPREAD), max(k_d, _LEAST_SPREAD)
    a, b = q * k_y / k_d, (q - 1) / k_d

    def integrands(z: float) -> np.ndarray:
        capacity = r * (1 + k_l * z)
        k = (capacity / q - 1) / k_y + push
        m = (capacity - 1) / k_d
        i1, i2, _, _ = inner_integrals(a, b, k)
        return phi(z) * np.array(
            [
                (q - 1) * ndtr(-k) + q * k_y * phi(k),
                k_d * ndtr(-k) * (phi(m) - m * ndtr(-m)),
                k_d * ndtr(-k) * (phi(m) + m * ndtr(m)),
                q * k_y * (k * ndtr(k) + phi(k)),
                k_d * (i1 + i2),
                k_d * (i1 + i2 - b * ndtr(k) + a * phi(k)),
            ]
        )

    turns = _turning_points(q, r, k_y, k_l, k_d)
    options = {"epsabs": _ERROR, "points": turns, "limit": _MOST_PIECES}
    shares, error = quad_vec(integrands, -_REACH, _REACH, **options)
    if not error <= _ROUGH * max(q, r, 1):
        warn(
            f"Allen's integrals are right only to {error:.1g} of mean demand. Use method='closed'."
        )
    return shares


def _tie_break(q: float, r: float, k_y: float) -> float:
    """What to add to K so that a crop which is sure to equal the capacity counts as picked."""
    if q == 0 and r == 0:  # K is -1 / k_y, because the stand-in crop is above a capacity of 0
        return 1 / max(k_y, _LEAST_SPREAD) + _CERTAIN
    if k_y == 0:  # K is 0 at a tie, and huge otherwise
        return _CERTAIN
    return 0.0


def _turning_points(q: float, r: float, k_y: float, k_l: float, k_d: float) -> list[float]:
    """The seasons at which capacity meets the crop or the demand, and the integrands bend."""
    if r == 0 or k_l == 0:
        return [0.0]
    sides = np.array([-_TURN, 0, _TURN])
    capacities = np.append(q * (1 + sides * k_y), 1 + sides * k_d)
    seasons = (capacities / r - 1) / k_l
    return sorted({0.0, *seasons[abs(seasons) < _REACH]})
