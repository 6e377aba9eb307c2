"""Driving one state machine on one partition: fence, recover, then read, apply and commit."""

import asyncio
import math
import time
import traceback
from collections import Counter
from contextlib import AsyncExitStack

import structlog

from callmarket.errors import CallmarketError
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.reader import Reader, Record, open_reader
from callmarket.streams.records.senders import senders_of
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.outbox import Outbox, open_outbox
from callmarket.streams.serving.recovery import HistoryDiffers, recover
from callmarket.streams.serving.snapshots import (
    STATE_BYTES_PER_RECORD,
    Header,
    Snapshot,
    SnapshotStore,
)
from callmarket.streams.serving.stage import InputFailed, NeedsWholeLog, Stage
from callmarket.streams.tasks import alongside, cancel_all

# Fewer are not worth a snapshot, even after a close.
_FEWEST_RECORDS = 32
# With no snapshot, whose pause would add to the wait of those who sent during the failover.
_AFTER_TAKEOVER_S = 5.0
_LONGEST_GATHER_S = 0.1

log = structlog.get_logger()


async def run_stage(kind: type[Stage], lease: Lease) -> None:
    """Returns once the lease has ended and all that was read is committed and in a snapshot."""
    uses_snapshots, failed = True, Counter[int]()
    while True:
        try:
            return await _run_stage(kind, lease, failed, uses_snapshots=uses_snapshots)
        except NeedsWholeLog:
            log.info("replaying the whole log once, for what the new edition needs")
            uses_snapshots = False
        except InputFailed as error:
            stack = "".join(traceback.format_exception(error.__cause__))
            log.error("a command failed", reason=str(error), offset=error.offset, exception=stack)
            # What has been published cannot be taken back. For the rest, recovery is the undo.
            if not (error.can_be_confined and lease.is_recovered):
                raise
            if lease.has_ended:
                return None
            failed[error.offset] += 1
        lease.is_recovered = False


async def _run_stage(
    kind: type[Stage], lease: Lease, failed: Counter[int], *, uses_snapshots: bool
) -> None:
    started = time.perf_counter()
    settings, partition = lease.settings, lease.partition
    store = SnapshotStore(settings, kind.name, partition)
    followed = 0 if lease.warm is None else lease.warm.replayed
    async with AsyncExitStack() as opened:
        outbox = await opened.enter_async_context(open_outbox(lease, kind.output))
        inputs: dict[str, Reader] = {
            topic: await opened.enter_async_context(open_reader(settings, topic, partition))
            for topic in kind.inputs
        }
        for reader in inputs.values():
            reader.remedy = f"start the {kind.name} again, and it recovers from the log as it is"
        async with open_reader(settings, kind.output, partition) as output:
            try:
                usable = store if uses_snapshots else None
                stage, replayed, unpublished = await recover(
                    kind, lease, usable, inputs, output, lease.take_warm()
                )
            except HistoryDiffers:
                # A former owner may have seen half of a commit by the present one.
                await outbox.require_ownership()
                raise
        stage.failed_inputs = failed
        for reader in inputs.values():
            await stage.look_ahead(settings, reader)
        positions = {topic: reader.position for topic, reader in inputs.items()}
        outbox.marks = {each.topic: each.mark for each in (*inputs.values(), output) if each.mark}
        outbox.resume(positions, output.end_at_start, unpublished)
        lease.note_recovered(time.perf_counter() - started, replayed)

        runner = _Runner(stage, lease, outbox, store, unsaved=replayed + followed)
        if followed:
            runner.saves_from = time.monotonic() + _AFTER_TAKEOVER_S
        if not uses_snapshots:
            runner.save_soon()
        work = alongside(runner.companion.run(), runner.run(list(inputs.values())))
        await alongside(outbox.keep_committing(), work)


