"""Mending a product's clock, which one stamp from the future has stopped.

The clock goes back to the command's own time. A pending cross, and a deadline for silence, keeps
the time that it had left. What was stamped after that time is of unknown age: an RFQ allows orders
but no cross, a fair value sets no band, and a window of protection starts now.
"""

from callmarket.matching.crosses import Crosses
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.matching.protection import Protection
from callmarket.matching.rejection import Rejection
from callmarket.matching.silence import Silence
from callmarket.messages.commands import MendClock
from callmarket.messages.events import ClockMended
from callmarket.messages.values import LONG_AGO


def mend_clock(
    command: MendClock,
    at: int,
    listings: Listings,
    crosses: Crosses,
    silence: Silence,
    protection: Protection,
    journal: Journal,
) -> None:
    was = journal.now
    if was <= at:
        raise Rejection(
            "clock_not_ahead",
            "the product's clock is not ahead of the broker's; if both are wrong,"
            " mend the broker's first",
        )
    journal.now = at
    crosses.deadlines = [
        (due - (was - at), entry, cross) for due, entry, cross in crosses.deadlines
    ]
    for instrument in listings.instruments.values():
        if instrument.last_rfq_at is not None and instrument.last_rfq_at > at:
            instrument.last_rfq_at = LONG_AGO
        if instrument.fair is not None and instrument.fair.at > at:
            instrument.fair.at = LONG_AGO
    silence.replace_all([(d[0] - (was - at), d[1], d[2], d[3]) for d in silence.in_force.values()])
    for window in protection.windows.values():
        window.opened_at = min(window.opened_at, at)
    journal.record(ClockMended(*journal.stamp(), was, command.id))
