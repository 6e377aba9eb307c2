"""A service that gathers its input commits once for each gathering, and never sits on a backlog."""

import asyncio
from types import SimpleNamespace

import pytest

from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.reader import open_reader
from callmarket.testing.exchange import PATIENCE_S
from tests.streams.rigging import write
from tests.wire_commands import opening, trade

AN_HOUR_S = 3600


def test_a_backlog_of_few_large_records_is_read_with_no_wait_and_then_input_gathers(idle_exchange):
    idle_exchange.init()
    write(idle_exchange, "reviews", [(None, b" " * 100_000)] * 40)

    async def read():
        async with (
            open_reader(idle_exchange.settings, "reviews", 0) as reader,
            Inputs(AN_HOUR_S) as inputs,
        ):
            await reader.start_at(0)
            sizes = []
            async with asyncio.timeout(PATIENCE_S):
                while sum(sizes) < 40:
                    sizes += [len(each.records) for each in await inputs.next_batches([reader])]
            with pytest.raises(TimeoutError):
                await asyncio.wait_for(inputs.next_batches([reader]), 0.3)
            return sizes

    assert max(idle_exchange.run(read())) < 20


def test_all_slices_of_a_gathering_share_a_transaction(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.start("matcher")
    exchange.send(opening() + [each for _ in range(300) for each in trade("14")])
    exchange.settle()

    exchange.start("surveillance")
    exchange.settle()

    assert exchange.run(end_offsets(exchange.settings, "reviews")) == {0: 300 + 1}


@pytest.mark.parametrize("count", [0, 1, 250, 251, 500, 501])
def test_each_slice_says_where_the_next_begins_and_only_the_last_has_the_mark(count):
    records = [SimpleNamespace(offset=2 * number) for number in range(count)]

    *earlier, last = slices = list(Batch(None, records, 9999, "mark").slices())

    assert [record for each in slices for record in each.records] == records
    assert [each.position for each in earlier] == [each.records[0].offset for each in slices[1:]]
    assert [each.mark for each in earlier] == [None] * len(earlier)
    assert (last.position, last.mark) == (9999, "mark")
    assert len(slices) == max(1, -(-count // 250))
