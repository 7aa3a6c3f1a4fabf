"""A kept figure that redraws only its data while its axes hold still."""

import struct
import zlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..plots._canvas import new_axes


class Stage:
    """Runs ordinary matplotlib drawing code, and returns the result as a PNG.

    Ticks, labels and legends take most of matplotlib's time. They are kept as a backdrop, which
    is drawn again only when a limit or a label has changed.
    """

    def __init__(self, widths: Sequence[float], height: float) -> None:
        self._axes: list[Any] = new_axes(widths, height)
        self._canvas: Any = self._axes[0].figure.canvas
        self._backdrop: Any = None
        self._drawn_for: Any = None
        self.backdrops = 0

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
        return _png(np.asarray(self._canvas.buffer_rgba())), result

    def _paint(self) -> None:
        artists = [artist for ax in self._axes for artist in _data(ax)]
        furniture = [_furniture(ax) for ax in self._axes]
        if furniture == self._drawn_for:
            self._canvas.restore_region(self._backdrop)
        else:
            for artist in artists:
                artist.set(animated=True, in_layout=False)
            for ax in self._axes:  # the layout must not depend on what was drawn before
                ax.set_position(ax.get_subplotspec().get_position(ax.figure))
                ax.set_in_layout(True)
            self._canvas.draw()
            self._backdrop = self._canvas.copy_from_bbox(self._canvas.figure.bbox)
            self._drawn_for = furniture
            self.backdrops += 1
        renderer = self._canvas.get_renderer()
        for artist in sorted(artists, key=lambda artist: artist.get_zorder()):
            artist.draw(renderer)


def _data(ax: Any) -> list[Any]:
    return [*ax.images, *ax.collections, *ax.patches, *ax.lines, *ax.texts, *ax.artists]


def _furniture(ax: Any) -> tuple[Any, ...]:
    ticks = [
        axis.major.formatter.format_ticks(axis.major.locator()) for axis in (ax.xaxis, ax.yaxis)
    ]
    titles = (ax.get_title(), ax.get_title("left"), ax.get_xlabel(), ax.get_ylabel())
    legend = [text.get_text() for text in ax.get_legend().get_texts()] if ax.get_legend() else []
    return ax.get_xlim(), ax.get_ylim(), ticks, titles, legend


def _png(pixels: np.ndarray) -> bytes:
    """Encode RGBA pixels. Trying no row filters makes this several times quicker than Pillow."""
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = pixels.reshape(height, -1)
    header = struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)
    chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(rows.data, 1), b"IEND")
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
