"""The memory that a hub and its students hold. It adds Linux accounts for a while."""

import os
from typing import Any

from tests.browser.lab import open_browser
from tests.hub.machine import open_hub, run_notebook

from .measure import heading, row

LESSONS = ("01_seed_cooperative", "04_allen_optimum", "12_your_own_data")


def main() -> None:
    if not os.environ.get("NVLIB_TEST_HUB"):
        print("\nThe hub's part adds Linux accounts. To run it, set NVLIB_TEST_HUB, as root.")
        return
    with (
        open_browser() as browser,
        open_hub(browser) as hub,
        hub.student(hub.ben) as ben,
        hub.student(hub.ada) as ada,
    ):
        run_notebook(ben, f"{LESSONS[0]}.ipynb")  # so that libraries are shared, as in a class
        heading("Memory", "Own MB", "With shared libraries")
        row("The hub and its proxy", *megabytes(hub, "root"))
        row("A student, logged in", *megabytes(hub, hub.ada))
        for lesson in LESSONS:
            run_notebook(ada, f"{lesson}.ipynb")
            row(f"... and running {lesson[:2]}", *megabytes(hub, hub.ada))


def megabytes(hub: Any, name: str) -> tuple[int, int]:
    held = [process.memory_full_info() for process in hub.processes(name)]
    return sum(one.uss for one in held) // 10**6, sum(one.rss for one in held) // 10**6
