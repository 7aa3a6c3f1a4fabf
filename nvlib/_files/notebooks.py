"""Notebooks from other people's machines."""

import json
from pathlib import Path
from typing import Any

from nbformat.v4 import to_notebook

from .._core.checks import InputError
from .grid import read_bytes


def read_notebook(path: Path) -> Any:
    """Return a notebook whose cells all have a type, text and metadata."""
    content = read_bytes(path)
    try:
        notebook = to_notebook(json.loads(content))  # json finds the encoding and any mark
        for cell in notebook.cells:
            cell.source.encode("utf-8"), cell.cell_type.lower()
            str(cell.metadata.get("nbgrader", {}).get("grade_id"))
    except (ValueError, AttributeError, KeyError, TypeError, RecursionError):
        raise InputError(f"{path.name} is not a Jupyter notebook, or is damaged.") from None
    return notebook
