"""The kinds of problem in lessons 14, 15, 17 and 18."""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, log, sqrt
from typing import Any

from scipy.special import ndtr, ndtri

from .._core.as_demand import as_demand
from .._core.demand import Normal
from .._core.newsvendor import critical_fractile, evaluate
from . import stories
from .dice import Dice
from .judging import UPSIDE_DOWN
from .problem import Figures, Problem, Step
from .steps import OVER, RATIO, TWO_PLACES, UNDER, bell, cost_steps, costs_of, order_step, z_step
from .z_tables import loss, z_for_chance

_BEST, _LEVEL = "Best quantity", "Order-up-to level"


def stock_on_hand(dice: Dice) -> Problem:
    story, said = dice.common.choice([stories.plain, stories.goodwill])(dice), bell(dice)
    mean, sd, cu, co = said.demand.mean, said.demand.sd, story.underage, story.overage
    costs = costs_of(story)
    best = critical_fractile(costs, said.demand)
    z = z_step(best.critical_ratio)
    z_held = round(z.shown - dice.randint(9, 16) / 10, 1)
    held = round(mean + z_held * sd)
    saving = evaluate(costs, said.demand, held).mismatch_cost - best.mismatch_cost
    # The fee is well below the saving or well above it, so that rounding never decides.
    fee = 50 * max(round(saving * dice.choice([0.4, 0.5, 0.6, 1.4, 1.6]) / 50), 1)

    def gain(f: Figures) -> float:
        at_level, at_held = loss((f[_LEVEL] - mean) / sd), loss(z_held)
        return (f[UNDER] + f[OVER]) * sd * (at_held - at_level) - f[OVER] * (f[_LEVEL] - held) - fee

    level = order_step(_LEVEL, said.demand, z, best.quantity)
    units, entries = level.shown - held, (round(loss(z_held), 4), round(loss(z.shown), 4))
    steps = [
        *cost_steps(story),
        z,
        level,
        Step(
            "Units, if it orders",
            best.quantity - held,
            level.tolerance,
            f"{level.shown:,.7g} − {held:,}",
            {"Take off the stock on hand.": best.quantity},
            lambda f: f[_LEVEL] - held,
            units,
        ),
        Step(
            "Gain, after the fee",
            saving - fee,
            0.006 * (cu + co) * sd + 1,
            f"The stock's z is {z_held}, and the level's is {z.shown}. The gain is (underage + "
            "overage) × sd × (the fall in L(z)) − overage × units − fee = "
            f"({cu} + {co}) × {sd:,.0f} × ({entries[0]} − {entries[1]}) "
            f"− {co} × {units:,.7g} − {fee:,}",
            {"The fee is forgotten.": saving, "Not every extra unit will sell.": cu * units - fee},
            gain,
            (cu + co) * sd * (entries[0] - entries[1]) - co * units - fee,
        ),
    ]
    ask = (
        f"It has {held:,} on hand already, and placing an order costs a fee of ${fee:,}. If it "
        "orders, how many should it order? How much does that add to its expected profit, after "
        "the fee? A gain below 0 means that it should not order."
    )
    given = story.given | said.given | {"On hand": held, "Order fee ($)": fee}
    text = f"{story.text} {said.text} {ask}"
    return Problem(text, steps, given, ["z", "loss"], said.demand, best.quantity)


@dataclass(frozen=True)
class _Shape:
    """A demand whose order and shortage have formulas. `workings` shows them for a ratio and Q."""

    text: str
    given: dict[str, float]
    demand: Any
    order: Callable[[float], float]
    shortage: Callable[[float], float]
    workings: Callable[[float, float], tuple[str, str]]
    tables: tuple[str, ...] = ()


def _uniform(dice: Dice) -> _Shape:
    from scipy.stats import uniform

    low, width = dice.randint(2, 20) * 50, dice.randint(4, 20) * 50
    high = low + width
    return _Shape(
        f"Demand is uniform, from {low:,} to {high:,}.",
        {"Lowest demand": low, "Highest demand": high},
        uniform(low, width),
        lambda r: low + r * width,
        lambda q: (high - q) ** 2 / (2 * width),
        lambda r, q: (f"{low:,} + {r} × {width:,}", f"({high:,} − {q:,.2f})² / (2 × {width:,})"),
    )


def _exponential(dice: Dice) -> _Shape:
    from scipy.stats import expon

    mean = dice.randint(4, 90) * 10
    return _Shape(
        f"Demand is exponential, with mean {mean:,}.",
        {"Mean": mean},
        expon(scale=mean),
        lambda r: -mean * log(1 - r),
        lambda q: mean * exp(-q / mean),
        lambda r, q: (f"−{mean} × ln(1 − {r})", f"{mean} × exp(−{q:,.2f} / {mean})"),
    )


def _triangular(dice: Dice) -> _Shape:
    """The mode is so low that the order is always above it, where one formula serves."""
    from scipy.stats import triang

    low, rise = dice.randint(2, 20) * 50, dice.randint(4, 15) * 10
    width = rise * dice.randint(6, 9)
    mode, high, fall = low + rise, low + width, width - rise
    return _Shape(
        f"Demand is triangular, from {low:,} to {high:,}, and {mode:,} is the most likely.",
        {"Lowest demand": low, "Most likely demand": mode, "Highest demand": high},
        triang(rise / width, low, width),
        lambda r: high - sqrt((1 - r) * width * fall),
        lambda q: (high - q) ** 3 / (3 * width * fall),
        lambda r, q: (
            f"{high:,} − √((1 − {r}) × {width:,} × {fall:,})",
            f"({high:,} − {q:,.2f})³ / (3 × {width:,} × {fall:,})",
        ),
    )


