"""The long run of a Markov chain, and the best choices in one.

`moves` is a sparse matrix of the chances of each next state. The method is relative value
iteration: M. L. Puterman (1994), Markov Decision Processes, chapter 8.
"""

from typing import Any

import numpy as np

from ..._core.checks import warn

# Each round goes only this share of the way, so that stock which runs in a cycle settles too.
_STEP = 0.8
# The lessons' shelves settle within a few hundred rounds.
_MOST_ROUNDS = 20_000
# These are some thousand times the rounding of a day's profit, and of a probability.
_VALUES_SETTLED, _SHARES_SETTLED = 1e-12, 1e-13
# Choices that differ by less than the values' remaining error are tied.
_TIED = 100 * _VALUES_SETTLED


def best_choices(moves: Any, profit: np.ndarray) -> np.ndarray:
    """Return the first of the best choices in each state.

    `profit` has a row a choice and a column a state. `moves` has a row for each of its entries.
    """
    value, scale = np.zeros(profit.shape[1]), abs(profit).max()
    for _ in range(_MOST_ROUNDS):
        worth = profit + (moves @ value).reshape(profit.shape)
        gain = worth.max(axis=0) - value
        if np.ptp(gain) <= _VALUES_SETTLED * scale:  # every state now gains the same each day
            break
        value += _STEP * (gain - gain[0])
    else:
        warn(f"The policy did not settle in {_MOST_ROUNDS:,} rounds. It may not be the best.")
    return (worth >= worth.max(axis=0) - _TIED * scale).argmax(axis=0)


def long_run_shares(moves: Any) -> np.ndarray:
    """Return the share of days spent in each state, starting from the first."""
    arrivals, shares = moves.T.tocsr(), np.zeros(moves.shape[0])
    shares[0] = 1
    for _ in range(_MOST_ROUNDS):
        change = arrivals @ shares - shares
        if abs(change).max() < _SHARES_SETTLED:
            break
        shares += _STEP * change
    else:
        warn(f"The daily averages did not settle in {_MOST_ROUNDS:,} rounds, so they are rough.")
    return shares
