"""Runs in the browser's Python. A package that was not loaded at the start comes when imported."""

import io
import sys
import sysconfig
from collections.abc import Callable
from hashlib import sha256
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any
from zipfile import ZipFile


class OnDemand:
    """Python asks this finder last, so it hears only of modules that are not installed."""

    def __init__(self, entries: Any, download: Callable[..., Any], miss: Callable[[], None]):
        self.entries = {name: entry for entry in entries.to_py() for name in entry["imports"]}
        self.download, self.miss = download, miss
        sys.meta_path.append(self)

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if not (entry := self.entries.get(name)):
            return None
        wheel = self.download(entry["file_name"]).to_bytes()
        if sha256(wheel).hexdigest() != entry["sha256"]:
            self.miss()
            raise ImportError(f"{name} could not be downloaded. Check your connection.")
        ZipFile(io.BytesIO(wheel)).extractall(sysconfig.get_path("purelib"))
        PathFinder.invalidate_caches()
        return PathFinder.find_spec(name)
