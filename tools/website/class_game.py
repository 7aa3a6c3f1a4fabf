"""The ordering game's own page, and the links between it and the lessons."""

from pathlib import Path

from nvlib._teaching.game.game_page import game_page

from .fetch import BuildError

_ONWARD = (
    '<p><a href="notebooks/01_seed_cooperative.html">Lesson 01</a> shows how to find the best '
    "order.</p>\n"
)
_LINK = (
    '<p class="nv-live"><a href="../game.html">Play the game now</a> '
    "<span>It opens at once, and works on a phone.</span></p>\n"
)


def add_game(site: Path) -> None:
    (game := site / "game.html").write_bytes(game_page().encode("utf-8"))
    _insert(game, _ONWARD, before='<button id="again">')
    _insert(site / "notebooks" / "00_ordering_game.html", _LINK, before='<p class="nv-live">')


def _insert(path: Path, html: str, before: str) -> None:
    page = path.read_text(encoding="utf-8")
    if before not in page:
        raise BuildError(f"{path.name} has no {before} to put a link before.")
    path.write_bytes(page.replace(before, html + before, 1).encode("utf-8"))
