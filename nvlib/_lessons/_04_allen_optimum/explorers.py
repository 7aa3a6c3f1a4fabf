"""The explorers of lessons 03 and 04, on Allen's farm."""

from functools import lru_cache
from typing import Any

import numpy as np

from ... import plots
from ..._core.demand import Normal
from ..._models.examples import FARM
from ..._models.farm.model import Farm, Plan
from ..._widgets.controls import slider
from ..._widgets.explorer import Explorer
from ..._widgets.readout import dollars

_CAUSES = ("Lost sales", "Over-planting", "Excess supply", "Excess rate")
_STORIES = (
    "Region 1: the crop is too small, and the harvest is too slow even for that.",
    "Region 2: the crop is big enough, but the harvest is too slow to meet demand.",
    "Region 3: demand is met, spare crates are picked, and more stay in the field.",
    "Region 4: everything is picked with time to spare, and there is too much of it.",
    "Region 5: everything is picked with time to spare, and there is too little of it.",
)


def region_planes() -> Explorer:
    """The three planes and five regions in three dimensions, with sliders that turn them."""

    def draw(ax: Any, s: Any) -> str:
        plots.region_planes(s.turn, s.tilt, ax=ax)
        return f"Seen from a turn of {s.turn}° and a tilt of {s.tilt}°."

    controls = {
        "turn": slider("Turn (degrees)", 25, -180, 180, 5),
        "tilt": slider("Tilt (degrees)", 55, -10, 80, 5),
    }
    alt = "Blue, green and red planes cut the box of season, yield and demand into five regions"
    return Explorer(draw, controls, alt, panels=(1,), height=4.4)


def one_season() -> Explorer:
    """Set one season's yield, length and demand, and see its region and each named cost."""
    acres, rate = FARM.risk_free

    def draw(left: Any, right: Any, s: Any) -> Any:
        season = (acres, rate, s.crop_yield, s.season, s.demand)
        meet = (s.demand / rate, s.demand / acres)
        plots.region_slice(meet, (s.season, s.crop_yield), ax=left, xlim=(0, 40), ylim=(0, 400))
        costs = np.array(list(FARM.season_costs(*season).values()))
        _cause_bars(right, costs, "Cost ($1,000)", (0, 1050))
        facts = {
            "Crop X": f"{acres * s.crop_yield:,.0f}",
            "Capacity H": f"{rate * s.season:,.0f}",
            "Demand D": f"{s.demand:,}",
            "Opportunity cost": dollars(costs.sum()),
        }
        return facts, _STORIES[FARM.region(*season) - 1]

    controls = {
        "crop_yield": slider("Yield Y (crates an acre)", 240, 80, 320, 5),
        "season": slider("Season length L (days)", 16, 8, 34),
        "demand": slider("Demand D (crates)", 100_000, 50_000, 150_000, 1000),
    }
    alt = "One season on the map of five regions, and its cost by cause"
    return Explorer(draw, controls, alt, panels=(1.5, 1))


def many_seasons() -> Explorer:
    """Thousands of seasons coloured by region, with the exact probabilities, as the plan moves."""
    crop_yield, length, demand = seasons = FARM.sample(3000, seed=3)

    def draw(left: Any, right: Any, s: Any) -> Any:
        regions = FARM.region(s.acres, s.rate, *seasons)
        spare = (s.rate * length - demand) / 1000, (s.acres * crop_yield - demand) / 1000
        plots.region_seasons(*spare, regions, reach=130, ax=left)
        plots.bars(
            range(1, 6),
            {"Exact": 100 * FARM.region_probabilities(s.acres, s.rate)},
            points={"Simulated": (np.bincount(regions, minlength=6)[1:] / 30, np.arange(5))},
            ax=right,
            xlabel="Probability (%)",
            ylabel="Region",
            xlim=(0, 100),
        )
        chances = enumerate(FARM.region_probabilities(s.acres, s.rate), 1)
        facts = {f"Region {region}": f"{chance:.1%}" for region, chance in chances}
        return {**facts, "Expected cost": dollars(FARM.expected_cost(s.acres, s.rate))}

    controls = {
        "acres": slider("Acres Q", 500, 250, 800, 10),
        "rate": slider("Rate R (crates a day)", 5000, 2500, 8000, 100),
    }
    alt = "3,000 seasons coloured by region, and each region's probability"
    return Explorer(draw, controls, alt, panels=(1.5, 1), height=3.9)


