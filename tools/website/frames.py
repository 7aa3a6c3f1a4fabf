"""The book's moving pictures, which each explorer draws for itself at build time."""

import io
from collections.abc import Sequence
from hashlib import sha256
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from nvlib import explorers
from nvlib._widgets.exact import SLIDERS

_PIXELS = 1350  # twice the width of one panel on a phone, or nearly twice that of the page
_WEBP: dict[str, Any] = {"quality": 75, "method": 2}  # slower methods save few bytes
# A panel takes at least this share of a picture's width. Anything narrower is a label or a key.
_NARROWEST = 0.22
# A gap narrower than this share of the width lies between two letters.
_LEAST_GAP = 0.004


def _steps(low: float, high: float, step: float) -> list[float]:
    values = (round(low + i * step, 6) for i in range(round((high - low) / step) + 1))
    return [value or 0 for value in values]  # never −0.0


#: The controls that each lesson's question asks about, and where they can stand. A control's own
#: start is always added, and an empty list is a whole menu. Each combination takes one frame.
ASKED: dict[str, dict[str, Sequence[Any]]] = {
    "one_crop": {"salvage": _steps(100, 230, 10), "sd": [120, 320]},
    "bread_shop": {"price": _steps(4, 5, 0.05)},
    "bread_order": {"order": _steps(70, 120, 1)},
    "region_planes": {"turn": _steps(-15, 95, 10), "tilt": [35]},
    "one_season": {"season": _steps(8, 34, 1)},
    "many_seasons": {"rate": _steps(2500, 8000, 500), "acres": [600]},
    "farm_plan": {"salvage": [*_steps(-3, 4.5, 0.5), 4.9]},
    "farm_profit": {"price": _steps(5, 10, 0.2)},
    "crop_limits": {"budget": _steps(0, 650_000, 25_000)},
    "grocer_shelf": {"shelf": _steps(0, 1200, 50)},
    "spring_weather": {"drought": _steps(10, 50, 10), "frost": _steps(20, 50, 10)},
    "crop_markets": {"volatility": _steps(0, 25, 1)},
    "lead_time": {"salvage": _steps(170, 225, 5), "sd": [400]},
    "seed_life": {"loss": _steps(5, 15, 0.5)},
    "supplier_terms": {"pack": [1, 24], "first_cost": _steps(1.55, 1.79, 0.02)},
    "shelf_life": {"picking": [], "life": []},
    "linked_loaves": {"correlation": _steps(-0.9, 0.9, 0.1)},
    "joint_orders": {"correlation": _steps(-0.9, 0.9, 0.3), "share": [20, 100]},
    "bakery_backtest": {"cost": _steps(1.4, 3.2, 0.2)},
    "sold_out_spiral": {"first": [40], "memory": _steps(1, 8, 1)},
    "service_targets": {"sd": _steps(100, 800, 25)},
    "buyback_deal": {"buyback": _steps(190, 238, 2), "wholesale": [244]},
    "revenue_deal": {"wholesale": _steps(100, 150, 5), "share": [50]},
    "overbooking": {"show": _steps(0.85, 0.98, 0.01), "bump": [1500]},
    "seat_protection": {"cheap": _steps(100, 320, 20), "sd": [6]},
    "cautious_corn": {"sd": [260], "penalty": _steps(0, 400, 40)},
    "corn_price": {"salvage": _steps(10, 220, 30), "noise": []},
    "reorder_rule": {"fee": [8000], "on_hand": _steps(1000, 1300, 20)},
    "demand_shapes": {"ratio": [*_steps(0.05, 0.95, 0.05), 0.66], "shape": ["Two humps"]},
    "case_offer": {"salvage": [80, 90, 100, 112, 130], "discount": [16], "minimum": [2700]},
}


def draw_frames(name: str, folder: Path) -> dict[str, Any]:
    """Write an explorer's frames, and describe them. The last control changes fastest."""
    explorer = getattr(explorers, name)()
    stops = {key: _stops(explorer.controls[key], asked) for key, asked in ASKED[name].items()}
    controls = [_described(explorer.controls[key], stops[key]) for key in stops]
    explorer._fit_screen(_PIXELS, at_once=True)
    folder.mkdir(parents=True, exist_ok=True)
    frames, inked = [], np.zeros(_PIXELS, dtype=bool)
    for values in product(*(one.values() for one in stops.values())):
        last = explorer._image.value
        explorer.set(**dict(zip(stops, values, strict=True)))
        picture = explorer._stage._pixels()
        inked |= inked_columns(picture)
        is_refused = explorer._image.value is last  # the picture and readout are then old ones
        readout = "" if is_refused else explorer._readout.value
        figures = explorer._notice.value + readout + explorer._settings()
        frames.append({"file": _write(picture, folder), "figures": figures, "refused": is_refused})
    explorer.close()
    return {"controls": controls, "frames": frames, "cuts": panel_cuts(inked)}


def _stops(control: Any, asked: Sequence[Any]) -> dict[str, Any]:
    """Each value that a control can take in the book, by the text that shows it."""
    if isinstance(control, SLIDERS):
        return {_shown(control, value): value for value in sorted({*asked, control.value})}
    options = zip(control._options_labels, control._options_values, strict=True)
    return {text: value for text, value in options if not asked or text in (*asked, control.label)}


def _shown(slider: Any, value: float) -> str:
    return format(value, slider.readout_format).replace("-", "\N{MINUS SIGN}")


def _described(control: Any, stops: dict[str, Any]) -> dict[str, Any]:
    return {
        "label": control.description,
        "stops": list(stops),
        "start": list(stops.values()).index(control.value),
        "isMenu": not isinstance(control, SLIDERS),
    }


def _write(picture: Image.Image, folder: Path) -> str:
    """A file is named by its content, so that no browser shows an old picture with new figures."""
    picture.save(file := io.BytesIO(), "webp", **_WEBP)
    name = f"{sha256(file.getvalue()).hexdigest()[:12]}.webp"
    (folder / name).write_bytes(file.getvalue())
    return name


def inked_columns(picture: Image.Image) -> Any:
    return np.asarray(picture.convert("L")).min(axis=0) < 250


def panel_cuts(inked: Any) -> list[float]:
    """Where a picture can be cut into panels with no harm, as shares of its width."""
    places = np.flatnonzero(inked) / len(inked)
    runs = np.split(places, np.flatnonzero(np.diff(places) > _LEAST_GAP) + 1)
    ends = [run[-1] for run in runs if run.size and run[-1] - run[0] > _NARROWEST]
    return [round(float(end) + _LEAST_GAP / 2, 4) for end in ends[:-1]]
