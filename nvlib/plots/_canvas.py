"""What every picture shares: colours, axes, labels, and how it shows in a notebook."""

from __future__ import annotations

import io
import math
from base64 import b64encode
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator
from matplotlib.transforms import ScaledTranslation
from PIL import Image

from ._fonts import drawable, families

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PINK, SKY, GREY, INK = "#CC79A7", "#56B4E9", "#767676", "#222222"
COLOURS = (BLUE, ORANGE, GREEN, PINK, SKY, RED, GREY, INK)
DASHES = ("-", "--", "-.", ":", (0, (6, 1)), (0, (3, 1, 1, 1, 1, 1)), (0, (2, 2)), (0, (8, 3)))
HATCHES = ("", "//", "..", "xx", "\\\\", "--", "oo", "++")
_POINTS = (("*", RED, 17), ("o", INK, 8), ("D", PINK, 8), ("s", GREY, 8))
_ON_THE_STAR = 5  # the size of a point that fits inside the star
_POINT_LAYER = 5  # above all else that is drawn
_RULES = ((RED, "-"), (INK, "--"), (GREY, ":"), (PINK, "-."))
FONT = 12
WIDTH, HEIGHT, DPI = 9.0, 3.5, 100
# Pixels drawn across each pixel of the page, as a high-density screen has.
DENSITY = 2
#: Marks a legend that `finish` made, and keeps up to date.
OUR_LEGEND = "nvlib legend"
_LONGEST_YLABEL = 26  # characters that fit beside the axes on one line
_MANY_DOTS = 300  # this many would hide the lines
# In inches: a legend entry's sample with its gaps, one letter, and the room beside the axes.
_SAMPLE, _LETTER, _MARGIN = 0.52, 0.082, 0.6
# In inches: how far a legend drops to clear the axis label, or the tick labels alone.
_BELOW_LABEL, _BELOW_TICKS = 0.52, 0.28


class Frame(TypedDict, total=False):
    """The keywords that every plot function takes for the frame around its data.

    The last four map legend labels to what they mark: `points` to an (x, y), of which the first is
    a star; `dots` to many small (x, y); `marks` to an upright line's x; `levels` to a flat one's y.
    """

    title: str
    xlabel: str
    ylabel: str
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    points: Mapping[str, Any]
    dots: Mapping[str, Any]
    marks: Mapping[str, float]
    levels: Mapping[str, float]


class Picture:
    """A finished plot. It shows itself when it is the last line of a cell.

    Parameters
    ----------
    ax
        The matplotlib axes that hold the plot.

    Attributes
    ----------
    figure
        The matplotlib figure. `figure.savefig("plot.png")` saves it.
    alt
        A description for readers who cannot see the picture.

    Examples
    --------
    >>> from nvlib import plots
    >>> plots.curves([0, 1], {"Sales": [0, 5]}, title="Bread").alt
    'Bread. Sales'
    """

    def __init__(self, ax: Axes) -> None:
        self.ax = ax
        self.figure: Any = ax.figure

    @property
    def alt(self) -> str:
        """A description for readers who cannot see the picture."""
        ax, legend = self.ax, self.ax.get_legend()
        labels = [text.get_text() for text in legend.get_texts()] if legend else []
        scales = " against ".join(filter(None, [ax.get_ylabel(), ax.get_xlabel()]))
        parts = [str(ax.get_label()), ax.get_title("left"), scales, ", ".join(labels)]
        return ". ".join(filter(None, parts)).replace("\\$", "$").replace("\n", " ")

    def __repr__(self) -> str:
        return f"<Picture: {self.alt}>"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        full = io.BytesIO()
        # TIFF is not compressed, which saves time, as the picture is encoded again below.
        self.figure.savefig(full, format="tiff", dpi=DENSITY * DPI, facecolor="white")
        about = {"width": round(self.figure.get_figwidth() * DPI), "alt": self.alt}
        return {"image/png": b64encode(small_png(Image.open(full))).decode()}, {"image/png": about}


def small_png(image: Image.Image) -> bytes:
    """Encode a picture for storing in a notebook. A chart needs no more than a palette."""
    file = io.BytesIO()
    image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE).save(file, "png")
    return file.getvalue()


