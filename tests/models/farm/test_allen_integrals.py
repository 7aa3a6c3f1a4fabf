import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm

from nvlib._models.farm.allen_integrals import inner_integrals


@pytest.mark.parametrize("a, b, k", [(0.8, 0.5, 0.7), (2, 0, 0), (0.1, -2, 1.5)])
def test_inner_integrals(a, b, k):
    integrands = (
        lambda y: norm.pdf(a * y + b),
        lambda y: (a * y + b) * norm.cdf(a * y + b),
        lambda y: y * norm.cdf(a * y + b),
        lambda y: norm.cdf(a * y + b),
    )
    numeric = [quad(lambda y, f=f: f(y) * norm.pdf(y), -12, k)[0] for f in integrands]
    assert inner_integrals(a, b, k) == approx(numeric, abs=1e-10)
