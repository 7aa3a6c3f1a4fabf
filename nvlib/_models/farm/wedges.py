"""Probabilities and expectations over a wedge {A > 0, B > 0} of jointly normal variables.

The probability is by Owen's T function: D. B. Owen (1956), "Tables for computing bivariate normal
probabilities", Annals of Mathematical Statistics 27(4), 1075-1090. The expectation follows from
Stein's lemma, E[(T - mean) f(A, B)] = cov(T, A) E[df/dA] + cov(T, B) E[df/dB], where f is 1 in the
wedge and 0 outside. Its two terms are the wedge's two walls.
"""

from operator import sub
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, owens_t

from ..._core.checks import Numbers
from ..._core.demand import FAR, phi

# The formulas divide by h, k and w = sqrt(1 - rho^2), and these stand in for 0. Their product is
# still a float. The stand-in for w is far the larger, so that h / w has the limit 0.
_LEAST_SCORE, _LEAST_W = 1e-100, 1e-50
# A correlation this near to 1 is 1 with rounding. The square root in w would enlarge that to 1e-7.
_PERFECT = 1 - 1e-14


def bivariate_cdf(h: Numbers, k: Numbers, rho: Numbers) -> Numbers:
    """Return P(U <= h, V <= k) for standard normals with correlation rho."""
    return _owen(*_off_the_poles(h, k, rho))


def _owen(h: Numbers, k: Numbers, rho: Numbers, w: Numbers) -> Numbers:
    tees = owens_t(h, (k - rho * h) / (h * w)) + owens_t(k, (h - rho * k) / (k * w))
    signs_differ = h * k < 0
    probability = (ndtr(h) + ndtr(k) - signs_differ) / 2 - tees
    return np.minimum(np.maximum(probability, 0), 1)


def _off_the_poles(h: Numbers, k: Numbers, rho: Numbers) -> tuple[Numbers, ...]:
    """Return h, k, rho and w, with no divisor at 0."""
    h = _where(abs(h) < _LEAST_SCORE, _LEAST_SCORE, h)
    k = _where(abs(k) < _LEAST_SCORE, _LEAST_SCORE, k)
    rho = _where(abs(rho) > _PERFECT, np.sign(rho), rho)
    return h, k, rho, np.sqrt((1 - rho) * (1 + rho)) + _LEAST_W


def _where(test: Numbers, yes: Numbers, no: Numbers) -> Numbers:
    """np.where, without making arrays of single numbers, which slows every later step."""
    return np.where(test, yes, no) if isinstance(test, np.ndarray) else yes if test else no


class Form(NamedTuple):
    """A normal variable: its mean, and its loadings on three independent standard normals."""

    mean: Numbers
    loadings: tuple[Numbers, ...]

    def times(self, factor: Numbers) -> "Form":
        a, b, c = self.loadings
        return Form(factor * self.mean, (factor * a, factor * b, factor * c))

    def minus(self, other: "Form") -> "Form":
        return Form(self.mean - other.mean, tuple(map(sub, self.loadings, other.loadings)))

    def covariance(self, other: "Form") -> Numbers:
        (a, b, c), (x, y, z) = self.loadings, other.loadings
        return a * x + b * y + c * z


class Side(NamedTuple):
    """The event {A > 0}, held as A / sd(A). `~side` is its complement, {A <= 0}."""

    form: Form

    @classmethod
    def of(cls, form: Form) -> "Side":
        """A form whose sign is certain gets a score of FAR, and no loadings."""
        sd = np.sqrt(form.covariance(form))
        certain = sd * FAR <= abs(form.mean)
        unit = form.times(1 / _where(certain, np.inf, sd))
        score = _where(certain, _where(form.mean > 0, FAR, -FAR), unit.mean)
        return cls(Form(score, unit.loadings))

    def __invert__(self) -> "Side":
        return Side(self.form.times(-1))

    def expect(self, term: Form) -> Numbers:
        """Return E[T; A > 0]."""
        alpha = self.form.mean
        return term.mean * ndtr(alpha) + term.covariance(self.form) * phi(alpha)


class Wedge:
    """The event that two sides both hold."""

    def __init__(self, a: Side, b: Side) -> None:
        self._a, self._b = a.form, b.form
        alpha, beta, rho, w = _off_the_poles(a.form.mean, b.form.mean, a.form.covariance(b.form))
        self.probability = _owen(alpha, beta, rho, w)
        self._wall_a = phi(alpha) * ndtr((beta - rho * alpha) / w)
        self._wall_b = phi(beta) * ndtr((alpha - rho * beta) / w)

    def expect(self, term: Form) -> Numbers:
        """Return E[T; A > 0, B > 0]."""
        walls = term.covariance(self._a) * self._wall_a + term.covariance(self._b) * self._wall_b
        return term.mean * self.probability + walls
