"""The only commands that a restore adds: they are in the log before anyone else can send."""

from collections.abc import Iterable

from callmarket.messages.commands import Halt, StartEdition
from callmarket.messages.editions import MARKER_KEY, NEWEST
from callmarket.messages.wire import encode
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.marks import Record
from callmarket.streams.records.senders import SENDER, sender_of
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name, partition_of

_RESTORE = b"callmarket restore"


def is_restores_own(record: Record) -> bool:
    return sender_of(record) == _RESTORE


def products_halted_by(records: Iterable[Record]) -> set[str]:
    return {record.key.decode() for record in records if record.key and record.key != MARKER_KEY}


async def halt(
    settings: Settings, partitions: int, edition: int, products: set[str], operator: str | None
) -> None:
    """The first edition has no `halt`, so an earlier edition than the newest is ended first."""
    async with open_producer(settings) as producer:
        topic = full_name(settings, "commands")
        for partition in range(partitions):
            records = [(MARKER_KEY, encode(StartEdition(edition=NEWEST)))] * (edition < NEWEST)
            records += [
                (product.encode(), encode(Halt(product=product, operator=operator)))
                for product in sorted(products)
                if partition_of(product, partitions) == partition
            ]
            batches = Batches(producer, topic, partition)
            batches.add(records, [(SENDER, _RESTORE)])
            await batches.send()
