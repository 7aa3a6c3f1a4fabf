"""Probabilities and expectations over a wedge {A > 0, B > 0} of jointly normal variables."""

from operator import sub
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, owens_t

from ..._core.checks import Numbers
from ..._core.demand import FAR, phi


def bivariate_cdf(h: Numbers, k: Numbers, rho: Numbers) -> Numbers:
    """Return P(U <= h, V <= k) for standard normals with correlation rho, by Owen's T."""
    return _owen(*_off_the_poles(h, k, rho))


def _owen(h: Numbers, k: Numbers, rho: Numbers, w: Numbers) -> Numbers:
    tees = owens_t(h, (k - rho * h) / (h * w)) + owens_t(k, (h - rho * k) / (k * w))
    return np.minimum(np.maximum((ndtr(h) + ndtr(k) - (h * k < 0)) / 2 - tees, 0), 1)


def _off_the_poles(h: Numbers, k: Numbers, rho: Numbers) -> tuple[Numbers, ...]:
    """The formulas divide by h, k and w = sqrt(1 - rho^2). A tiny stand-in gives their limit."""
    rho = _where(abs(rho) > 1 - 1e-14, np.sign(rho), rho)
    h, k = _where(abs(h) < 1e-100, 1e-100, h), _where(abs(k) < 1e-100, 1e-100, k)
    return h, k, rho, np.sqrt((1 - rho) * (1 + rho)) + 1e-50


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
        self._edge_a = phi(alpha) * ndtr((beta - rho * alpha) / w)
        self._edge_b = phi(beta) * ndtr((alpha - rho * beta) / w)

    def expect(self, term: Form) -> Numbers:
        """Return E[T; A > 0, B > 0]."""
        edges = term.covariance(self._a) * self._edge_a + term.covariance(self._b) * self._edge_b
        return term.mean * self.probability + edges
