"""A product's session and clock."""

from datetime import date

from msgspec import Struct

from callmarket.messages import events


class SessionState(Struct):
    is_open: bool = False
    # These two are of the latest session, and None before the first.
    trade_date: date | None = None
    opened_at: int | None = None
    # As of the last event. A tick moves the clock too, and leaves none.
    clock: int = 0

    def observe(self, event: events.Event) -> None:
        if event.seq is not None:
            self.clock = event.at
        match event:
            case events.SessionOpened():
                self.is_open, self.trade_date, self.opened_at = True, event.trade_date, event.at
            case events.SessionClosed():
                self.is_open = False
            case events.ClockMended() if self.opened_at is not None:
                self.opened_at = min(self.opened_at, event.at)
