"""Fonts for names that matplotlib's own cannot draw, such as those in Chinese or Japanese."""

from functools import cache

from matplotlib import font_manager, rcParams

from .._core.checks import warn

_BOX = "\N{WHITE SQUARE}"


def drawable(text: str) -> str:
    """Return the text with a box for each character that no font has, and say what to install."""
    if not (missing := [c for c in _unusual(text) if not _family(c)]):
        return text
    warn(
        f'No font on this computer can draw "{text}" in a plot. Install one that can, such as '
        "Noto Sans CJK for Chinese, Japanese or Korean, and restart the kernel."
    )
    return text.translate(dict.fromkeys(map(ord, missing), _BOX))


def families(text: str) -> list[str]:
    """The usual font, and then any that the text needs besides."""
    more = dict.fromkeys(filter(None, map(_family, _unusual(text))))
    return [*rcParams["font.family"], *more]


def _unusual(text: str) -> list[str]:
    if text.isascii():
        return []
    usual = _characters(font_manager.findfont(font_manager.FontProperties()))
    return [c for c in text if c.isprintable() and ord(c) not in usual]


@cache
def _family(character: str) -> str | None:
    for path in _system_fonts():
        if ord(character) in _characters(path):
            font_manager.fontManager.addfont(path)  # matplotlib's list may be older than the font
            return font_manager.get_font(path).family_name
    return None


@cache
def _system_fonts() -> list[str]:
    return sorted(font_manager.findSystemFonts())


@cache
def _characters(path: str) -> frozenset[int]:
    """A last-resort font has only boxes, and a bitmap font of emoji cannot be scaled."""
    try:
        font = font_manager.get_font(path)
    except (OSError, RuntimeError):
        return frozenset()
    usable = font.scalable and "lastresort" not in font.family_name.lower().replace(" ", "")
    return frozenset(font.get_charmap() if usable else ())
