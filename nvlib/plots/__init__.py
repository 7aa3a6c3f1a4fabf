"""The lessons' pictures.

Every function takes finished results and an optional matplotlib `ax`, and returns a Picture.
Most also take `title`, `xlabel`, `ylabel`, `xlim` and `ylim`.
"""

from ._canvas import Picture
from ._charts import bars, curves, histogram, scatter, surface
from ._farm import region_planes, region_seasons, region_slice
from ._orders import density, profit_curve, supply_chain

__all__ = [
    "Picture",
    "bars",
    "curves",
    "density",
    "histogram",
    "profit_curve",
    "region_planes",
    "region_seasons",
    "region_slice",
    "scatter",
    "supply_chain",
    "surface",
]
