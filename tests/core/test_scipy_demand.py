import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.integrate import quad

from nvlib import (
    Costs,
    InputError,
    Mixture,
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


@pytest.mark.parametrize("loc", [0.1, 2.3, 7])
def test_a_shift_adds_its_margin(loc):
    plain = critical_fractile(BREAD, stats.poisson(20))
    for shifted in (
        stats.poisson(20, loc=loc),
        stats.poisson(20, loc),
        stats.poisson(mu=20, loc=loc),
    ):
        best = critical_fractile(BREAD, shifted)
        assert (best.quantity, best.profit) == approx(
            (plain.quantity + loc, plain.profit + 2.7 * loc)
        )


NEWER = {
    "normal": (lambda: stats.Normal(mu=100, sigma=20), stats.norm(100, 20)),
    "scaled": (lambda: stats.Normal() * 20 + 100, stats.norm(100, 20)),
    "binomial": (lambda: stats.Binomial(n=30, p=0.4), stats.binom(30, 0.4)),
    "poisson": (lambda: stats.make_distribution(stats.poisson)(mu=6), stats.poisson(6)),
    "gamma": (lambda: stats.make_distribution(stats.gamma)(a=4) * 18, stats.gamma(4, scale=18)),
    "uniform": (lambda: stats.Uniform(a=20, b=120), stats.uniform(20, 100)),
    "lognormal": (lambda: stats.exp(stats.Normal(mu=3, sigma=0.5)), stats.lognorm(0.5, 0, np.e**3)),
    "truncated": (
        lambda: stats.truncate(stats.Normal(mu=10, sigma=20), lb=0),
        stats.truncnorm(-0.5, np.inf, 10, 20),
    ),
    "mixture": (
        lambda: stats.Mixture([stats.Normal(mu=m, sigma=5) for m in (50, 90)], weights=[0.4, 0.6]),
        Mixture([stats.norm(50, 5), stats.norm(90, 5)], [0.4, 0.6]),
    ),
}


@pytest.mark.parametrize("name", NEWER)
def test_newer_distributions_agree_with_the_older(name):
    make, older = NEWER[name]
    assert vars(critical_fractile(BREAD, make())) == approx(vars(critical_fractile(BREAD, older)))


@pytest.mark.parametrize("wide", [stats.poisson(1e13), stats.poisson(1e30), stats.randint(0, 1e9)])
def test_too_many_values_are_refused_with_the_limit(wide):
    with pytest.raises(InputError, match="2,000,000 whole values"):
        critical_fractile(BREAD, wide)
