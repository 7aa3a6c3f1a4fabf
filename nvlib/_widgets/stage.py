"""A kept figure that redraws only its data while its axes hold still."""

import io
from base64 import b64encode
from collections.abc import Callable, Sequence
from typing import Any

from PIL import Image

from ..plots._canvas import DENSITY, DPI, FONT, INK, WIDTH, new_axes, small_png

# A frame takes a third of the time to encode as JPEG that it does as PNG. At this quality, with
# colour at full resolution, the loss cannot be seen at the size that the page shows.
_JPEG = {"quality": 90, "subsampling": 0}
# Beyond three times the usual pixels, the eye sees no more and a frame is too slow.
_MOST_DENSITY = 3


class Stage:
    """Runs ordinary matplotlib drawing code, and returns the result as a picture.

    Ticks, labels and legends take most of matplotlib's time. They are kept as a backdrop, which
    is drawn again only when a limit or a label has changed.
    """

    def __init__(self, widths: Sequence[float], height: float) -> None:
        self._axes: list[Any] = new_axes(widths, height)
        self._dpi: float = DENSITY * DPI
        self._canvas: Any = self._axes[0].figure.canvas
        self._backdrop: Any = None
        self._drawn_for: Any = None
        self.backdrops = 0

    def set_width(self, pixels: int) -> bool:
        """Draw this wide from the next picture on, and return whether that is a change.

        Pixels that the screen cannot show would only slow every frame.
        """
        before, self._dpi = self._dpi, min(max(pixels / WIDTH, DPI), _MOST_DENSITY * DPI)
        return self._dpi != before

    def render(self, draw: Callable[..., Any]) -> tuple[bytes, Any]:
        """Call `draw(*axes)`, and return the picture and whatever `draw` returned."""
        try:
            result = draw(*self._axes)
            self._paint()
        finally:
            for ax in self._axes:
                for artist in _data(ax):
                    artist.remove()
                ax.containers.clear()
                ax.relim()
                ax.set_autoscale_on(True)
                ax.set_prop_cycle(None)
        return self.frame(), result

    def frame(self) -> bytes:
        """The last picture as a JPEG in a data URL, which Chromium shows sooner than a blob."""
        file = io.BytesIO()
        self._pixels().save(file, "jpeg", **_JPEG)
        return b"data:image/jpeg;base64," + b64encode(file.getvalue())

    def still(self) -> bytes:
        """The last picture as a PNG."""
        return small_png(self._pixels())

    def _pixels(self) -> Image.Image:
        pixels = (self._canvas if self.backdrops else _waiting()).buffer_rgba()
        height, width, _ = pixels.shape
        return Image.frombuffer("RGBX", (width, height), pixels, "raw", "RGBX", 0, 1)

    def _paint(self) -> None:
        artists = [artist for ax in self._axes for artist in _data(ax)]
        furniture = [self._dpi, *map(_furniture, self._axes)]
        if furniture == self._drawn_for:
            self._canvas.restore_region(self._backdrop)
        else:
            for artist in artists:
                artist.set(animated=True, in_layout=False)
            for ax in self._axes:  # the layout must not depend on what was drawn before
                ax.set_position(ax.get_subplotspec().get_position(ax.figure))
                ax.set_in_layout(True)
            self._canvas.figure.set_dpi(self._dpi)
            self._canvas.draw()
            self._backdrop = self._canvas.copy_from_bbox(self._canvas.figure.bbox)
            self._drawn_for = furniture
            self.backdrops += 1
        renderer = self._canvas.get_renderer()
        for artist in sorted(artists, key=lambda artist: artist.get_zorder()):
            artist.draw(renderer)


def _waiting() -> Any:
    """A canvas to show until the entries first make a picture."""
    (ax,) = new_axes(height=0.8)
    ax.set_axis_off()
    words = "The picture will appear when the entries are complete."
    ax.text(0.5, 0.5, words, ha="center", va="center", fontsize=FONT, color=INK)
    figure: Any = ax.figure
    figure.set_dpi(DENSITY * DPI)
    figure.canvas.draw()
    return figure.canvas


def _data(ax: Any) -> list[Any]:
    return [*ax.images, *ax.collections, *ax.patches, *ax.lines, *ax.texts, *ax.artists]


def _furniture(ax: Any) -> tuple[Any, ...]:
    ticks = [
        axis.major.formatter.format_ticks(axis.major.locator()) for axis in (ax.xaxis, ax.yaxis)
    ]
    titles = (ax.get_title(), ax.get_title("left"), ax.get_xlabel(), ax.get_ylabel())
    legend = [text.get_text() for text in ax.get_legend().get_texts()] if ax.get_legend() else []
    return ax.get_xlim(), ax.get_ylim(), ticks, titles, legend
