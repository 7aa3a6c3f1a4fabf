"""The debrief of a whole class, from its result codes."""

from pathlib import Path
from typing import Any

import ipywidgets as w
import numpy as np
from traitlets import List

from ... import plots
from ..._core.checks import InputError
from ..._tables.opening import Source
from ..._widgets.controls import choice, row, set_shown
from ..._widgets.explorer import Explorer
from ..._widgets.readout import dollars, notice
from ..._widgets.upload import Upload
from .class_results import Entry, entries_in, groups_in, simulated_class, sort_out, text_of
from .game import DEMAND, FEWEST, MOST, MOST_LOAVES, ROUNDS

_TOP, _MOST_NAMED = 5, 30
# A form's export holds names and addresses, which must not reach the projector.
_MASK = "<style>.nv-masked textarea { -webkit-text-security: disc; resize: none; }</style>"


class _Inbox(w.VBox):
    """`value` has the entries in the pasted text, and then those in the latest file."""

    value: Any = List()

    def __init__(self) -> None:
        hint = "Paste result codes (they stay hidden)"
        self.box = w.Textarea(placeholder=hint, rows=1, layout={"flex": "1 1 260px"})
        self.box.add_class("nv-masked").observe(self._read, "value")
        self.upload = Upload("Upload a file", self._take)
        self.group = choice("Game", []).add_class("nv-wide")
        self._in_file: list[Entry] = []
        super().__init__([row(self.box, self.upload, w.HTML(_MASK)), self.upload.progress])
        self.add_class("nv-wide")
        set_shown(self.group, False)

    def load(self, name: str, source: Source) -> None:
        if not (entries := entries_in(text_of(source), name)):
            raise InputError(f"There is no result code in {name}. Each code starts with LOAF1.")
        self._in_file = entries
        self._read()

    def _take(self, name: str, content: bytes) -> None:
        try:
            self.load(name, content)
        except InputError as error:
            self.upload.progress.value = notice(error)

    def _read(self, _: Any = None) -> None:
        entries = entries_in(self.box.value) + self._in_file
        codeless = self.box.value.strip() and len(entries) == len(self._in_file)
        missing = "There is no result code in the pasted text. Each code starts with LOAF1."
        self.upload.progress.value = notice(missing if codeless else "")
        groups = groups_in(entries)
        if groups != list(self.group.options):
            self.group.options = groups
            self.group.value = groups[0] if groups else None
        set_shown(self.group, len(groups) > 1)
        self.value = entries


def class_debrief(results: Source = "") -> Explorer:
    """Show a class how it played the ordering game.

    Parameters
    ----------
    results
        Any text with the players' result codes in it, or a file such as a
        form's export: its path, its bytes or the open file. Codes can also be
        pasted or uploaded afterward. With none, a simulated class is shown.

    Returns
    -------
    Explorer
        It shows itself when it is the last line of a cell. It names the codes
        that are damaged, repeated, replayed or from other settings.

    Examples
    --------
    >>> from nvlib import explorers
    >>> explorers.class_debrief()
    <Explorer: ...>
    """
    is_file = not isinstance(results, str) or _names_a_file(results)
    if isinstance(results, str) and results.strip() and not is_file and not entries_in(results):
        raise InputError(
            f"results is {results[:60]!r}, which is not a file and holds no result code. "
            "Each code starts with LOAF1."
        )
    inbox = _Inbox()
    if is_file:
        inbox.load("the file", results)
    else:
        inbox.box.value = results
    example = entries_in(simulated_class())

    def draw(left: Any, right: Any, s: Any) -> Any:
        entries = s.results or example
        groups = groups_in(entries) or [""]
        group = s.game if s.game in groups else groups[0]
        players, remarks = sort_out(entries, group, s.replays)
        # Below the picture, which a long list would otherwise push off the projector.
        notes = [f"{why} ({len(who)}): {_listed(who, s.names)}." for why, who in remarks.items()]
        if not players:
            for ax in (left, right):
                plots.curves([], {}, ax=ax, title="No result to show")
            return "No result can be counted yet.", *notes
        chart, figures = _VIEWS[s.view]
        for i, (ax, name) in enumerate(zip((left, right), ROUNDS, strict=True)):
            chart(players, i, ax=ax, title=name if s.results else f"{name}, a simulated class")
        who = f"Codes found: {len(entries)}. Players: {len(players)}. {group}."
        if not s.results:
            who = f"A simulated class of {len(players)}. Paste result codes to see your own."
        return figures(players, s.names), who, *notes

    controls = {
        "results": inbox,
        "view": choice("Show", list(_VIEWS)),
        "names": w.Checkbox(description="Show names", indent=False),
        "replays": w.Checkbox(description="Count replays", indent=False),
        "game": inbox.group,
    }
    alt = "A class's orders and habits in each round, against mean demand and the best order"
    return Explorer(draw, controls, alt, height=3.1)


def _names_a_file(text: str) -> bool:
    try:
        return Path(text).expanduser().is_file()
    except (OSError, RuntimeError):  # too long for a name, or it starts with ~ and no user's name
        return False


def _label(entry: Entry, names: bool) -> str:
    name = entry.game.name.strip() if entry.game and names else ""
    return name or f"Player {entry.tag}"


