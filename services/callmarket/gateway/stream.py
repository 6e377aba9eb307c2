"""One product's messages as server-sent events, from any earlier event's id.

An id holds the next offset of each topic, so any gateway can resume from it, at any time.
"""

import time
from collections.abc import AsyncGenerator, Callable
from functools import partial
from operator import ge
from typing import Any

from callmarket.errors import SequenceBroken, Unreachable
from callmarket.frontend import privacy
from callmarket.frontend.damage import Damaged
from callmarket.frontend.feed import Entry
from callmarket.gateway.audiences import Audiences, audience_of_review
from callmarket.gateway.event_ids import check_of, event_id, parse_id
from callmarket.gateway.mirror import Mirror
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.rounds import Round
from callmarket.ledger import blotter
from callmarket.ledger.pool import Pool
from callmarket.messages.events import Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import encode
from callmarket.streams.clock import now_ms

# In the order of a partition's feeds, and of the numbers in an id.
_NAMES = (b"event", b"review", b"market")
_EVENTS, _REVIEWS, _MARKET = range(3)
_HEARTBEAT_S = 5.0
# How long an id from another gateway may be ahead of this one.
_CATCH_UP_S = 2.0


class Stream:
    def __init__(self, mirror: Mirror, pool: Pool, product: str, participant: str | None) -> None:
        self._mirror = mirror
        self._pool = pool
        self._product = product
        self._participant = participant
        self._partition = mirror.partition_of(product)
        self._partition.expect_stream()
        self._feeds = self._partition.feeds
        self._offsets = self._partition.ends
        self._lasts = self._partition.lasts
        self._public_seqs = SequenceCheck("market-data", from_start=False)
        self._has_met_forgery = False

    async def resume_after(self, last_id: str) -> None:
        if last_id == "start":
            self._offsets, self._lasts = [0, 0, 0], [None, None, None]
            return
        if (parsed := parse_id(last_id)) is None:
            raise Refusal(400, "bad_event_id", "resume from an id that a stream gave, or `start`")
        self._offsets, check = parsed
        if not await self._partition.bell.until(self._has_reached_offsets, _CATCH_UP_S):
            detail = "that id is ahead of this gateway; retry, or read afresh if the log is new"
            raise Refusal(409, "unknown_event_id", detail)
        places = zip(self._feeds, self._offsets, strict=True)
        self._lasts = [await feed.last_before(offset) for feed, offset in places]
        # An id of 0.1.0's has no check, and no gateway of a restored log gives such a one.
        is_older = check is None and any(self._lasts) and await self._mirror.was_restored()
        if is_older or check not in (None, check_of(self._lasts)):
            detail = "that id is from another log; drop what you have, and read afresh"
            raise Refusal(409, "unknown_event_id", detail)

    async def chunks(self, is_allowed: Callable[[], bool]) -> AsyncGenerator[bytes]:
        """Until `is_allowed` is false. It starts with a heartbeat, so that a reader has an id."""
        sent_at, ends, was_withheld = float("-inf"), list(self._offsets), False
        rounds = self._partition.rounds
        with rounds.attended():
            while is_allowed():
                # Also while catching up, which may be long and hold nothing for this reader.
                is_due = time.monotonic() - sent_at >= _HEARTBEAT_S
                if is_due or was_withheld != self._is_withheld():
                    sent_at, was_withheld = time.monotonic(), self._is_withheld()
                    yield self._heartbeat()
                if round := rounds.starting_at(self._offsets):
                    chunk = await self._play(round)
                elif behind := self._topics_behind(ends):
                    chunk = await self._next_chunk(behind[0], ends[behind[0]])
                else:
                    chunk = b""
                    # The reviews up to these ends answer events up to them, and go after those.
                    ends = rounds.ends
                if chunk:
                    yield chunk
                if all(map(ge, self._offsets, rounds.ends)):
                    await rounds.next_turn()

    def _topics_behind(self, ends: list[int]) -> list[int]:
        return [topic for topic, end in enumerate(ends) if self._offsets[topic] < end]

    def _heartbeat(self) -> bytes:
        now = now_ms()
        delay_ms = self._mirror.delays[self._product].ms(now)
        withheld = {"market_withheld": True} if self._is_withheld() else {}
        return self._frame(b"heartbeat", {"at": now, "market_delay_ms": delay_ms, **withheld})

    def _is_withheld(self) -> bool:
        return self._has_met_forgery or self._product in self._mirror.withheld

    def _look_for_forgery(self, entries: list[Entry]) -> None:
        """The mirror has not seen what came before its snapshot, and a stream may go back there."""
        own = [message for _, message in entries if message.product == self._product]
        try:
            self._public_seqs.check_all(own)
        except SequenceBroken:
            self._has_met_forgery = True
        if Damaged in map(type, own):
            self._has_met_forgery = True

    def _has_reached_offsets(self) -> bool:
        return all(at <= end for at, end in zip(self._offsets, self._partition.ends, strict=True))

    async def _play(self, round: Round) -> bytes:
        chunk = b""
        for topic, entries in enumerate(round.entries):
            if entries and topic == _MARKET:
                chunk += self._public_frames(round)
            elif entries:
                audiences = round.once((self._product, topic), self._audiences, topic, entries)
                if own := audiences.entries_for(self._participant):
                    chunk += await self._frames_of(topic, own)
            self._offsets[topic], self._lasts[topic] = round.ends[topic], round.lasts[topic]
        return chunk

    def _audiences(self, topic: int, entries: list[Entry]) -> Audiences:
        of_review = partial(audience_of_review, self._mirror.product(self._product).activity)
        return Audiences(self._shown(entries), privacy.audience if topic == _EVENTS else of_review)

    def _public_frames(self, round: Round) -> bytes:
        entries = round.entries[_MARKET]
        if self._public_seqs.last:
            # The mirror has checked the round, but not how it follows what this stream had read.
            self._look_for_forgery(entries)
            if any(each.message.product == self._product for each in entries):
                self._public_seqs.last.clear()
        if self._is_withheld():
            return b""
        frames: bytes = round.once(
            (self._product, _MARKET), lambda: self._frames(_MARKET, self._shown(entries), set())
        )
        return frames

    async def _next_chunk(self, topic: int, end: int) -> bytes:
        entries, following = await self._feeds[topic].read(self._offsets[topic])
        read = [each for each in entries if each.offset < end]
        if topic == _MARKET:
            self._look_for_forgery(read)
        chunk = await self._frames_of(topic, self._shown(read))
        self._offsets[topic] = min(following, end)
        if read:
            self._lasts[topic] = read[-1].message
        return chunk

    def _shown(self, entries: list[Entry]) -> list[Entry]:
        return [
            each
            for each in entries
            if each.message.product == self._product and type(each.message) is not Unknown
        ]

    async def _frames_of(self, topic: int, entries: list[Entry]) -> bytes:
        own_trades = await self._own_trades(entries) if topic == _REVIEWS else set()
        return self._frames(topic, entries, own_trades)

    def _frames(self, topic: int, entries: list[Entry], own_trades: set[int]) -> bytes:
        frames = []
        for offset, message in entries:
            if (view := self._view(topic, message, own_trades)) is not None:
                self._offsets[topic], self._lasts[topic] = offset + 1, message
                frames.append(self._frame(_NAMES[topic], view))
        return b"".join(frames)

    def _view(self, topic: int, message: Any, own_trades: set[int]) -> object:
        if topic == _MARKET:
            return None if self._is_withheld() else message
        if self._participant is None:
            return message
        if topic == _EVENTS:
            return privacy.event_view(message, self._participant)
        is_party = message.trade in own_trades
        return privacy.review_view(message, self._participant, is_party=is_party)

    async def _own_trades(self, reviews: list[Entry]) -> set[int]:
        """Which of these reviews' trades the participant is a party to."""
        if self._participant is None:
            return set()
        wanted = {each.message.trade for each in reviews if privacy.is_for_parties(each.message)}
        recent = self._mirror.product(self._product).activity.parties_to
        parties: dict[int, tuple[str | None, str | None]]
        parties = {trade: pair for trade in wanted if (pair := recent(trade))}
        if older := list(wanted - parties.keys()):
            async with self._pool.connection() as database:
                stored = await blotter.numbered(database, self._product, older)
            if len(stored) < len(older):
                raise Unreachable("the ledger has yet to store a trade that was reviewed")
            parties |= {each.trade: (each.buyer, each.seller) for each in stored}
        return {trade for trade, pair in parties.items() if self._participant in pair}

    def _frame(self, name: bytes, data: object) -> bytes:
        id = event_id(self._offsets, self._lasts).encode()
        return b"id: %s\nevent: %s\ndata: %s\n\n" % (id, name, encode(data))
