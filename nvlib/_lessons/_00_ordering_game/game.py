"""The ordering game: its days, and what a player's orders show."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core.costs import Costs
from ..._core.demand import Scenarios
from ..._core.newsvendor import critical_fractile, evaluate
from ..._models.sampling import repeatable

DAYS, FEWEST, MOST = 20, 20, 120
DEMAND = Scenarios(np.arange(FEWEST, MOST + 1))
ROUNDS = {"High margin": Costs(price=4, cost=1), "Low margin": Costs(price=4, cost=3)}


def game_days(code: str) -> np.ndarray:
    """Return the demands, a row for each round. Case and spaces in the code do not matter."""
    shares = repeatable(len(ROUNDS) * DAYS, "game", "".join(code.casefold().split()))
    return FEWEST + np.floor(np.reshape(shares, (-1, DAYS)) * (MOST - FEWEST + 1))


def example_orders(days: np.ndarray) -> np.ndarray:
    """Simulate a player who aims between the mean and the best, and leans toward yesterday."""
    aims = [(critical_fractile(c, DEMAND).quantity + 2 * DEMAND.mean) / 3 for c in ROUNDS.values()]
    surprises = np.pad(days[:, :-1] - DEMAND.mean, ((0, 0), (1, 0)))
    whims = 12 * (np.reshape(repeatable(days.size, "whims"), days.shape) - 0.5)
    return np.round(np.array(aims)[:, None] + 0.3 * surprises + whims)


@dataclass(frozen=True)
class Review:
    """One round. earned = par + judgement + luck, where par is what the best order should earn.

    `pull` is the share of the way from the best order to the mean at which the average order
    lies. `chase` is the loaves added to an order for each extra loaf of yesterday's demand.
    `pulled` and `chased` say whether each is more than two standard errors above zero.
    """

    best: float
    earned: float
    par: float
    judgement: float
    luck: float
    pull: float
    pulled: bool
    chase: float
    chased: bool


def review(costs: Costs, orders: Any, days: np.ndarray) -> Review:
    orders, best = np.asarray(orders, dtype=float), critical_fractile(costs, DEMAND)
    earned, par = costs.profit(orders, days).sum(), best.profit * orders.size
    deserved = evaluate(costs, DEMAND, orders).profit.sum()
    pulls = (orders - best.quantity) / (DEMAND.mean - best.quantity)
    pulled = pulls.mean() > max(2 * pulls.std(ddof=1) / np.sqrt(pulls.size), 0.1)
    # Against yesterday's demand, not yesterday's miss: the miss holds yesterday's order, as the
    # change does, and so would convict a player who ordered at random.
    change, yesterday = np.diff(orders), days[:-1] - days[:-1].mean()
    chase = yesterday @ change / (yesterday @ yesterday)
    rest = change - change.mean() - chase * yesterday
    error = np.sqrt(rest @ rest / (rest.size - 2) / (yesterday @ yesterday))
    parts = (best.quantity, earned, par, deserved - par, earned - deserved)
    return Review(*parts, pulls.mean(), bool(pulled), chase, bool(chase > 2 * error))
