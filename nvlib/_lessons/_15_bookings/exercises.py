"""Answers and usual mistakes for lesson 15."""

from scipy.stats import nbinom

from ..._problems.judging import UPSIDE_DOWN, Exercise
from ..shared_steps import normal_order
from .example import exact_bookings, shortcut_bookings

_REFUND = "The refund only hands back what the extra booking paid. It is not part of the overage."
_ONLY_EXTRA = "Those are the extra bookings. Add the places that there are."

EXERCISES = {
    "booking_table": Exercise(
        (0.3, 18),
        0.0051,
        "Price one booking too few and one too many. Then add up the chances to reach the ratio.",
        {
            _REFUND: (60 / 260, 17),
            "The voucher comes on top of the refund, so take nothing off it.": (60 / 140, 18),
            UPSIDE_DOWN: (0.7, 19),
            _ONLY_EXTRA: (0.3, 2),
            "The ratio is right. Between two rows of the table, take the larger.": (0.3, 17),
        },
        parts=("Critical ratio", "Bookings in all"),
    ),
    "booking_normal": Exercise(
        300 + normal_order(150, 250, 25, 8),
        0.65,
        "Find the ratio and its z. The extra bookings are the mean no-shows plus z sds.",
        {
            _REFUND: 300 + normal_order(150, 400, 25, 8),
            "A ratio below one half has a negative z. Check the sign, and which cost is on top.": (
                300 + normal_order(250, 150, 25, 8)
            ),
            _ONLY_EXTRA: normal_order(150, 250, 25, 8),
            "That covers the mean no-shows. The two mistakes do not cost the same here.": 325,
        },
    ),
    "booking_exact": Exercise(
        exact_bookings,
        0.01,
        "Keep adding a booking while the next one gains something, and return the total.",
        {
            "That is the shortcut. The extra bookings may fail to show too.": shortcut_bookings,
            "The next passenger costs you the bump only if they show up.": (
                lambda seats, fare, bump, show: seats + nbinom.ppf(fare / bump, seats, show)
            ),
            _ONLY_EXTRA: lambda seats, *rest: exact_bookings(seats, *rest) - seats,
            "That is too many. The plane is already full when the shows equal the seats.": (
                lambda seats, *rest: exact_bookings(seats + 1, *rest)
            ),
        },
        cases=((150, 200, 600, 0.92), (40, 90, 250, 0.7), (300, 120, 900, 0.85)),
    ),
    "booking_promise": Exercise(
        157,
        0.01,
        "For each number of bookings, find the chance that more than 150 show up.",
        {
            "That breaks the promise, though only just. Stay at 5% or under.": 158,
            "You can take one more. Nobody is bumped when exactly 150 show up.": 156,
            _ONLY_EXTRA: 7,
            "That earns the most, but it bumps someone far more often than promised.": 162,
        },
    ),
    "booking_limit": Exercise(
        120 - normal_order(72, 168, 45, 15),
        0.9,
        "Find the protection level first. The booking limit is the rest of the rooms.",
        {
            "That is the protection level. How many rooms does it leave to sell cheaply?": (
                normal_order(72, 168, 45, 15)
            ),
            UPSIDE_DOWN: 120 - normal_order(168, 72, 45, 15),
            "A room too few loses only the difference, as it was still sold cheaply.": (
                120 - normal_order(240, 168, 45, 15)
            ),
            "That protects the mean. The two mistakes do not cost the same here.": 75,
        },
    ),
}