def new_axes(widths: Sequence[float] = (1,), height: float = HEIGHT) -> list[Axes]:
    """Return a row of axes on a white figure that pyplot does not track."""
    figure = Figure((WIDTH, height), DPI, facecolor="white", layout="constrained")
    FigureCanvasAgg(figure)
    return add_axes(figure, widths)


def add_axes(figure: Figure, widths: Sequence[float]) -> list[Axes]:
    row = list(figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0])
    for ax in row:
        ax.set_facecolor("white")
        ax.spines[["top", "right"]].set_visible(False)
        ax.spines[:].set_color(GREY)
        ax.tick_params(labelsize=FONT - 1, color=GREY, labelcolor=INK)
        ax.grid(color="#E8E8E8")
        ax.set_axisbelow(True)
        for axis, most in ((ax.xaxis, 3 + 6 // len(widths)), (ax.yaxis, 5)):
            axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(_tick))
    return row


def _tick(value: float, _: Any) -> str:
    return f"{round(value, 9):z,.8g}".replace("-", "\N{MINUS SIGN}")


def literal(text: object) -> str:
    """Return text that matplotlib shows as typed: no mathematics, and no hiding of `_names`."""
    shown = drawable(str(text)).replace("$", r"\$")
    return " " + shown if shown.startswith("_") else shown


def short(text: object, most: int = 24) -> str:
    """Return a name that fits in a legend or beside an axis."""
    return str(text) if len(str(text)) <= most else str(text)[: most - 1] + "…"


def pick(options: Sequence[Any], index: int) -> Any:
    return options[index % len(options)]


def area(ax: Axes, x: Any, y: Any, **style: Any) -> None:
    """Fill a shape. `ax.fill` walks every edge in Python, which can take most of a redraw."""
    corners = np.column_stack([x, y])
    ax.add_artist(Polygon(corners, **style))
    ax.update_datalim(corners)


def name_ticks(axis: Any, names: Sequence[object], at: Sequence[float] | None = None) -> None:
    """Label positions 0, 1, ... (or those in `at`) with names."""
    places = list(range(len(names)) if at is None else at)
    labels = dict(zip(places, (literal(short(name, 34)) for name in names), strict=True))
    if not (every := "".join(labels.values())).isascii():
        axis.set_tick_params(labelfontfamily=families(every))
    axis.set_major_locator(FixedLocator(places))
    axis.set_major_formatter(FuncFormatter(lambda place, _: labels.get(place, "")))


def finish(ax: Axes, frame: Frame, **defaults: Any) -> None:
    """Set the title, labels and limits, and put the legend below, where it hides no data."""
    settings = {**defaults, **frame}
    if unknown := settings.keys() - Frame.__annotations__.keys():
        raise TypeError(f"Unknown keyword {unknown.pop()!r} for a plot.")
    _annotate(ax, settings)
    if (title := literal(settings.get("title", ""))) != ax.get_title("left"):
        ax.set_title(title, loc="left", fontsize=FONT + 1, fontweight="bold", color=INK)
    for axis, key in ((ax.xaxis, "xlabel"), (ax.yaxis, "ylabel")):
        label = literal(settings.get(key, ""))
        label = _two_lines(label) if key == "ylabel" and len(label) > _LONGEST_YLABEL else label
        if label != axis.get_label_text():
            axis.set_label_text(label, fontsize=FONT, color=INK)
    if "xlim" in settings:
        ax.set_xlim(settings["xlim"])
    if "ylim" in settings:
        ax.set_ylim(settings["ylim"])
    _legend(ax)
    _uncover_points(ax)
    _choose_fonts(ax)


def room_for(value: float, limit: float) -> float:
    """Return an axis limit, doubled until it reaches `value`. Most settings never move it."""
    while value / limit > 1:
        limit *= 2
    return limit


def point_down(ax: Axes) -> None:
    """Turn each point below the axes into an arrow at their foot, with its name and its height.

    A very poor order can lose many times what the best one earns. Axes that reached down to it
    would flatten the part of the curve that matters.
    """
    foot, middle = ax.get_ylim()[0], np.mean(ax.get_xlim())
    for point in _points(ax):
        ((x, y),) = point.get_xydata()
        if y >= foot:
            continue
        point.set(ydata=[foot], marker="v", markersize=12, clip_on=False)
        ax.annotate(
            f"{point.get_label()}: {_tick(round(y), None)}",
            (x, foot),
            (-4 if x > middle else 4, 9),
            textcoords="offset points",
            ha="right" if x > middle else "left",
            fontsize=FONT - 1,
            color=INK,
            bbox={"fc": "white", "ec": "none", "alpha": 0.85, "pad": 1},
        )


def _uncover_points(ax: Axes) -> None:
    """Draw a point on the edge whole, and shrink one that would hide the star beneath it."""
    points = _points(ax)
    for point in points:
        point.set_clip_on(not _holds(ax, point))
    for point in points[1:]:
        if np.array_equal(point.get_xydata(), points[0].get_xydata()):
            point.set(markersize=_ON_THE_STAR, markeredgewidth=0)


def _points(ax: Axes) -> list[Any]:
    return [line for line in ax.lines if line.get_zorder() == _POINT_LAYER]


def _holds(ax: Axes, point: Any) -> bool:
    low, high = np.sort([ax.get_xlim(), ax.get_ylim()]).T
    places = point.get_xydata()
    return not ((places < low) | (places > high)).any()


def _choose_fonts(ax: Any) -> None:
    own = [child for child in ax.get_children() if isinstance(child, Text)]
    legend = ax.get_legend().get_texts() if ax.get_legend() else []
    for text in [*own, ax.xaxis.label, ax.yaxis.label, *legend]:
        if not text.get_text().isascii():
            text.set_fontfamily(families(text.get_text()))


def _annotate(ax: Axes, frame: Mapping[str, Any]) -> None:
    """Add the frame's marks, levels, dots and points."""
    rules: list[Any] = [(ax.axvline, *item) for item in frame.get("marks", {}).items()]
    rules += [(ax.axhline, *item) for item in frame.get("levels", {}).items()]
    for i, (rule, label, place) in enumerate(rules):
        colour, dash = pick(_RULES, i)
        rule(place, color=colour, ls=dash, lw=1.7, label=literal(label))
    for label, (x, y) in frame.get("dots", {}).items():
        few: Any = {"color": INK, "ms": 4.5, "zorder": 4}
        many: Any = {"color": GREY, "ms": 2.5, "zorder": 1.9}  # behind the lines, not hiding them
        ax.plot(x, y, "o", label=literal(label), **(few if len(x) < _MANY_DOTS else many))
    for i, (label, (x, y)) in enumerate(frame.get("points", {}).items()):
        shape, colour, size = pick(_POINTS, i)
        style = {"color": colour, "ms": size, "mec": "white", "mew": 0.8, "in_layout": False}
        ax.plot(x, y, shape, label=literal(label), zorder=_POINT_LAYER, **style)


def _two_lines(label: str) -> str:
    spaces = [i for i, character in enumerate(label) if character == " "]
    cut = min(spaces, key=lambda i: abs(2 * i - len(label)), default=len(label))
    return f"{label[:cut]}\n{label[cut + 1 :]}"


def _legend(ax: Any) -> None:
    handles, labels = ax.get_legend_handles_labels()
    old = ax.get_legend()
    if labels == ([text.get_text() for text in old.get_texts()] if old else []):
        return
    if not labels:
        old.remove()
        return
    spec = ax.get_subplotspec()
    widths = spec.get_gridspec().get_width_ratios() if spec else [1]
    inches = ax.figure.get_figwidth() * widths[spec.colspan.start if spec else 0] / sum(widths)
    for columns in range(len(labels), 0, -1):
        rows = math.ceil(len(labels) / columns)
        longest = [max(map(len, labels[i : i + rows])) for i in range(0, len(labels), rows)]
        if sum(_SAMPLE + _LETTER * n for n in longest) <= inches - _MARGIN:
            break
    if ax.get_xlabel():
        drop = _BELOW_LABEL
    elif ax.axison:
        drop = _BELOW_TICKS
    else:
        drop = 0
    legend = ax.legend(
        handles,
        labels,
        ncols=len(longest),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=ax.transAxes + ScaledTranslation(0, -drop, ax.figure.dpi_scale_trans),
        borderaxespad=0,
        frameon=False,
        fontsize=FONT - 1,
        labelcolor=INK,
        labelspacing=0.25,
        columnspacing=1.1,
        handlelength=1.7,
        handletextpad=0.5,
    )
    legend.set_gid(OUR_LEGEND)
