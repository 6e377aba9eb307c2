"""Putting stored commands on the log, in order. Any failure ends the host, and the next probes."""

import time
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from callmarket.fix.serving.seat import Seat
from callmarket.fix.trading.requests import Step
from callmarket.frontend.bell import Bell
from callmarket.ledger import fix_store
from callmarket.ledger.pool import Pool
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.batches import Batches
from callmarket.streams.sending.fencing import Identity, fence, identity_of
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name, partition_of


class Parcel(NamedTuple):
    seat: Seat
    steps: list[Step]
    on_sent: Callable[[], None]


class Courier:
    def __init__(self, settings: Settings, pool: Pool, partitions: int) -> None:
        # None until its producer is open.
        self.identity: Identity | None = None
        self._settings = settings
        self._pool = pool
        self._partitions = partitions
        self._bell = Bell()
        self._waiting: list[Parcel] = []
        # When the oldest of those was last known to be this host's to send.
        self._held_at = 0.0
        self._is_sending = False

    def post(self, parcel: Parcel, held_at: float) -> None:
        if not self._waiting:
            self._held_at = held_at
            self._bell.ring()
        self._waiting.append(parcel)

    async def finish(self) -> None:
        await self._bell.until(lambda: not self._waiting and not self._is_sending, None)

    async def run(self) -> None:
        topic = full_name(self._settings, "commands")
        async with open_producer(self._settings) as producer:
            self.identity = identity_of(producer)
            while True:
                await self._bell.until(lambda: bool(self._waiting), None)
                parcels, self._waiting, self._is_sending = self._waiting, [], True
                records: dict[int, list[tuple[bytes, bytes]]] = defaultdict(list)
                for parcel in await self._still_ours(parcels, self._held_at):
                    if parcel.seat.former_producers:
                        await self._fence_for(parcel)
                    for step in parcel.steps:
                        record = step.product.encode(), bytes(step.record)
                        records[partition_of(step.product, self._partitions)].append(record)
                for partition, of_partition in records.items():
                    batches = Batches(producer, topic, partition)
                    batches.add(of_partition)
                    await batches.send()
                for parcel in parcels:
                    parcel.on_sent()
                self._is_sending = False
                self._bell.ring()

    async def _fence_for(self, parcel: Parcel) -> None:
        probed = {step.product for step in parcel.steps} & parcel.seat.desk.in_doubt
        by_partition = {partition_of(each, self._partitions): each for each in sorted(probed)}
        for identity in parcel.seat.former_producers:
            for partition, product in by_partition.items():
                await fence(self._settings, identity, product, partition)

    async def _still_ours(self, parcels: list[Parcel], held_at: float) -> list[Parcel]:
        """A host that was frozen must not send what another has since sent in its place."""
        while time.monotonic() - held_at > fix_store.SILENT_S:
            held_at = time.monotonic()
            async with self._pool.connection() as database:
                turns = await fix_store.turns(database, [each.seat.number for each in parcels])
            parcels = [each for each in parcels if turns.get(each.seat.number) == each.seat.turn]
        return parcels
