"""Working an explorer as a user would, without a browser."""

import base64
import re

import ipywidgets as w
import pandas as pd

from nvlib._widgets.controls import Inbox


def offered(widget, name):
    links = (
        re.search(rf'download="{name}" href=".*?,(.*?)"', h.value) for h in find(widget, w.HTML)
    )
    return next((base64.b64decode(link[1]) for link in links if link), None)


def send(widget, content):
    file = {
        "name": "<i>.csv",
        "type": "",
        "size": 0,
        "content": memoryview(content),
        "last_modified": pd.Timestamp.now(),
    }
    find(widget, w.FileUpload)[0].value = (file,)


def find(widget, kind):
    if isinstance(widget, Inbox):  # a user cannot see it
        return []
    found = [widget] if isinstance(widget, kind) else []
    return found + [one for child in getattr(widget, "children", ()) for one in find(child, kind)]


def press(explorer, label):
    next(button for button in find(explorer, w.Button) if button.description == label).click()


def shown(explorer):
    return bytes(explorer._image.value), re.sub(r"[\d.]+ ms", "", explorer._readout.value)


def spans(explorer, **settings):
    """The last panel's x and y limits, and the extent of what was drawn in it."""
    draw, seen = explorer._draw, []

    def spy(*arguments):
        readout, ax = draw(*arguments), arguments[-2]
        seen.extend([ax.get_xlim(), ax.get_ylim(), ax.dataLim.frozen()])
        return readout

    explorer._draw = spy
    explorer.set(**settings)
    explorer._draw = draw
    return seen