def farm_plan() -> Explorer:
    """The cost surface and the best plan, with sliders for the prices and the three spreads."""
    hats = np.linspace(0, 2, 41)

    def draw(left: Any, right: Any, s: Any) -> Any:
        farm, best = _solve(**vars(s))
        q0, r0 = farm.risk_free
        gap = (farm.expected_cost(q0 * hats, r0 * hats[:, None]) - best.cost) / 1000
        plots.surface(
            q0 * hats,
            r0 * hats,
            gap,
            bands=(5, 25, 100),
            band_label="Within ${:g}k",
            points={"Best": (best.acres, best.rate), "Risk-free": (q0, r0)},
            ax=left,
            xlabel="Acres Q",
            ylabel="Rate R (crates a day)",
        )
        causes = np.array(list(farm.cost_by_cause(best.acres, best.rate).values()))
        _cause_bars(right, causes, "Expected cost ($1,000)", (-100, 410), values="")
        gain = f"Excess supply earns {dollars(-causes[2])} here: salvage pays more than picking."
        return _plan_facts(farm, best), gain if causes[2] < -0.5 else ""

    alt = "Expected cost over acres and rate with the best plan marked, and its cost by cause"
    return Explorer(draw, _farm_controls(), alt, panels=(1.7, 1), height=3.8)


def farm_profit() -> Explorer:
    """Expected profit along acres and along rate, through the best plan."""
    hats = np.linspace(0, 2.2, 67)

    def draw(left: Any, right: Any, s: Any) -> Any:
        farm, best = _solve(**vars(s))
        q0, r0 = farm.risk_free
        cuts = (
            (left, q0, best.acres, farm.expected_profit(q0 * hats, best.rate), "Acres Q"),
            (right, r0, best.rate, farm.expected_profit(best.acres, r0 * hats), "Rate R"),
        )
        for ax, usual, chosen, profits, name in cuts:
            plots.curves(
                usual * hats,
                {"": profits / 1000},
                points={"Best": (chosen, best.profit / 1000)},
                marks={"Risk-free": usual},
                ax=ax,
                xlabel=name + (" (best rate)" if ax is left else " (crates a day, best acres)"),
                ylabel="Expected profit ($1,000)",
                xlim=(0, usual * hats[-1]),
                ylim=(-200, 1000),
            )
        return _plan_facts(farm, best)

    alt = "Expected profit along acres and along rate, through the best plan"
    return Explorer(draw, _farm_controls(), alt, height=3.2)


def _farm_controls() -> dict[str, Any]:
    return {
        "price": slider("Price p ($ a crate)", 10.0, 5.0, 13.0, 0.1),
        "salvage": slider("Salvage v ($ a crate)", 1.0, -3.0, 4.9, 0.1),
        "planting_cost": slider("Growing cP ($ a crate)", 3.0, 2.0, 5.0, 0.1),
        "harvest_cost": slider("Harvest cR ($ a crate)", 2.0, 1.0, 4.0, 0.1),
        "k_y": slider("Yield kY (sd/mean)", 0.15, 0.0, 0.4, 0.01),
        "k_l": slider("Length kL (sd/mean)", 0.25, 0.0, 0.4, 0.01),
        "k_d": slider("Demand kD (sd/mean)", 0.2, 0.0, 0.4, 0.01),
        "link": slider("Yield–length correlation", 0.0, -0.9, 0.9, 0.1),
    }


@lru_cache(maxsize=64)
def _solve(k_y: float, k_l: float, k_d: float, link: float, **prices: float) -> tuple[Farm, Plan]:
    farm = Farm(
        **prices,
        crop_yield=Normal(200, 200 * k_y),
        season=Normal(20, 20 * k_l),
        demand=Normal(100_000, 100_000 * k_d),
        correlation=[[1, link, 0], [link, 1, 0], [0, 0, 1]],
    )
    return farm, farm.best_plan()


def _plan_facts(farm: Farm, best: Plan) -> Any:
    facts = {
        "Best acres": f"{best.acres:,.0f}",
        "Best rate": f"{best.rate:,.0f}",
        "Expected cost": dollars(best.cost),
        "Expected profit": dollars(best.profit),
        "Gain over risk-free": dollars(farm.expected_cost(*farm.risk_free) - best.cost),
    }
    return facts, "" if best.acres else "No plan covers the cost of the risk. Plant nothing."


def _cause_bars(
    ax: Any, costs: np.ndarray, label: str, reach: tuple[float, float], values: str = "{:,.0f}"
) -> None:
    plots.bars(_CAUSES, {"": costs / 1000}, values=values, ax=ax, xlabel=label, xlim=reach)
