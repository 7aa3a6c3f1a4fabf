"""Lesson 01's table of crops."""

from typing import Any

import numpy as np
import pandas as pd

from ... import plots
from ..._core.newsvendor import evaluate
from ..._models.products import COLUMNS, best_orders, costs_and_demand, with_salvage
from ..._tables.lists import read_draft
from ..._widgets.memory import Memory
from ..._widgets.readout import dollars
from ..._widgets.table import Table, TableExplorer
from ..._widgets.table_files import add_files
from ..._workspace.course import load_data
from ...plots._canvas import room_for, short
from ..captions import on_a_loss

_HEADINGS = {
    "name": "Crop Name",
    "cost": "Unit Cost ($)",
    "price": "Sell Price ($)",
    "salvage": "Salvage ($)",
    "mean": "Avg Demand",
    "sd": "Std Dev",
}
_MOST_DRAWN = 8


def crop_table(crops: pd.DataFrame | None = None) -> TableExplorer:
    """Edit a table of crops, and see each crop's best order and profit curve.

    Parameters
    ----------
    crops
        The table to start with, with the columns name, cost, price, salvage,
        mean and sd. With no salvage column, salvage is 0. By default, the
        lesson's crops.

    Returns
    -------
    Explorer
        It shows itself when it is the last line of a cell. Its `table` holds
        the crops as you have edited them.

    Examples
    --------
    >>> from nvlib import explorers
    >>> explorers.crop_table()
    <Explorer: ...>
    """
    own = crops is not None
    crops = load_data("crops") if crops is None else with_salvage(pd.DataFrame(crops))
    costs_and_demand(crops)
    table = Table(_HEADINGS, crops[list(COLUMNS)].itertuples(index=False), "crop", most=100)
    add_files(table, "crops.csv", lambda file: read_draft(file, COLUMNS))
    table.remember(Memory("crops", table.value if own else None))

    def draw(left: Any, right: Any, _: Any) -> Any:
        frame = table.frame
        costs, demand, best = best_orders(frame)
        usual = evaluate(costs, demand, demand.mean)
        # Numbering keeps two long names apart after they are shortened.
        names = [f"{i}. {short(name, 15)}" for i, name in enumerate(frame["name"][:_MOST_DRAWN], 1)]
        drawn = slice(len(names))
        lengths = {"Best order": best.quantity[drawn], "Mean demand": demand.mean[drawn]}
        title = f"First {_MOST_DRAWN} crops" if len(frame) > _MOST_DRAWN else ""
        values = "{:,.0f}" if len(names) <= 6 else ""
        reach = (0, _round_up(1.28 * np.max(list(lengths.values()))))
        plots.bars(names, lengths, values=values, ax=left, xlabel="Bags", title=title, xlim=reach)
        # No order is a percentage of a mean of 0, so such a crop gets no star.
        starred = np.flatnonzero(demand.mean[drawn])
        peaks = 100 * best.quantity[starred] / demand.mean[starred], best.profit[starred]
        percents = np.linspace(0, room_for(peaks[0].max(initial=0), 200), 81)
        profits = evaluate(costs, demand, percents[:, None] / 100 * demand.mean).profit
        top = _round_up(best.profit[drawn].max() * 1.08)
        plots.curves(
            percents,
            dict(zip(names, profits.T, strict=False)),
            points={"Best order": peaks},
            ax=right,
            xlabel="Order (% of mean demand)",
            ylabel="Expected profit ($)",
            xlim=(0, percents[-1]),
            ylim=(room_for(best.profit[drawn].min(), -top / 8), top),
        )
        columns = np.array([best.quantity, best.quantity * costs.cost, best.profit, usual.profit])
        ratios = [f"{ratio:.3f}" for ratio in best.critical_ratio]
        rows = list(map(_crop_row, frame["name"], ratios, columns.T))
        return [*rows, _crop_row("Total", "", columns.sum(axis=1))], on_a_loss(best.profit.min())

    alt = "Each crop's best order beside its mean demand, and each crop's profit curve"
    return TableExplorer(draw, {"table": table}, alt, panels=(1, 1.25))


def _round_up(value: float) -> float:
    """A round axis limit, so that a small edit leaves the axes where they were."""
    unit = 10 ** np.floor(np.log10(max(value, 1)))
    return float(np.ceil(max(value, 1) / unit) * unit)


def _crop_row(name: str, ratio: str, numbers: np.ndarray) -> dict[str, str]:
    order, outlay, profit, usual = numbers
    return {
        "Crop": name,
        "Critical ratio": ratio,
        "Order Q* (bags)": f"{order:,.0f}",
        "Total cost": dollars(outlay),
        "Expected profit": dollars(profit),
        "Ordering the mean": dollars(usual),
        "Gain": dollars(profit - usual),
    }
