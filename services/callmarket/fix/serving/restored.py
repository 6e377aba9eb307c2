"""Sessions from a backup: finding their place in the new log, and telling their clients.

A client has gone further than its stored session. Left to mend the gap, it would send old orders
again, so it must reset its numbers instead.
"""

from functools import partial

from callmarket.fix.refusal import MUST_RESET, Refused
from callmarket.fix.serving.seat import Seat
from callmarket.fix.serving.tracker import Tracker
from callmarket.fix.session.logon import Logon
from callmarket.fix.store.place import UNKNOWN, Place, Spot
from callmarket.fix.wire.composing import Outgoing, fields, timestamp
from callmarket.frontend.feed import Feed
from callmarket.streams.records.marks import Record
from callmarket.streams.records.reader import open_reader

_STILL_S = 1.0


async def find_place(tracker: Tracker, place: Place) -> None:
    """It waits for as long as the services have yet to compute the topics again that far."""
    for partition, (spots, feeds) in enumerate(zip(place, tracker.feeds, strict=False)):
        for topic, (spot, feed) in enumerate(zip(spots, feeds, strict=True)):
            if spot.offset == UNKNOWN:
                spots[topic] = spot._replace(
                    offset=await _offset_of(tracker, feed, partition, spot)
                )


def require_reset(seat: Seat, logon: Logon) -> None:
    """Where mending the gap would have the client send its history again."""
    numbers, remedy = seat.numbers, "log on with ResetSeqNumFlag (141=Y)"
    is_ahead = numbers.next_in == numbers.next_out == 1 and logon.number > 1
    # It began after the backup's last moment.
    is_unknown = is_ahead and not numbers.era and bool(seat.desk.venue.restorations)
    if (seat.is_restored or is_unknown) and not logon.resets:
        seat.is_restored = True
        seat.changed()
        raise Refused(MUST_RESET, f"{_news(seat)}; {remedy}")
    if is_ahead and numbers.era:
        raise Refused(MUST_RESET, f"the operator has reset this session; {remedy}")


def tell_of_restore(seat: Seat) -> None:
    """Straight after the Logon, since some clients reset at each."""
    if seat.is_restored and seat.can_send:
        seat.is_restored, seat.mailbox.doubtful = False, seat.mailbox.posted
        text = f"{_news(seat)}; ask for your open orders (AF), and check your fills"
        seat.send(Outgoing("B", fields((148, "The exchange was restored"), (33, 1), (58, text))))


def _news(seat: Seat) -> str:
    restorations = seat.desk.venue.restorations
    moment = f" after {timestamp(restorations[-1][0])} UTC" if restorations else " later"
    return f"the exchange was restored from a backup, and what happened{moment} is lost"


async def _offset_of(tracker: Tracker, feed: Feed, partition: int, spot: Spot) -> int:
    while spot.at is not None:
        end = feed.end
        is_near = feed.last is not None and (feed.last.at or 0) >= spot.at
        if not is_near and await tracker.bell.until(partial(_has_grown, feed, end), _STILL_S):
            continue
        async with open_reader(tracker.settings, feed.channel.topic, partition) as reader:
            await reader.start_at(end)
            if record := await reader.look_back(partial(_is_before, feed, spot)):
                return record.offset + 1
        await tracker.bell.until(partial(_has_grown, feed, end), None)
    return 0


def _has_grown(feed: Feed, end: int) -> bool:
    return feed.end > end


def _is_before(feed: Feed, spot: Spot, record: Record) -> bool:
    return Spot.after(feed.entry_of(record).message, UNKNOWN) == spot
