"""A reader notices that its place is in another log, even once that has grown past it."""

import asyncio
import json

import msgspec
import pytest

from callmarket.client import EVENTS, AnotherLog, Position, end_of, follow
from callmarket.stages.jobs import JOBS
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.records import reader as reading
from callmarket.streams.records.reader import open_reader
from tests.streams.rigging import remake, replayed, running_until_crash, write
from tests.wire_commands import opening, trade


def closes(at, count, product="P"):
    """Events, as they would be on `events`."""
    closed = {"type": "session_closed", "product": product, "trade_date": "2010-07-19"}
    return [(None, json.dumps(closed | {"at": at, "seq": n + 1}).encode()) for n in range(count)]


async def seqs(exchange, position):
    return [each.seq async for each in follow(exchange.settings, EVENTS, position, forever=False)]


def stored(position):
    return msgspec.json.decode(msgspec.json.encode(position), type=Position)


async def test_a_position_is_refused_by_a_topic_that_was_made_again(idle_exchange):
    idle_exchange.init()
    write(idle_exchange, "events", closes(at=1, count=3))
    followed, at_end = Position(), await end_of(idle_exchange.settings, EVENTS)
    assert await seqs(idle_exchange, followed) == [1, 2, 3]
    of_first_release = Position({0: 3}, {"P": 3})
    write(idle_exchange, "events", closes(at=1, count=4)[3:])
    for position in (followed, at_end, of_first_release):
        assert await seqs(idle_exchange, stored(position)) == [4]

    # Of a log that had the end of a transaction at offset 3.
    with pytest.raises(AnotherLog, match="another record at offset 3"):
        await seqs(idle_exchange, Position({0: 4}, from_start=False, marks=at_end.marks))

    rewound = stored(followed)
    rewound.offsets.clear()
    rewound.last_seqs.clear()
    assert await seqs(idle_exchange, rewound) == [1, 2, 3, 4]

    remake(idle_exchange, "events")
    with pytest.raises(AnotherLog, match="holds offsets 0 to 0, and 3 is needed"):
        await seqs(idle_exchange, stored(followed))
    write(idle_exchange, "events", closes(at=2, count=5, product="Q"))

    for position in (followed, at_end, of_first_release):
        with pytest.raises(AnotherLog, match=r"was made again.* read it from the start"):
            await seqs(idle_exchange, stored(position))


async def test_a_copy_that_was_put_back_is_another_log_from_where_it_parts(idle_exchange):
    idle_exchange.init()
    write(idle_exchange, "events", closes(at=1, count=2))
    before, after = Position(), Position()
    await seqs(idle_exchange, before)
    write(idle_exchange, "events", closes(at=1, count=3)[2:])
    await seqs(idle_exchange, after)

    remake(idle_exchange, "events")
    write(idle_exchange, "events", closes(at=1, count=2) + closes(at=9, count=4)[2:])

    assert await seqs(idle_exchange, before) == [3, 4]
    with pytest.raises(AnotherLog, match="another record at offset 2"):
        await seqs(idle_exchange, after)


async def test_a_reader_that_was_frozen_meanwhile_notices_too(idle_exchange, monkeypatch):
    monkeypatch.setattr(reading, "_LONGEST_SILENCE_MS", 100)
    idle_exchange.init()
    write(idle_exchange, "events", closes(at=1, count=3))
    async with open_reader(idle_exchange.settings, "events", 0) as reader:
        await reader.start_at(0)
        offsets = []
        # Each of these blocks this test's event loop, as a freeze would.
        for count in (3, 4, 5):
            write(idle_exchange, "events", closes(at=1, count=count + 1)[count:])
            while len(offsets) <= count:
                offsets += [each.offset for each in await reader.read(0.05)]
                await asyncio.sleep(0.15)
        assert offsets == list(range(6))

        remake(idle_exchange, "events")
        write(idle_exchange, "events", closes(at=2, count=9))

        with pytest.raises(AnotherLog):
            await reader.next_before(9)


async def test_looking_back_leaves_the_reader_where_it_was(idle_exchange):
    idle_exchange.init()
    write(idle_exchange, "events", closes(at=1, count=200))
    async with open_reader(idle_exchange.settings, "events", 0) as reader:
        await reader.start_at(150)

        assert (await reader.look_back(lambda each: each.offset % 100 == 7)).offset == 107
        assert await reader.look_back(lambda each: each.offset > 149) is None
        assert (reader.mark.offset, (await reader.next_before(200)).offset) == (149, 150)


def test_a_snapshot_of_another_log_is_passed_over(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.send([*opening(), *trade("14")])
    exchange.start("matcher")
    exchange.settle()
    exchange.stop()
    snapshots = exchange.run(all_records(exchange, "snapshots.matcher"))

    remake(exchange)
    exchange.send([*opening("ES"), *trade("15", product="ES"), *trade("16", product="ES")])
    with running_until_crash(exchange, JOBS["matcher"]):
        exchange.settle("matcher")
    write(exchange, "snapshots.matcher", snapshots)

    with running_until_crash(exchange, JOBS["matcher"]) as matcher:
        exchange.wait_until(lambda: replayed(matcher) is not None)
        assert replayed(matcher) == 1 + len(opening()) + 4


async def all_records(exchange, topic):
    async with open_reader(exchange.settings, topic, 0) as reader:
        await reader.start_at(0)
        found = []
        while record := await reader.next_before(reader.end_at_start):
            found.append((record.key, record.value))
        return found


def test_init_makes_a_topic_again_with_the_recorded_partitions_and_edition(idle_exchange):
    idle_exchange.init(partitions=3)

    assert remake(idle_exchange, "commands") == 3

    assert idle_exchange.run(count_partitions(idle_exchange.settings, "commands")) == 3
    assert len(idle_exchange.messages("commands", "start_edition")) == 3
    assert remake(idle_exchange, "layout") == 3
