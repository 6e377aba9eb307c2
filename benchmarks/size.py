"""Bytes kept for each command of workload (a), by the servers' own count, at several paces."""

import asyncio
import random
import secrets
import time
from collections import Counter
from contextlib import ExitStack
from typing import get_args

from benchmarks import report
from benchmarks.rig import Rig, open_rig
from benchmarks.workloads import PRODUCT, one_book_commands
from callmarket.ledger.database import open_database
from callmarket.local import LocalStack
from callmarket.messages.wire import encode
from callmarket.stages.jobs import JOBS
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.senders import SENDER
from callmarket.streams.sending.writer import Writer
from callmarket.streams.topics import Topic
from tests.streams.stored_bytes import stored_bytes

_MOST_BYTES = 250
# Commands a second, and how many are sent at that pace. None is as fast as `send` goes.
_PACES = {None: 300_000, 2000: 60_000, 50: 3000}
_YEAR_S = 252 * 8 * 3600
_TABLE_BYTES = """
    SELECT sum(pg_total_relation_size(oid))::bigint FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
"""


async def run(stack: LocalStack) -> None:
    for pace, count in _PACES.items():
        how = "by `send`" if pace is None else f"sent singly, {pace:,} a second"
        report.heading(f"Bytes a command, for {count:,} {how}")
        async with open_rig(stack) as rig:
            await _measure(rig, [encode(command) for command in one_book_commands(count)], pace)


async def _measure(rig: Rig, records: list[bytes], pace: int | None) -> None:
    empty_tables = await _table_bytes(rig)
    with ExitStack() as running:
        for service in [running.enter_context(rig.running(name)) for name in JOBS]:
            await rig.logged(service, "recovered")
        await (rig.send(records) if pace is None else _send_singly(rig, records, pace))
        for name in JOBS:
            await rig.drained_at(name)
    # The services have stopped, so each has written a last snapshot.
    sizes: Counter[str] = await stored_bytes(rig.settings)
    logs = {topic: sizes[topic] / len(records) for topic in get_args(Topic)}
    for topic, size in logs.items():
        report.figure(topic, f"{size:,.0f}")
    whole = sizes.total() / len(records)
    report.figure("snapshots and the rest", f"{whole - sum(logs.values()):,.0f}")
    if pace is None:
        verdict = "met" if whole <= _MOST_BYTES else "MISSED"
        report.figure("all of Kafka", f"{whole:,.0f}  target at most {_MOST_BYTES}: {verdict}")
        tables = await _table_bytes(rig) - empty_tables
        report.figure("Postgres, with its indexes", f"{tables / len(records):,.0f}")
    else:
        report.figure("all of Kafka", f"{whole:,.0f}")
        year_gb = sum(logs.values()) * pace * _YEAR_S / 1e9
        report.figure("GB of logs in 252 days of 8 hours, on one replica", f"{year_gb:,.0f}")


async def _send_singly(rig: Rig, records: list[bytes], pace: int) -> None:
    """As the gateway writes them, each with its sender's tag, and arriving at random."""
    chance, due = random.Random(1), time.monotonic()
    async with open_producer(rig.settings) as producer, asyncio.TaskGroup() as writes:
        writer = Writer(rig.settings, producer)
        for record in records:
            due += chance.expovariate(pace)
            await asyncio.sleep(max(0, due - time.monotonic()))
            tag = (SENDER, secrets.token_urlsafe(9).encode())
            writes.create_task(writer.write(0, PRODUCT.encode(), record, [tag]))


async def _table_bytes(rig: Rig) -> int:
    async with open_database(rig.settings) as database:
        return int(await database.fetchval(_TABLE_BYTES))
