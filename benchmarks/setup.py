"""From a fresh copy to a running JupyterLab: with uv, and with pip alone."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from .measure import duration, heading, row

ROOT = Path(__file__).resolve().parents[1]
# Asking for a uv that does not exist leaves the work to pip.
INSTALLERS = {"uv": "pass", "pip": "environment.UV = 'uv==0'"}
START = "import run; from tools import environment; {}; run.main(['--version'])"


def main() -> None:
    heading("First start, empty caches", "Time", "Lines printed")
    times = []
    for name, choice in INSTALLERS.items():
        with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            copy = Path(scratch, "clone")
            shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "my-course"))
            caches = {
                cache: str(Path(scratch, cache)) for cache in ("PIP_CACHE_DIR", "UV_CACHE_DIR")
            }
            command, start = [sys.executable, "-c", START.format(choice)], perf_counter()
            said = subprocess.check_output(command, cwd=copy, env={**os.environ, **caches})
            times.append(perf_counter() - start)
            row(name, duration(times[-1]), len(said.splitlines()))
    row("uv's share of pip's time", f"{times[0] / times[1]:.2f}", "")
