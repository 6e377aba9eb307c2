"""A service that gathers its input commits once for each gathering, and never sits on a backlog."""

import asyncio
import json
import time
from types import SimpleNamespace

import pytest

from callmarket.messages.events import Rejected
from callmarket.stages.matcher import MatcherStage
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.reader import open_reader
from callmarket.streams.serving import runner
from callmarket.streams.serving.service import job_of
from callmarket.testing.exchange import PATIENCE_S
from tests.streams.rigging import running_until_crash, write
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


def test_all_of_a_gathering_shares_a_transaction_though_it_is_read_in_portions(
    idle_exchange, monkeypatch
):
    monkeypatch.setattr(runner, "_LONGEST_GATHER_S", AN_HOUR_S)
    monkeypatch.setattr(runner._Runner, "_gather_s", lambda _: 0.01)
    exchange = idle_exchange
    exchange.init()
    exchange.start("matcher")
    exchange.send(opening() + [each for _ in range(2000) for each in trade("14")])
    exchange.settle()

    exchange.start("surveillance")
    exchange.settle()

    assert exchange.run(end_offsets(exchange.settings, "reviews")) == {0: 2000 + 1}
    assert sum(map(len, map(json.dumps, exchange.messages("events")))) > 1_000_000


def test_a_stage_of_ones_own_is_never_idly_called_and_may_add_to_its_output(idle_exchange):
    sizes = []

    class Counting(MatcherStage):
        def apply(self, topic, records):
            sizes.append(len(records))
            events = super().apply(topic, records)
            return [*events, Rejected(at=0, reason="counted", detail=str(records[-1].offset))]

    exchange = idle_exchange
    exchange.init()
    exchange.send(opening())
    with running_until_crash(exchange, job_of(Counting)):
        exchange.settle("matcher")
        time.sleep(0.3)

    assert sum(sizes) >= len(opening())
    assert all(sizes)
    assert len(exchange.messages("events", "rejected")) == len(sizes)


@pytest.mark.parametrize("count", [0, 1, 250, 251, 500, 501])
def test_each_slice_says_where_the_next_begins_and_only_the_last_has_the_mark(count):
    records = [SimpleNamespace(offset=2 * number) for number in range(count)]

    *earlier, last = slices = list(Batch(None, records, 9999, "mark").slices())

    assert [record for each in slices for record in each.records] == records
    assert [each.position for each in earlier] == [each.records[0].offset for each in slices[1:]]
    assert [each.mark for each in earlier] == [None] * len(earlier)
    assert (last.position, last.mark) == (9999, "mark")
    assert len(slices) == max(1, -(-count // 250))