def _lognormal(dice: Dice) -> _Shape:
    from scipy.stats import lognorm

    nu, tau = dice.randint(50, 75) / 10, dice.choice([0.3, 0.4, 0.5, 0.6])
    mean = exp(nu + tau**2 / 2)

    def shortage(q: float) -> float:
        z = (log(q) - nu) / tau
        return mean * ndtr(tau - z) - q * ndtr(-z)

    def workings(r: float, q: float) -> tuple[str, str]:
        z = z_for_chance(r)
        return (
            f"exp({nu} + ({z:.2f}) × {tau})",
            f"{mean:,.2f} × Φ({tau - z:.2f}) − {q:,.2f} × Φ({-z:z.2f})",
        )

    return _Shape(
        f"Demand is lognormal: its natural log has mean {nu} and standard deviation {tau}.",
        {"Mean of the log": nu, "Standard deviation of the log": tau},
        lognorm(tau, scale=exp(nu)),
        lambda r: exp(nu + tau * z_for_chance(r)) if 0 < r < 1 else ndtri(r),
        shortage,
        workings,
        ("z",),
    )


def other_distributions(dice: Dice) -> Problem:
    story = dice.common.choice([stories.plain, stories.goodwill, stories.disposal])(dice)
    shape = dice.common.choice([_uniform, _exponential, _triangular, _lognormal])(dice)
    demand = as_demand(shape.demand)
    best = critical_fractile(costs_of(story), demand)
    ratio = round(best.critical_ratio, 4)
    order = round(shape.order(ratio), 2)
    # The ratio may have two places, and the order none.
    ends = [shape.order(best.critical_ratio + step) for step in (-TWO_PLACES, TWO_PLACES)]
    within = max(abs(end - best.quantity) for end in ends) + 1
    short_within = shape.shortage(best.quantity - within) - best.shortage + 0.51
    workings, mean = shape.workings(ratio, order), shape.demand.mean()
    steps = [
        *cost_steps(story),
        Step(
            _BEST,
            best.quantity,
            within,
            workings[0],
            {"That is the mean demand.": mean},
            lambda f: shape.order(f[RATIO]),
            order,
        ),
        Step(
            "Expected shortage",
            best.shortage,
            short_within,
            workings[1],
            {"That is the expected leftover.": best.waste},
            lambda f: shape.shortage(f[_BEST]),
            shape.shortage(order),
        ),
    ]
    text = f"{story.text} {shape.text} {story.ask} By how much will that fall short, on average?"
    return Problem(text, steps, story.given | shape.given, shape.tables, demand, best.quantity)


def buyback(dice: Dice) -> Problem:
    story, deal = stories.buyback(dice)
    said = bell(dice)
    best = critical_fractile(costs_of(story), said.demand)
    z, chain = z_step(best.critical_ratio), "The chain's ratio"
    price, wholesale, cost, salvage = deal
    ratio, margin = (price - cost) / (price - salvage), price - wholesale
    steps = [
        *cost_steps(story),
        z,
        order_step("The retailer's order", said.demand, z, best.quantity),
        Step(
            chain,
            ratio,
            TWO_PLACES,
            f"({price} − {cost}) / ({price} − {salvage})",
            {
                "The wholesale price stays inside the chain.": margin / (price - salvage),
                UPSIDE_DOWN: 1 - ratio,
            },
            by_hand=round(ratio, 4),
        ),
        Step(
            "Coordinating buyback",
            price - margin / ratio,
            margin / (ratio - TWO_PLACES) - margin / ratio + 0.051,
            f"{price} − {margin} / {ratio:.4f}",
            {
                "That is the loss on a leftover. Take it from the wholesale price.": margin / ratio
                - margin,
                "With a full refund, the retailer would order without limit.": wholesale,
            },
            lambda f: wholesale - f[UNDER] * (1 - f[chain]) / f[chain],
            price - margin / round(ratio, 4),
        ),
    ]
    text = f"{story.text} {said.text} {story.ask}"
    return Problem(text, steps, story.given | said.given, ["z"], said.demand, best.quantity)


def overbooking(dice: Dice) -> Problem:
    story, places = stories.bookings(dice)
    mean = dice.randint(places // 12, places // 7)
    sd = dice.randint(mean // 4, mean // 3)
    no_shows, extra = Normal(mean, sd), "Extra bookings"
    best = critical_fractile(costs_of(story), no_shows)
    z = z_step(best.critical_ratio)
    over = order_step(extra, no_shows, z, best.quantity)
    total = Step(
        "Bookings to accept",
        places + best.quantity,
        over.tolerance,
        f"{places} + {over.shown:g}, which may be rounded",
        {"Add the extra bookings. Do not take them off.": places - best.quantity},
        lambda f: places + f[extra],
        places + over.shown,
    )
    text = (
        f"{story.text} {story.need} is normal, with mean {mean} and standard deviation {sd}, "
        f"however many book. {story.ask}"
    )
    given = story.given | {"Mean": mean, "Standard deviation": sd}
    return Problem(
        text, [*cost_steps(story), z, over, total], given, ["z"], no_shows, best.quantity
    )
