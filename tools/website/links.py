"""Finding the book's links that lead nowhere."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.ids: set[str | None] = {""}
        self.links: list[str] = []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.ids |= {value for name, value in attrs if name == "id"}
        self.links += [value for name, value in attrs if name in ("href", "src") and value]


def dead_links(site: Path) -> list[str]:
    """A link from the server's root counts as dead, since the site may stand under a sub-path."""
    site = site.resolve()
    paths = (
        p for p in site.rglob("*.html") if not {"live", "_static"} & set(p.relative_to(site).parts)
    )
    pages = {path: _Page(path) for path in paths}

    def is_dead(path: Path, link: str) -> bool:
        parts = urlsplit(link)
        if parts.scheme or parts.netloc:
            return False
        target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
        opened = [site / "live" / "files" / name for name in parse_qs(parts.query).get("path", [])]
        if not target.is_relative_to(site) or not all(p.exists() for p in [target, *opened]):
            return True
        return target in pages and unquote(parts.fragment) not in pages[target].ids

    return [
        f"{path.relative_to(site).as_posix()}: {link}"
        for path, page in pages.items()
        for link in dict.fromkeys(page.links)
        if is_dead(path, link)
    ]
