"""What the points of a written question's mark scheme are worth."""

import re

from ..._core.checks import InputError

_WORTH = r"(\d+(?:[.,]\d+)?) (?:mark|point)s?"
_OWN_MARKS = re.compile(rf"[(\[]{_WORTH}[)\]]|^\W*{_WORTH}\W*:", re.IGNORECASE)


def shares(scheme: list[str], most: float) -> list[float]:
    """What each point is worth. Those that do not say share what the others leave.

    >>> shares(["The two costs (2 marks)", "The ratio", "The order"], 3)
    [2.0, 0.5, 0.5]
    """
    matches = [_OWN_MARKS.search(" ".join(point.split())) for point in scheme]
    own = [float((m[1] or m[2]).replace(",", ".")) if m else None for m in matches]
    for point, worth in zip(scheme, own, strict=True):
        if worth and 0 < most < worth:  # a question that was set to 0 keeps its scheme
            raise InputError(
                f'The scheme\'s point "{point}" is worth {worth:g}, and the whole question only '
                f"{most:g}. Change one of them."
            )
    left = max(most - sum(filter(None, own)), 0)
    return [left / own.count(None) if worth is None else worth for worth in own]
