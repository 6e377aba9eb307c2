"""Mending a product's clock, which one stamp from the future has stopped.

The clock goes back to the command's own time. A pending cross keeps the time that it had left.
Where the last RFQ is from after that time, its age is unknown: it allows orders, but no cross.
"""

from callmarket.matching.crosses import Crosses
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import MendClock
from callmarket.messages.events import ClockMended
from callmarket.messages.values import LONG_AGO


def mend_clock(
    command: MendClock,
    at: int,
    listings: Listings,
    crosses: Crosses,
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
    journal.record(ClockMended(*journal.stamp(), was, command.id))
