"""Bringing sessions from where another host left them to where this one has read."""

import asyncio
from collections.abc import Awaitable, Callable

from callmarket.fix.serving.audience import Audience
from callmarket.fix.serving.seat import Seat
from callmarket.fix.serving.tracker import Tracker, in_parts
from callmarket.fix.store.place import Place, Spot
from callmarket.frontend.feed import Entry, Feed
from callmarket.index.latest import latest_sessions
from callmarket.streams.consuming.scan import end_offsets

# After so many records it waits for a commit, so that memory does not grow with the distance.
_LONG = 1000


async def is_in_log(tracker: Tracker, place: Place) -> bool:
    if len(place) != len(tracker.feeds):
        return False
    for partition, (spots, feeds) in enumerate(zip(place, tracker.feeds, strict=True)):
        for spot, feed in zip(spots, feeds, strict=True):
            if spot.offset > feed.end:
                if (
                    spot.offset
                    > (await end_offsets(tracker.settings, feed.channel.topic))[partition]
                ):
                    return False
                await _reach(tracker, feed, spot.offset)
            if Spot.after(await feed.last_before(spot.offset), spot.offset) != spot:
                return False
    return True


async def catch_up(
    tracker: Tracker, seats: list[Seat], place: Place, stored: Callable[[], Awaitable[None]]
) -> None:
    """The seats share `place`. On return they are exactly as far as the tracker."""
    audience = Audience(seats)
    while behind := [
        (spots, feeds)
        for spots, feeds in zip(place, tracker.feeds, strict=True)
        if [spot.offset for spot in spots] != [feed.end for feed in feeds]
    ]:
        for spots, (of_events, of_reviews) in behind:
            # The tracker has read the event of each verdict before this offset.
            reviews_end, events_end = of_reviews.end, of_events.end
            while spots[0].offset < events_end:
                entries, end = await of_events.read(spots[0].offset)
                audience.show_events(entries)
                await _move(seats, spots, 0, entries, end, stored)
            while spots[1].offset < reviews_end:
                entries, end = await of_reviews.read(spots[1].offset)
                entries = [each for each in entries if each.offset < reviews_end]
                for part, verdicts, after in in_parts(entries, min(end, reviews_end)):
                    await audience.show_verdicts(verdicts, tracker.fetch)
                    await _move(seats, spots, 1, part, after, stored)


async def learn_open_orders(tracker: Tracker, seat: Seat, place: Place) -> None:
    """For a new drop copy: show it, unheard, each open session's events up to its first place."""
    audience, seat.is_deaf = Audience([seat]), True
    for partition, (feed, _) in enumerate(tracker.feeds):
        end = place[partition][0].offset
        sessions = (await latest_sessions(tracker.settings, partition)).values()
        offset = min([each.offset for each in sessions if each.is_open], default=end)
        while offset < end:
            entries, offset = await feed.read(offset)
            audience.show_events([each for each in entries if each.offset < end])
            seat.shelf.forget_all_but_open()
            await asyncio.sleep(0)
    seat.desk.state.last_trades.clear()
    seat.is_deaf = False


async def _reach(tracker: Tracker, feed: Feed, offset: int) -> None:
    await tracker.bell.until(lambda: feed.end >= offset, None)


async def _move(
    seats: list[Seat],
    spots: list[Spot],
    topic: int,
    entries: list[Entry],
    end: int,
    stored: Callable[[], Awaitable[None]],
) -> None:
    """It waits only once the place agrees with what the seats have been shown."""
    spot = spots[topic]
    spots[topic] = Spot.after(entries[-1].message, end) if entries else spot._replace(offset=end)
    if len(entries) >= _LONG:
        for seat in seats:
            seat.changed()
        await stored()
