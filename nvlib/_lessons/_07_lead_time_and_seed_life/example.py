"""The seed company's offers. The numbers are illustrative."""

from ..._core.checks import column

MONTHS, FORECAST_SD = (3, 4, 5, 6), column("sd", [100, 130, 170, 220])
DISCOUNTS = column("discount", [0, 0.02, 0.035, 0.04])