class _Runner:
    def __init__(
        self, stage: Stage, lease: Lease, outbox: Outbox, store: SnapshotStore, unsaved: int
    ) -> None:
        self.companion = stage.companion(lease.settings)
        self.saves_from = -math.inf
        self._stage = stage
        self._lease = lease
        self._outbox = outbox
        # Only the positions show whether a foreign record stands in the place of a true one.
        outbox.may_trail = not stage.passes_over_foreign
        self._store = store
        self._unsaved = unsaved
        self._save_after = lease.snapshot_every
        # So many records cost as much to replay as a snapshot does to take.
        self._worth_saving = _FEWEST_RECORDS
        self._has_failed_to_save = False
        self._saving: asyncio.Task[None] | None = None

    def save_soon(self) -> None:
        self._save_after = min(self._save_after, self._worth_saving)

    async def run(self, readers: list[Reader]) -> None:
        try:
            async with Inputs(self._stage.gather_s) as inputs:
                while not self._lease.has_ended:
                    batches = await inputs.next_batches(self._wanted(readers))
                    if inputs.gather_s:
                        await self._apply_for_one_commit(batches, inputs, readers)
                    else:
                        await self._apply_all(batches)
                    inputs.gather_s = self._gather_s()
                    self._lease.note_clocks(self._stage.clocks)
                    if self._unsaved >= self._save_after and self._may_save():
                        await self._start_saving()
            await self._outbox.flush()
            if self._saving is not None:
                await self._saving
            if self._unsaved or self._has_failed_to_save:
                await (await self._start_saving())
        finally:
            if self._saving is not None:
                await cancel_all([self._saving])

    def _wanted(self, readers: list[Reader]) -> list[Reader]:
        return [each for each in readers if self._stage.wants(each.topic)]

    async def _apply_for_one_commit(
        self, batches: list[Batch], inputs: Inputs, readers: list[Reader]
    ) -> None:
        """Behind a backlog, more batches join these, since each commit slows the catching up."""
        until = time.monotonic() + _LONGEST_GATHER_S
        with self._outbox.held():
            await self._apply_all(batches)
            while inputs.is_behind and time.monotonic() < until:
                await self._apply_all(await inputs.next_batches(self._wanted(readers)))

    async def _apply_all(self, batches: list[Batch]) -> None:
        for batch in batches:
            await self._apply(batch)
            self._tick_if_due(batch)

    def _gather_s(self) -> float:
        """Slow commits mean a busy broker or machine, which fewer of them relieve."""
        least = self._stage.gather_s
        return least and max(least, min(2 * self._outbox.commit_s, _LONGEST_GATHER_S))

    async def _apply(self, batch: Batch) -> None:
        topic, records = batch.reader.topic, batch.records
        for each in batch.slices():
            await self._outbox.wait_for_room()
            self._apply_slice(topic, each.records, each.position)
            # So that a commit proceeds while the next slice is applied.
            await asyncio.sleep(0)
        if batch.mark is not None:
            self._outbox.marks[topic] = batch.mark
        self._unsaved += len(records)
        if self._stage.has_closed_session():
            self.save_soon()
        self._lease.note_progress(batch)

    def _apply_slice(self, topic: str, records: list[Record], position: int) -> None:
        if not records:
            self._outbox.add((), topic, position)
            return
        self._stage.output_from = max(self._stage.output_from, self._outbox.published_to)
        messages = self._stage.apply(topic, records)
        senders = senders_of(records, self._stage.output_ends)
        self._lease.metrics.count_rejections(messages)
        self._outbox.add(messages, topic, position, senders)
        self._outbox.add_markers(self._stage.take_markers())

    def _tick_if_due(self, batch: Batch) -> None:
        ticker = self._outbox.ticker
        if batch.records:
            ticker.note_read(batch.records[-1].timestamp)
        due = ticker.take_due(
            self._stage.deadlines(), batch.position, is_behind=batch.reader.lag > 0
        )
        self._outbox.add_ticks(due)

    def _may_save(self) -> bool:
        return (self._saving is None or self._saving.done()) and time.monotonic() >= self.saves_from

    async def _start_saving(self) -> asyncio.Task[None]:
        """Work pauses while the state is copied, and goes on while the copy is stored."""
        await self._outbox.flush()
        started = time.perf_counter()
        # In a thread, so that other partitions go on.
        state = await asyncio.to_thread(self._stage.dump)
        pause_s = time.perf_counter() - started
        self._lease.metrics.snapshot_pause_seconds.observe(pause_s)
        header = Header(
            self._stage.snapshot_version,
            dict(self._outbox.positions),
            self._outbox.published_to,
            dict(self._outbox.marks),
        )
        self._unsaved = 0
        state_records = len(state) // STATE_BYTES_PER_RECORD
        self._worth_saving = max(_FEWEST_RECORDS, state_records)
        self._save_after = max(self._lease.snapshot_every, state_records)
        self._saving = asyncio.create_task(self._save(Snapshot(header, state), pause_s))
        return self._saving

    async def _save(self, snapshot: Snapshot, pause_s: float) -> None:
        await self.companion.before_snapshot()
        try:
            size = await self._store.write(snapshot)
        except CallmarketError as error:
            self._has_failed_to_save = True
            log.warning("snapshot failed", reason=str(error))
        else:
            self._has_failed_to_save = False
            log.info("snapshot written", bytes=size, pause_s=round(pause_s, 3))
