"""Who acts next. Given the same seed, times and events, it gives the same commands."""

import math
from collections.abc import Callable, Iterator
from datetime import UTC, date, datetime
from random import Random

from callmarket.messages import commands, events
from callmarket.messages.commands import Command
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.editions import FIRST, NEWEST
from callmarket.simulation import makers, takers
from callmarket.simulation.floor import Floor
from callmarket.simulation.product import MAKERS, TAKERS, missing_listings
from callmarket.simulation.quoting import Quoting
from callmarket.simulation.theory import Theory
from callmarket.simulation.view import View

_FAIR_VALUES_EVERY_MS = 30_000
_MOVE_EVERY_MS = 2_000


class Simulator:
    def __init__(self, view: View, seed: int, started_at: int, edition: int = NEWEST) -> None:
        """The view holds all that happened before the start."""
        self.view = view
        self._random = Random(seed)
        self._theory = Theory(view, self._random, _date_of(started_at))
        self._floor = Floor(view, self._theory, self._random, started_at)
        self._moved_at = started_at
        self._valued_at: dict[str, int] = {}
        self._unanswered: dict[str, None] = {}
        self._bad_trades: list[events.Trade] = []
        self._quoting = None if edition == FIRST else Quoting(self._floor)
        self._weights: dict[Callable[[Floor], Iterator[Command]], int] = {
            takers.trade: 40,
            takers.ask: 14,
            takers.combine: 3,
            takers.cross: 2,
            takers.mistype: 1,
            makers.indicate: 25,
            makers.follow_market if self._quoting is None else self._quoting.follow_market: 15,
        }

    @property
    def renews_at(self) -> float:
        """When `renewals` next has something to send, if the session is open."""
        return math.inf if self._quoting is None else self._quoting.renews_at

    def opening(self) -> list[Command]:
        """Set up what is missing, open the session, and pull an earlier run's orders."""
        view = self.view
        today = max(self._theory.today, view.trade_date or date.min)
        opening = list(missing_listings(view, today))
        if not view.is_open:
            opening.append(commands.OpenSession(product=view.product, trade_date=today))
        present = {order.participant for order in view.orders.values()}
        for trader in (*MAKERS, *TAKERS):
            if trader in present:
                opening.append(commands.CancelAll(**self._floor.sender(trader)))
        if self._quoting is not None:
            opening += self._quoting.protection()
        return opening

    def renewals(self, now: int) -> list[Command]:
        """The makers' signs of life that are due."""
        return [] if self._quoting is None else self._quoting.renewals(now)

    def observe(self, event: events.Event) -> None:
        self.view.observe(event)
        if event.product != self.view.product:
            return
        if self._quoting is not None:
            self._quoting.observe(event)
        if isinstance(event, events.QuoteRequested):
            self._unanswered[event.instrument] = None
        elif isinstance(event, events.Trade) and self._is_far_off(event):
            self._bad_trades.append(event)
        elif isinstance(event, events.InstrumentExpired):
            self._unanswered.pop(event.instrument, None)
            self._valued_at.pop(event.instrument, None)
        elif isinstance(event, events.SessionClosed):
            self._unanswered.clear()
            self._bad_trades.clear()

    def fair_values(self, now: int) -> list[Command]:
        """Move the index, and give the operator's values that are due."""
        self._theory.today = _date_of(now)
        while self._moved_at + _MOVE_EVERY_MS <= now:
            self._moved_at += _MOVE_EVERY_MS
            self._theory.move()
        due: list[Command] = []
        for instrument in [*self.view.options, *self.view.combinations]:
            if now < self._valued_at.get(instrument, 0) + _FAIR_VALUES_EVERY_MS:
                continue
            self._valued_at[instrument] = now
            if fair := self._theory.value(instrument):
                value, delta = map(format_decimal, fair)
                due.append(
                    commands.SetFairValue(
                        product=self.view.product, instrument=instrument, value=value, delta=delta
                    )
                )
        return due

    def turn(self) -> list[Command]:
        """One trader's move, which may be none. Nobody undoes what the desk has done."""
        view = self.view
        if not view.is_open or all(map(view.is_halted, view.options)):
            return []
        return [
            each
            for each in self._move()
            if getattr(each, "participant", None) not in view.suspended
        ]

    def _move(self) -> list[Command]:
        if self._bad_trades:
            trade = self._bad_trades.pop()
            sender = self._floor.sender(_resting_party(trade))
            return [commands.ReportTrade(**sender, trade=trade.trade)]
        if self._quoting is not None and (comeback := self._quoting.comeback()):
            return comeback
        if asked := self.view.trading(self._unanswered):
            del self._unanswered[asked[0]]
            return list(self._make_market(asked[0]))
        [action] = self._random.choices(list(self._weights), list(self._weights.values()))
        return list(action(self._floor))

    def _make_market(self, instrument: str) -> Iterator[Command]:
        if self._quoting is None:
            return makers.make_market(self._floor, instrument)
        return self._quoting.make_market(instrument)

    def _is_far_off(self, trade: events.Trade) -> bool:
        if _resting_party(trade) not in TAKERS or trade.instrument not in self.view.options:
            return False
        fair, price = self._theory.value(trade.instrument), parse_decimal(trade.price)
        return fair is not None and not fair.value // 4 <= price <= fair.value * 4


def _resting_party(trade: events.Trade) -> str:
    return trade.seller if trade.aggressor == "buy" else trade.buyer


def _date_of(at: int) -> date:
    return datetime.fromtimestamp(at // 1000, UTC).date()
