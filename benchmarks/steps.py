"""Where each stage's time goes on workload (a), with Kafka's batches but no broker."""

import time
from collections import Counter

from aiokafka.producer.message_accumulator import BatchBuilder
from aiokafka.record.memory_records import MemoryRecords

from benchmarks import report
from benchmarks.workloads import PRODUCT, one_book_commands
from callmarket.messages.wire import encode
from callmarket.stages.matcher import MatcherStage
from callmarket.stages.publisher import DigestingPublisherStage
from callmarket.stages.surveillance import SurveillanceStage
from callmarket.streams.connecting.clients import BATCH_BYTES
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.compression import compressed
from callmarket.streams.serving.stage import Stage

_SLICE = 250


class _Topic(Batches):
    """It is its own producer, and keeps the batches that would be sent."""

    def __init__(self) -> None:
        super().__init__(self, "", 0)

    def create_batch(self) -> BatchBuilder:
        return BatchBuilder(BATCH_BYTES, compression_type=0)

    def write(self, values: list[bytes]) -> None:
        self.add([(PRODUCT.encode(), value) for value in values])

    def sealed(self) -> list[bytes]:
        return [bytes(compressed(batch._build())) for batch in self._batches]


class _Stopwatch:
    def __init__(self) -> None:
        self.seconds: Counter[str] = Counter()
        self._last = time.process_time()

    def lap(self, step: str) -> None:
        now = time.process_time()
        self.seconds[step] += now - self._last
        self._last = now


def run() -> None:
    report.heading("Microseconds a command: batches in, decode and apply, encode, batches out")
    commands, records = _Topic(), [encode(command) for command in one_book_commands()]
    commands.write(records)
    topics = {"commands": commands.sealed()}
    for kind in (MatcherStage, SurveillanceStage, DigestingPublisherStage):
        watch = _Stopwatch()
        topics[kind.output] = _drain(kind(0, 1), topics, watch)
        each = [f"{1e6 * seconds / len(records):.2f}" for seconds in watch.seconds.values()]
        report.figure(kind.name, ", ".join(each))


def _drain(stage: Stage, topics: dict[str, list[bytes]], watch: _Stopwatch) -> list[bytes]:
    output = _Topic()
    for topic in stage.inputs:
        for sealed in topics[topic]:
            batch = MemoryRecords(sealed).next_batch()
            batch.validate_crc()
            records = list(batch)
            watch.lap("in")
            for start in range(0, len(records), _SLICE):
                messages = stage.apply(topic, records[start : start + _SLICE])
                watch.lap("apply")
                values = list(map(encode, messages))
                watch.lap("encode")
                output.write(values)
                watch.lap("out")
    written = output.sealed()
    watch.lap("out")
    return written
