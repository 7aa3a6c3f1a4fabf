"""Probabilities and expectations over a wedge {A > 0, B > 0} of jointly normal variables."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, owens_t

from .checks import Numbers
from .demand import FAR, phi


def bivariate_cdf(h: Numbers, k: Numbers, rho: Numbers) -> Numbers:
    """Return P(U <= h, V <= k) for standard normals with correlation rho, by Owen's T."""
    h, k, rho, w = _off_the_poles(h, k, rho)
    tees = owens_t(h, (k - rho * h) / (h * w)) + owens_t(k, (h - rho * k) / (k * w))
    return np.minimum(np.maximum((ndtr(h) + ndtr(k) - (h * k < 0)) / 2 - tees, 0), 1)


def _off_the_poles(h: Numbers, k: Numbers, rho: Numbers) -> tuple[Numbers, ...]:
    """The formulas divide by h, k and w = sqrt(1 - rho^2). A tiny stand-in gives their limit."""
    rho = np.where(abs(rho) > 1 - 1e-14, np.sign(rho), rho)
    h, k = (np.where(abs(x) < 1e-100, 1e-100, x) for x in (h, k))
    return h, k, rho, np.sqrt((1 - rho) * (1 + rho)) + 1e-50


class Form(NamedTuple):
    """A normal variable: its mean, and its loadings on three independent standard normals."""

    mean: Numbers
    loadings: tuple[Numbers, ...]

    def times(self, factor: Numbers) -> "Form":
        return Form(factor * self.mean, tuple(factor * a for a in self.loadings))

    def minus(self, other: "Form") -> "Form":
        pairs = zip(self.loadings, other.loadings, strict=True)
        return Form(self.mean - other.mean, tuple(a - b for a, b in pairs))

    def covariance(self, other: "Form") -> Numbers:
        return sum(a * b for a, b in zip(self.loadings, other.loadings, strict=True))


class Side(NamedTuple):
    """The event {A > 0}, held as A / sd(A). `~side` is its complement, {A <= 0}."""

    form: Form

    @classmethod
    def of(cls, form: Form) -> "Side":
        sd = np.sqrt(form.covariance(form))
        certain = sd * FAR <= abs(form.mean)
        unit = form.times(~certain / np.where(certain, 1, sd))
        score = np.where(certain, np.where(form.mean > 0, FAR, -FAR), unit.mean)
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
        self.probability = bivariate_cdf(alpha, beta, rho)
        self._edge_a = phi(alpha) * ndtr((beta - rho * alpha) / w)
        self._edge_b = phi(beta) * ndtr((alpha - rho * beta) / w)

    def expect(self, term: Form) -> Numbers:
        """Return E[T; A > 0, B > 0]."""
        edges = term.covariance(self._a) * self._edge_a + term.covariance(self._b) * self._edge_b
        return term.mean * self.probability + edges
