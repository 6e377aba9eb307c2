"""Keeping a state machine level with what the partition's owner has published.

It is a recovery that does not end. It only reads, and it only saves time: after anything
unexpected the state is dropped, and a takeover recovers as if there had been no standby.
"""

import asyncio
import gc
from collections.abc import Mapping
from contextlib import AsyncExitStack, suppress
from dataclasses import replace

import structlog

from callmarket.errors import Unreachable
from callmarket.streams.connecting.clients import open_consumer
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.recovery import HistoryDiffers, is_overtaken, restore
from callmarket.streams.serving.retracing import Retracing, Warm
from callmarket.streams.serving.snapshots import SnapshotStore
from callmarket.streams.serving.stage import NeedsWholeLog, Stage

_ROUND_S = 0.1
_RETRY_S, _LONGEST_RETRY_S = 1.0, 60.0

log = structlog.get_logger()


class Follower:
    def __init__(self, kind: type[Stage], lease: Lease) -> None:
        """The lease is the one that it stands by for."""
        self._kind = kind
        self._lease = lease
        self._store = SnapshotStore(lease.settings, kind.name, lease.partition)
        self._uses_snapshots = True
        self._warm: Warm | None = None
        self._is_wanted = asyncio.Event()

    def finish(self) -> None:
        """Have `run` return. A snapshot that is being loaded is not thrown away."""
        self._is_wanted.set()

    async def run(self) -> Warm | None:
        structlog.contextvars.bind_contextvars(partition=self._lease.partition)
        retry_s = _RETRY_S
        while not self._is_wanted.is_set():
            try:
                await self._follow()
            except NeedsWholeLog:
                self._warm, self._uses_snapshots = None, False
            except Unreachable as error:
                log.warning("standby waits", reason=str(error))
                await self._pause(_RETRY_S)
            except Exception as error:
                # The owner may be of another release. Whoever takes over says if it is fatal.
                self._warm = None
                log.error("standby is cold", reason=str(error) or repr(error))
                await self._pause(retry_s)
                retry_s = min(2 * retry_s, _LONGEST_RETRY_S)
        warm, self._warm = self._warm, None
        return warm

    async def _follow(self) -> None:
        """Returns when the state is wanted, or a snapshot is the quicker way on."""
        kind, settings, partition = self._kind, self._lease.settings, self._lease.partition
        async with AsyncExitStack() as opened:
            opened.callback(self._lease.withdraw_standby_lag, (*kind.inputs, kind.output))
            member = open_consumer(settings, group_id=self._lease.group)
            lease = replace(self._lease, member=await opened.enter_async_context(member))
            onlooker = open_consumer(settings, isolation_level="read_uncommitted")
            written = replace(lease, member=await opened.enter_async_context(onlooker))
            inputs: dict[str, Reader] = {
                topic: await opened.enter_async_context(open_reader(settings, topic, partition))
                for topic in kind.inputs
            }
            output = await opened.enter_async_context(open_reader(settings, kind.output, partition))
            committed = dict.fromkeys(inputs, 0)
            retracing = await self._begin(inputs, output, committed)
            has_caught_up = False
            while await self._look_ahead(lease, written, inputs, output, committed):
                # Not before then, or a snapshot that was passed over would be tried for ever.
                if has_caught_up and await is_overtaken(retracing.warm(), committed, self._store):
                    self._warm, self._uses_snapshots = None, True
                    return
                await self._catch_up(retracing)
                if not (has_caught_up or self._is_wanted.is_set()):
                    log.info("standby is warm", replayed=retracing.replayed)
                has_caught_up = True

    async def _catch_up(self, retracing: Retracing) -> None:
        try:
            if mismatch := await retracing.expect_all(self._is_wanted.is_set):
                raise HistoryDiffers(mismatch.place, mismatch.difference)
            # An output that is lacking stays due, for whoever takes over to judge.
            await retracing.expect_no_more(self._is_wanted.is_set)
        finally:
            self._warm = retracing.warm()
        self._warm.stage.shed()

    async def _begin(
        self, inputs: Mapping[str, Reader], output: Reader, committed: Mapping[str, int]
    ) -> Retracing:
        if self._warm is not None:
            return await Retracing.resumed(self._warm, inputs, output, committed)
        # A dropped book is a ring of references, and services make full collections rare.
        gc.collect()
        snapshots = await self._store.read() if self._uses_snapshots else []
        stage = await restore(self._kind, self._lease, snapshots, inputs, output)
        retracing = Retracing(stage, inputs, output, committed)
        self._warm = retracing.warm()
        return retracing

    async def _look_ahead(
        self,
        lease: Lease,
        written: Lease,
        inputs: Mapping[str, Reader],
        output: Reader,
        committed: dict[str, int],
    ) -> bool:
        """Effects are asked for before their causes, so each output's cause is within reach.

        `written` sees open transactions too.
        """
        positions = {topic: await lease.committed(topic) for topic in inputs}
        written_to = await written.end_of(output.topic)
        await self._pause(_ROUND_S)
        if self._is_wanted.is_set():
            return False
        for reader in (output, *inputs.values()):
            reader.end_at_start = await lease.end_of(reader.topic)
            lease.note_standby_lag(reader)
        # Positions can show before their outputs do, which alone tell in what order inputs came.
        if output.end_at_start >= written_to:
            committed |= positions
        return True

    async def _pause(self, seconds: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._is_wanted.wait()