def _listed(entries: list[Entry], names: bool) -> str:
    named = [f"{_label(e, names)} on {e.place}" if e.game else e.place for e in entries]
    more = f", and {len(named) - _MOST_NAMED} more" if len(named) > _MOST_NAMED else ""
    return ", ".join(named[:_MOST_NAMED]) + more


def _scores(players: list[Entry], score: str) -> np.ndarray:
    """Return one of a review's figures, with a row for each round and a column for each player."""
    return np.array([[getattr(seen, score) for seen in player.reviews] for player in players]).T


def _orders(players: list[Entry], i: int) -> np.ndarray:
    return np.array([np.reshape(p.game.orders, (2, -1))[i] for p in players if p.game])


def _targets(players: list[Entry], i: int) -> dict[str, float]:
    return {"Best order": players[0].reviews[i].best, "Mean demand": DEMAND.mean}


def _draw_orders(players: list[Entry], i: int, **frame: Any) -> None:
    orders = _orders(players, i)
    day = np.arange(1, orders.shape[1] + 1)
    quartiles = np.quantile(orders, [0.25, 0.75], axis=0)
    day_by_day = np.vstack([quartiles, orders.mean(axis=0)])
    frame["ax"].fill_between(day, *quartiles, alpha=0.25, lw=0, label="Middle half")
    frame |= {"xlabel": "Day", "ylabel": "Order (loaves)"}
    frame["ylim"] = min(FEWEST, day_by_day.min()) - 2, max(MOST, day_by_day.max()) + 2
    plots.curves(day, {"Class average": orders.mean(axis=0)}, levels=_targets(players, i), **frame)


def _draw_pull(players: list[Entry], i: int, **frame: Any) -> None:
    frame |= {"xlabel": "A player's average order (loaves)", "ylabel": "Players (%)"}
    averages, bins = _orders(players, i).mean(axis=1), np.arange(-2.5, MOST_LOAVES + 5, 5)
    plots.histogram({"Players": averages}, bins=bins, marks=_targets(players, i), **frame)


def _draw_chasing(players: list[Entry], i: int, **frame: Any) -> None:
    chase, clear = _scores(players, "chase")[i], _scores(players, "chased")[i]
    average = _orders(players, i).mean(axis=1)
    groups = {"No clear sign": ~clear, "Clear chasing": clear}
    dots = {name: (chase[these], average[these]) for name, these in groups.items()}
    frame |= {"xlabel": "Chasing score", "ylabel": "Average order"}
    plots.scatter(dots, marks={"No chasing": 0}, **frame)


def _draw_rankings(players: list[Entry], i: int, **frame: Any) -> None:
    judgement, earned = _scores(players, "judgement")[i], _scores(players, "earned")[i]
    firsts = {"Best judgement": judgement.argmax(), "Most profit": earned.argmax()}
    points = {name: (judgement[who], earned[who]) for name, who in firsts.items()}
    frame |= {"xlabel": "Judgement in this round ($)", "ylabel": "Profit ($)"}
    plots.scatter({"": (judgement, earned)}, points=points, **frame)


def _habits(players: list[Entry], _: bool) -> list[dict[str, str]]:
    pull, pulled, chased = (_scores(players, score) for score in ("pull", "pulled", "chased"))
    return [
        {
            "Round": name,
            "Best order": f"{players[0].reviews[i].best:.0f}",
            "Average order": f"{_orders(players, i).mean():.1f}",
            "Pull to the mean": f"{pull[i].mean():z.0%}",
            "Clearly pulled": f"{pulled[i].sum()} of {len(players)}",
            "Clearly chased": f"{chased[i].sum()} of {len(players)}",
        }
        for i, name in enumerate(ROUNDS)
    ]


def _chasers(players: list[Entry], names: bool) -> list[dict[str, str]]:
    rows = []
    scores = zip(ROUNDS, _scores(players, "chase"), _scores(players, "chased"), strict=True)
    for name, chase, clear in scores:
        most = [who for who in np.argsort(-chase, kind="stable") if clear[who]][:_TOP]
        listed = ", ".join(f"{_label(players[who], names)} ({chase[who]:.2f})" for who in most)
        share = f"{clear.sum()} of {len(players)}"
        rows.append({"Round": name, "Clearly chased": share, "Highest scores": listed or "Nobody"})
    return rows


def _rankings(players: list[Entry], names: bool) -> list[dict[str, str]]:
    """Both rounds together. Equal scores share a rank."""
    judgement, profit = (_scores(players, s).sum(axis=0).round(6) for s in ("judgement", "earned"))

    def rank(scores: np.ndarray, who: int) -> int:
        return 1 + (scores > scores[who]).sum()

    tops = (np.argsort(-scores, kind="stable")[:_TOP] for scores in (judgement, profit))
    return [
        {
            "By judgement": f"{rank(judgement, wise)}. {_label(players[wise], names)}",
            "Judgement, both rounds": dollars(judgement[wise]),
            "By profit": f"{rank(profit, rich)}. {_label(players[rich], names)}",
            "Profit": dollars(profit[rich]),
            "Their rank by judgement": str(rank(judgement, rich)),
        }
        for wise, rich in zip(*tops, strict=True)
    ]


_VIEWS = {
    "Orders": (_draw_orders, _habits),
    "Pull to the mean": (_draw_pull, _habits),
    "Chasing": (_draw_chasing, _chasers),
    "Rankings": (_draw_rankings, _rankings),
}
