"""Estimating demand from sales, when some days sold out."""

from typing import Any

import numpy as np

from .._core.checks import InputError, column
from .._core.demand import Scenarios


def demand_from_sales(sales: Any, sold_out: Any) -> Scenarios:
    """Estimate demand by Kaplan and Meier's method, taking a sold-out day as "at least this".

    Weight that no later figure can place stays on the largest sale. If that day sold out, an
    order equal to it means "at least this much".

    >>> demand_from_sales([10, 20, 20, 30], [False, True, True, False]).quantile(0.5)
    30.0
    """
    from scipy.stats import CensoredData, ecdf

    sales, flags = column("sales", sales), np.ravel(sold_out)
    if flags.size != sales.size or not np.isin(flags, (0, 1)).all():
        raise InputError(f"sold_out must be True or False for each of the {sales.size} days.")
    out = flags.astype(bool)
    # SciPy's censored value means "more than", so step just below it to mean "at least".
    seen = CensoredData(sales[~out], right=np.nextafter(sales[out], -np.inf))
    levels = np.unique(sales)
    below = np.append(ecdf(seen).cdf.evaluate(levels[:-1]), 1)
    return Scenarios(levels, np.diff(below, prepend=0))
