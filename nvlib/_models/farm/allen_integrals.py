"""Allen's route to the six expectations: one integral over the length of the season."""

import numpy as np
from scipy.special import ndtr

from ..._core.demand import phi
from .wedges import bivariate_cdf

_REACH = 9.0


def inner_integrals(a: float, b: float, k: float) -> tuple[float, float, float, float]:
    """Return I1 to I4, each an integral over y from minus infinity to k."""
    s = np.sqrt(1 + a * a)
    i1 = phi(b / s) * ndtr(k * s + a * b / s) / s
    i3 = a * i1 - phi(k) * ndtr(a * k + b)
    i4 = bivariate_cdf(k, b / s, -a / s)
    return i1, a * i3 + b * i4, i3, i4


def six_integrals(q: float, r: float, k_y: float, k_l: float, k_d: float) -> np.ndarray:
    """Return the six expectations as shares of mean demand, at the dimensionless plan (q, r)."""
    from scipy.integrate import quad_vec

    # The integrands divide by q, k_y and k_d. Small stand-ins for 0 give their limits.
    # Where X = H for certain the crop counts as picked, so K is pushed to that side.
    push = 8 * (k_y == 0) + (1 / max(k_y, 1e-9) + 8) * (q == r == 0)
    q, k_y, k_d = max(q, 1e-12), max(k_y, 1e-9), max(k_d, 1e-9)
    a, b = q * k_y / k_d, (q - 1) / k_d

    def integrands(z: float) -> np.ndarray:
        capacity = r * (1 + k_l * z)
        k, m = (capacity / q - 1) / k_y + push, (capacity - 1) / k_d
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

    # The integrands turn sharply where capacity meets the crop or the demand.
    meets = [level * (1 + side * k) for level, k in ((q, k_y), (1, k_d)) for side in (-6, 0, 6)]
    turns = [(level / r - 1) / k_l for level in meets] if r * k_l > 0 else []
    points = sorted({0.0, *(z for z in turns if abs(z) < _REACH)})
    return quad_vec(integrands, -_REACH, _REACH, epsabs=1e-11, points=points, limit=200)[0]
