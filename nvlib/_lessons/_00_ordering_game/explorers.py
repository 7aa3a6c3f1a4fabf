"""Lesson 00's explorers: the bread stall, and the debrief that follows it."""

import secrets
from typing import Any

import ipywidgets as w
import numpy as np
import pandas as pd
from traitlets import Bunch, HasTraits, Tuple

from ... import plots
from ..._core.checks import count
from ..._models.sampling import repeatable
from ..._tables.writing import csv_bytes
from ..._widgets.controls import button, choice, row, said, set_shown, slider, text_box
from ..._widgets.explorer import Explorer
from ..._widgets.memory import Memory
from ..._widgets.readout import dollars, download, notice, to_html
from ..._widgets.undo import State, Undo
from ..._workspace.running_cell import number_in_run, running_cell
from .game import (
    DAYS,
    DEMAND,
    LONGEST_NAME,
    MOST_LOAVES,
    ROUNDS,
    Review,
    Settings,
    example_orders,
    folded,
    game_days,
    review,
)
from .result_code import Played, write_code

_DAY = np.arange(1, DAYS + 1)
_BY_DAY: Any = {"xlabel": "Day", "ylabel": "Loaves", "xlim": (0.3, DAYS + 0.7), "ylim": (0, 145)}


class _Result(HasTraits):
    """`value` is a finished game's seed and orders. It is empty while the game goes on."""

    value: Any = Tuple()


# Each run of a cell makes a new stall. They share one result, which a debrief can follow.
_RESULTS: dict[tuple[str, int], _Result] = {}


def _result_of_this_cell() -> _Result:
    if (cell := running_cell()) is None:
        return _Result()
    return _RESULTS.setdefault((cell.id, number_in_run(cell, "stall")), _Result())


