"""What has been announced in one product, and still stands."""

from msgspec import Struct

from callmarket.messages import events


class Notices(Struct):
    # The instruments that were named. None is the whole product.
    halts: set[str | None] = set()
    suspended: set[str] = set()
    # By instrument, in this session.
    last_rfq_at: dict[str, int] = {}

    def observe(self, event: object) -> None:
        match event:
            case events.QuoteRequested():
                self.last_rfq_at[event.instrument] = event.at
            case events.TradingHalted():
                self.halts.add(event.instrument)
            case events.TradingResumed():
                self.halts.discard(event.instrument)
            case events.InstrumentExpired():
                self.halts.discard(event.instrument)
                self.last_rfq_at.pop(event.instrument, None)
            case events.SessionClosed() | events.ClockMended():
                self.last_rfq_at.clear()
            case events.ParticipantSuspended():
                self.suspended.add(event.party)
            case events.ParticipantReinstated():
                self.suspended.discard(event.party)
