"""The base of every explorer: controls, a picture that follows them, and a readout."""

import threading
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import ipywidgets as w
from traitlets import Unicode

from .._core.checks import InputError, cautions
from ..plots._canvas import HEIGHT
from .controls import panel
from .readout import STYLE, notice, to_html
from .stage import Stage

# JupyterLab may deliver widget messages on other threads, and matplotlib is not thread-safe.
_DRAWING = threading.RLock()


class _Image(w.Image):
    # The browser's side of ipywidgets 8 fails on a tooltip unless the widget has a description.
    description = Unicode("").tag(sync=True)


class Explorer(w.VBox):
    """Calls `draw(*axes, settings)` whenever a control changes.

    `settings` has each control's value under its name. `draw` plots on the axes, one for each of
    the `panels` (relative widths), and returns the readout: a sentence, a dict of headline
    figures, a list of dicts for a table, or a tuple of these. If it raises InputError, the
    message appears under the controls and the last good picture stays. `alt` describes the picture.
    """

    def __init__(
        self,
        draw: Callable[..., Any],
        controls: Mapping[str, Any],
        alt: str,
        panels: Sequence[float] = (1, 1),
        height: float = HEIGHT,
    ) -> None:
        self.controls = dict(controls)
        self._draw, self._alt, self._stage = draw, alt, Stage(panels, height)
        self._paused = False
        self._notice, self._readout = w.HTML(), w.HTML()
        self._image = _Image(format="png", tooltip=alt)
        style = w.HTML(STYLE, layout={"display": "none"})
        parts = [style, panel(self.controls.values()), self._notice, self._image, self._readout]
        super().__init__(parts)
        self.add_class("nv-explorer")
        for control in self.controls.values():
            control.observe(self._refresh, "value")
        self._refresh()

    def set(self, **values: Any) -> None:
        """Move the named controls, and draw once."""
        if unknown := values.keys() - self.controls.keys():
            raise InputError(f"No control is named {unknown.pop()}. Use {list(self.controls)}.")
        self._paused = True
        try:
            for name, value in values.items():
                self.controls[name].value = value
        finally:
            self._paused = False
            self._refresh()

    def _refresh(self, _: Any = None) -> None:
        # Drawing inside the handler keeps the kernel busy, and ipywidgets holds back all but the
        # newest slider value until it is idle. That is why a drag leaves no backlog.
        if self._paused:
            return
        with _DRAWING:
            settings = SimpleNamespace(**{name: c.value for name, c in self.controls.items()})
            try:
                with cautions() as notes:
                    picture, readout = self._stage.render(lambda *axes: self._draw(*axes, settings))
            except InputError as error:
                self._notice.value = notice(error)
                return
            self._image.value = picture
            self._readout.value = to_html(readout)
            self._notice.value = notice(*notes)

    def __repr__(self) -> str:
        return f"<Explorer: {getattr(self, '_alt', '')}>"

    def _repr_mimebundle_(self, **keywords: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Add the picture, which shows wherever the widget cannot."""
        bundle = super()._repr_mimebundle_(**keywords)
        bundle["text/plain"] = repr(self)
        if self._image.value:
            bundle["image/png"] = b64encode(self._image.value).decode()
        return bundle, {"image/png": {"alt": self._alt}}
