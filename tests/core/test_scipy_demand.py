import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.integrate import quad

from nvlib import (
    Costs,
    InputError,
    critical_fractile,
    evaluate,
    grid_search,
)

BREAD = Costs(4.5, 1.8, 0.6)
both_solvers = pytest.mark.parametrize("solve", [critical_fractile, grid_search])


@both_solvers
def test_scipy_distributions(solve):
    poisson = solve(BREAD, stats.poisson(6))
    assert (poisson.quantity, poisson.profit) == approx((7, 12.776838))
    gamma = solve(BREAD, stats.gamma(4, scale=18))
    assert gamma.quantity == approx(84.8283, abs=1e-4 if solve is critical_fractile else 0.5)
    assert gamma.profit == approx(142.571737, abs=1e-6 if solve is critical_fractile else 1e-3)
    listed = stats.rv_discrete(values=([1.5, 4, 9], [0.2, 0.5, 0.3]))
    assert solve(BREAD, listed).quantity == 4


@pytest.mark.parametrize(
    "frozen",
    [
        stats.norm(70, 20),
        stats.gamma(0.4, scale=100),
        stats.lognorm(1.2, scale=50),
        stats.uniform(20, 80),
        stats.triang(0.3, 10, 100),
        stats.pareto(1.5, scale=30),
        stats.logistic(80, 10),
    ],
)
@pytest.mark.parametrize("q", [0, 15, 64.5, 400])
def test_shortage_against_quadrature(frozen, q):
    low, high = frozen.support()
    area = quad(frozen.sf, max(q, low), max(q, high))[0] + max(low - q, 0)
    assert evaluate(BREAD, frozen, q).shortage == approx(area, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("frozen", [stats.nbinom(3, 0.1), stats.zipf(3), stats.binom(30, 0.5, 4)])
def test_discrete_waste_against_a_sum(frozen):
    values = np.arange(21)
    assert evaluate(BREAD, frozen, 20).waste == approx((20 - values) @ frozen.pmf(values))


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: critical_fractile(BREAD, stats.cauchy(50)), "mean"),
        (lambda: critical_fractile(BREAD, stats.poisson), "parameters"),
    ],
)
def test_bad_input_names_its_cause(call, words):
    with pytest.raises(InputError, match=words):
        call()
