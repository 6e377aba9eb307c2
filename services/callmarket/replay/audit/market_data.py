"""Holding one partition of `market-data` against `events` and `reviews`.

Where a correction falls depends on when its review came, so the topic itself gives the order.
"""

from contextlib import AsyncExitStack

from callmarket.replay.audit.findings import Difference, Differs, Tally
from callmarket.replay.audit.topics import Comparison, as_text
from callmarket.stages.publisher import PublisherStage
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.serving.retracing import Mismatch, Retracing
from callmarket.streams.settings import Settings


async def check_market_data(
    settings: Settings,
    output: Reader,
    partitions: int,
    committed: dict[str, int],
    tally: Tally,
    compare: Comparison,
) -> None:
    """`output` is at its start, and has noted its end. `committed` are the publisher's offsets."""
    async with AsyncExitStack() as opened:
        inputs = {}
        for topic in PublisherStage.inputs:
            reader = open_reader(settings, topic, output.partition)
            inputs[str(topic)] = await opened.enter_async_context(reader)
            await inputs[topic].start_at(0)
        stage = PublisherStage(output.partition, partitions)
        retracing = Retracing(stage, inputs, output, committed, compare)
        while record := await output.next_before(output.end_at_start):
            _raise(await retracing.expect(record), record.value)
            product = retracing.last_found.product or ""
            if record.key != product.encode():
                problem = f"a message of {product} has the key {record.key!r:.80}"
                raise Differs(Difference(f"{output.name} offset {record.offset}", problem))
            tally.agree += 1
        _raise(await retracing.expect_no_more(), None)
        tally.behind += await retracing.count_to_come()


def _raise(mismatch: Mismatch | None, found: bytes | None) -> None:
    if mismatch is not None:
        texts = as_text(found), as_text(mismatch.expected)
        raise Differs(Difference(mismatch.place, mismatch.difference, *texts))
