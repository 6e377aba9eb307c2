import asyncio

from callmarket.ledger import dock
from callmarket.ledger.loads import Load
from callmarket.streams.records.inputs import Batch


def load(reader, position, trades):
    batch = Batch(reader, ["record"], position)
    return Load(batch, {"NQ": position}, {"trades": bytearray(trades)})


async def test_a_topics_loads_are_joined_in_order_and_none_is_left_at_the_close():
    waiting = dock.Dock()
    for each in (load("events", 1, b"a"), load("reviews", 7, b"x"), load("events", 2, b"b")):
        await waiting.add(each)
    first = await waiting.take()
    await waiting.add(load("events", 3, b"c"))
    await waiting.close()

    assert first == load("events", 2, b"ab")._replace(earlier_records=1)
    assert await waiting.take() == load("reviews", 7, b"x")
    assert await waiting.take() == load("events", 3, b"c")
    assert await waiting.take() is None


async def test_the_reader_waits_while_postgres_is_behind():
    waiting = dock.Dock()
    await waiting.add(load("events", 1, bytes(dock._MOST_WAITING_BYTES)))

    adding = asyncio.create_task(waiting.add(load("events", 2, b"b")))
    await asyncio.sleep(0.01)

    assert not adding.done()
    assert (await waiting.take()).batch.position == 1
    assert await waiting.take() == load("events", 2, b"b")
    await adding
