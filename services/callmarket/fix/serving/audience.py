"""Showing events and verdicts to the sessions that may see them."""

from collections.abc import Callable, Coroutine, Iterable
from typing import Any

from callmarket.fix.serving.seat import Seat
from callmarket.fix.store.shelf import NotFetched
from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.fills import Verdict, fills_under, report_verdict
from callmarket.fix.trading.reporting import observe
from callmarket.frontend import privacy
from callmarket.frontend.feed import Entry
from callmarket.messages import events

Fetch = Callable[[list[tuple[Seat, str]]], Coroutine[Any, Any, None]]

_FOR_ALL = (events.SessionOpened, events.SessionClosed)


class Audience:
    def __init__(self, seats: Iterable[Seat] = ()) -> None:
        self.seats: dict[Seat, None] = {}
        self._by_participant: dict[str, list[Seat]] = {}
        # Operators' drop copies.
        self._see_all: list[Seat] = []
        for seat in seats:
            self.add(seat)

    def add(self, seat: Seat) -> None:
        self.seats[seat] = None
        self._row_of(seat).append(seat)

    def discard(self, seat: Seat) -> None:
        if seat in self.seats:
            del self.seats[seat]
            self._row_of(seat).remove(seat)

    def show_events(self, entries: list[Entry]) -> None:
        by_participant, see_all = self._by_participant, self._see_all
        for _, event in entries:
            if type(event) in _FOR_ALL:
                seats = list(self.seats)
            elif type(event) is events.Unknown or not (names := privacy.audience(event)):
                continue
            else:
                seats = see_all
                for name in names:
                    seats = seats + by_participant[name] if name in by_participant else seats
            for seat in seats:
                _show(seat, observe, event)

    async def show_verdicts(self, verdicts: list[Verdict], fetch: Fetch) -> None:
        """All in one last step, so that the caller can move the place on in the same."""
        while missing := self._unfetched(verdicts):
            await fetch(missing)
        for verdict in verdicts:
            for seat in self.seats:
                _show(seat, report_verdict, verdict)

    def _unfetched(self, verdicts: list[Verdict]) -> list[tuple[Seat, str]]:
        missing = []
        for verdict in verdicts:
            for seat in self.seats:
                try:
                    fills_under(seat.desk, verdict)
                except NotFetched as unfetched:
                    missing += [(seat, key) for key in unfetched.keys]
        return missing

    def _row_of(self, seat: Seat) -> list[Seat]:
        participant = seat.desk.owner.participant
        if participant is None:
            return self._see_all if seat.name.is_drop_copy else [seat]
        return self._by_participant.setdefault(participant, [])


def _show(seat: Seat, rule: Callable[[Desk, Any], bool], message: object) -> None:
    try:
        if rule(seat.desk, message):
            seat.changed()
    except Exception:
        # The host takes a moment to end, and must not store half a batch meanwhile.
        seat.is_torn = True
        seat.changed()
        raise