class _Stall(w.VBox):
    """The game's controls. `value` holds the orders placed so far, through both rounds.

    Undo moves between whole games. It never takes back a day, whose demand has been seen.
    """

    value: Any = Tuple()

    def __init__(self, code: str) -> None:
        self.code = text_box("Class code", code, "optional: the same days for all")
        self.order = slider("Today's order (loaves)", 0, 0, MOST_LOAVES).add_class("nv-wide")
        self.bake = button("Bake and open", self._bake).add_class("nv-once")
        self.bake.button_style = "primary"
        self._again = button("Reset", self._restart, "Start a new game")
        self._undo = Undo(self._go_to, "the last Reset")
        self._save, self._notice = w.HTML(), said()
        self._private = secrets.token_hex(8)
        self._showing, self.result = False, _result_of_this_cell()
        tools = row(self.bake, self._again, *self._undo.buttons, self._save)
        self.name = text_box("Your name", "", f"optional, up to {LONGEST_NAME} letters")
        self._for_class = w.HTML()
        self._hand_in = w.VBox([self.name, self._for_class])
        self._replay = False
        self._last_on: dict[str, str] = {}  # the latest game to see each class code's days
        super().__init__([tools, self._notice, self._hand_in])
        self._memory = Memory("game", code or None)
        self._memory.recall(self._recall)
        self.order.observe(self._update, "value")
        self.observe(self._keep, "value")
        self.code.observe(self._keep, "value")
        self.name.observe(self._keep, "value")
        self._offer()

    @property
    def seed(self) -> str:
        return self.code.value.strip() or self._private

    @property
    def days(self) -> np.ndarray:
        return game_days(self.seed)

    @property
    def over(self) -> bool:
        return len(self.value) == DAYS * len(ROUNDS)

    @property
    def result_code(self) -> str:
        serial = int(repeatable(1, "serial", self._private)[0] * 2**16)
        name, own_days = self.name.value.strip(), not self.code.value.strip()
        game = Played(
            Settings(), folded(self.seed), self.value, serial, name, own_days, self._replay
        )
        return write_code(game)

    @property
    def table(self) -> pd.DataFrame:
        rows = []
        for i, (order, demand) in enumerate(zip(self.value, self.days.flat, strict=False)):
            name, costs = list(ROUNDS.items())[i // DAYS]
            rows.append((name, i % DAYS + 1, order, demand, costs.profit(order, demand)))
        return pd.DataFrame(rows, columns=["round", "day", "order", "demand", "profit"])

    def _bake(self) -> None:
        if self.order.value and not self.over:  # clicks can arrive after the button is disabled
            code = folded(self.code.value)
            self._replay |= self._last_on.get(code, self._private) != self._private
            self._last_on[code] = self._private
            self.value += (self.order.value,)
            if len(self.value) % DAYS == 0:
                self.order.value = 0  # a new round must not start anchored on the last

    def _restart(self) -> None:
        if self.value:
            new = {"orders": (), "private": secrets.token_hex(8), "replay": False}
            self._undo.note(self._state() | new)
            self._go_to(self._undo.present)

    def _state(self) -> State:
        game = {"code": self.code.value, "private": self._private, "orders": self.value}
        return game | {"replay": self._replay}

    def _go_to(self, state: State) -> None:
        self._show(state)
        self._keep()

    def _show(self, state: State) -> None:
        self._showing = True
        try:
            if self.value == state["orders"]:
                self.value = ()  # or the same orders on other days would not be drawn
            self._private, self.code.value = state["private"], state["code"]
            self._replay, self.value = state["replay"], state["orders"]
            self.order.value = self.value[-1] if len(self.value) % DAYS else 0
        finally:
            self._showing = False

    def _recall(self, saved: State) -> None:
        self._undo.recall(_checked(saved), saved, _checked)
        self._show(self._undo.present)
        self.name.value = str(saved.get("name", ""))
        played = [state for state in self._undo.states[::-1] if state["orders"]]
        self._last_on = {folded(state["code"]): state["private"] for state in played}  # older files
        self._last_on |= dict(saved.get("last_on", {}))

    def _keep(self, _: Any = None) -> None:
        if not self._showing:
            self._undo.present = self._state()
            player = {"name": self.name.value, "last_on": self._last_on}
            self._memory.keep({**self._state(), **player, **self._undo.to_keep})
            self._offer()

    def _offer(self) -> None:
        content = csv_bytes(list(self.table), self.table.itertuples(index=False))
        self._save.value = download("Save", "game.csv", content) if self.value else ""
        self._notice.value = notice(self._memory.problem)
        self._for_class.value = _to_hand_in(self.result_code) if self.over else ""
        set_shown(self._hand_in, self.over)
        self._update()
        self.result.value = (self.seed, self.value) if self.over else ()

    def _update(self, _: Any = None) -> None:
        self.bake.disabled = self.over
        self.code.disabled, self._again.disabled = bool(self.value), not self.value


def _checked(saved: State) -> State:
    orders = tuple(count("order", order, high=MOST_LOAVES) for order in saved["orders"])
    count("days", len(orders), 0, DAYS * len(ROUNDS))
    game = {"code": str(saved["code"]), "private": str(saved["private"]), "orders": orders}
    return game | {"replay": bool(saved.get("replay"))}


def _to_hand_in(code: str) -> str:
    words = (
        f"Your result code, to copy for a class. It is not for marks. You are Player {code[-4:]}."
    )
    return f'{to_html(words)}<code style="user-select: all; word-break: break-all">{code}</code>'


class Game(Explorer):
    """The ordering game, whose `table` has a row for each day played."""

    @property
    def table(self) -> pd.DataFrame:
        return self.controls["played"].table


def ordering_game(code: str = "") -> Game:
    """Play the ordering game: twenty days at a high margin, then twenty at a low one.

    Parameters
    ----------
    code
        Any text. Players who use the same code get the same days of demand.

    Returns
    -------
    Explorer
        It shows itself when it is the last line of a cell. Its `table` has a
        row for each day played.

    Examples
    --------
    >>> from nvlib import explorers
    >>> explorers.ordering_game(code="monday class")
    <Explorer: ...>
    """
    stall = _Stall(str(code))

    def draw(left: Any, right: Any, s: Any) -> Any:
        # A finished round stays in view until the slider moves for the next.
        number = max(0, len(s.played) - (stall.over or not s.order)) // DAYS
        name, costs = list(ROUNDS.items())[number]
        orders = np.array(s.played[number * DAYS :][:DAYS], dtype=float)
        done = orders.size
        demand = stall.days[number, :done]
        profits = costs.profit(orders, demand) if done else orders
        frame = {"dots": {"Demand": (_DAY[:done], demand)}, **_BY_DAY}
        frame["points"] = {"Today": (done + 1, s.order)}
        title = f"Round {number + 1}: a loaf costs {dollars(costs.cost)}"
        plots.curves(_DAY[:done], {"Your orders": orders}, ax=left, title=title, **frame)
        frame = {"xlabel": "Day", "ylabel": "Profit ($)", "ylim": (-350, 370)}
        daily = {"": np.pad(profits, (0, DAYS - done))}
        plots.bars(_DAY, daily, upright=True, ax=right, title="Each day's profit", **frame)
        facts = {
            "Day": f"{min(done + 1, DAYS)} of {DAYS}",
            "A loaf costs": dollars(costs.cost),
            "It sells for": dollars(costs.price),
            "Profit this round": dollars(profits.sum()),
        }
        if not done:
            return facts, "Slide to your order, then press Bake and open."
        spare = orders[-1] - demand[-1]
        news = f"Day {done}: you baked {orders[-1]:.0f} and {demand[-1]:.0f} people came. "
        news += f"Thrown out: {max(spare, 0):.0f}. Turned away: {max(0, -spare):.0f}. "
        news += f"Profit: {dollars(profits[-1])}."
        if stall.over:
            return facts, news, "That is the game. Your debrief is below."
        if done == DAYS:
            return facts, news, "Now a loaf costs $3. Move the slider for round 2."
        return facts, news

    controls = {"order": stall.order, "played": stall, "code": stall.code}
    alt = "The stall's orders and demand so far, and each day's profit"
    return Game(draw, controls, alt, panels=(1.3, 1), height=3.1)


def game_debrief(game: Game | None = None) -> Explorer:
    """See what your orders in the ordering game show about how you decide.

    Parameters
    ----------
    game
        The result of `ordering_game`. Until that game is over, a simulated
        player's orders are shown instead. If the game's cell is run again, the
        debrief follows the new game.

    Returns
    -------
    Explorer
        It shows itself when it is the last line of a cell.

    Examples
    --------
    >>> from nvlib import explorers
    >>> game = explorers.ordering_game()
    >>> explorers.game_debrief(game)
    <Explorer: ...>
    """
    result = game.controls["played"].result if game else _Result()

    def draw(left: Any, right: Any, s: Any) -> Any:
        if result.value:
            seed, placed = result.value
            days, played, who = game_days(seed), np.reshape(placed, (-1, DAYS)), ""
        else:
            days = game_days("example")
            played, who = example_orders(days), ", a simulated player"
        rows = []
        for i, (ax, name) in enumerate(zip((left, right), ROUNDS, strict=True)):
            orders, demand = played[i], days[i]
            seen, title = review(ROUNDS[name], orders, demand), f"Round {i + 1}{who}"
            if s.view == "Orders":
                levels = {"Best order": seen.best, "Mean demand": DEMAND.mean}
                plots.curves(_DAY, {"Orders": orders}, levels=levels, ax=ax, title=title, **_BY_DAY)
            else:
                _draw_chase(ax, title, demand[:-1], np.diff(orders), seen.chase)
            rows.append(_review_row(f"{i + 1}, {name.lower()}", seen))
        return rows, "Finish both rounds, and your own orders will appear here." if who else ""

    controls = {"view": choice("Show", ["Orders", "Chasing"])}
    alt = "The orders in each round, against mean demand and the best order"
    debrief = _Debrief(draw, controls, alt, height=3.1)
    debrief.follow(result)
    return debrief


class _Debrief(Explorer):
    """Redraws when a game ends, or stops being over."""

    _result: _Result | None = None

    def follow(self, result: _Result) -> None:
        self._result = result
        result.observe(self._played, "value")

    def close(self) -> None:
        if self._result:
            self._result.unobserve(self._played, "value")
            self._result = None
        super().close()

    def _played(self, _: Any) -> None:
        self._refresh(Bunch(owner=self))  # as for a change of entries, so the still follows too


def _draw_chase(ax: Any, title: str, yesterday: Any, change: Any, slope: float) -> None:
    ends, reach = np.array([15, 125]), max(40, 1.1 * abs(change).max())
    plots.curves(
        ends,
        {"Fitted line": change.mean() + slope * (ends - yesterday.mean())},
        dots={"One day": (yesterday, change)},
        ax=ax,
        title=title,
        xlabel="Yesterday's demand",
        ylabel="Change in order",
        ylim=(-reach, reach),
    )


def _review_row(name: str, seen: Review) -> dict[str, str]:
    return {
        "Round": name,
        "Par": dollars(seen.par),
        "Judgement": dollars(seen.judgement),
        "Luck": dollars(seen.luck),
        "Earned": dollars(seen.earned),
        "Pull to the mean": f"{seen.pull:z.0%}, {'clear' if seen.pulled else 'no clear sign'}",
        "Chasing": f"{seen.chase:z.2f}, {'clear' if seen.chased else 'no clear sign'}",
    }
