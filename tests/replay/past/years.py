"""Logs of many sessions on Kafka, with stamps of our choosing, and the commands run in-process."""

import io
import json
import sys
import uuid
from collections import Counter
from contextlib import contextmanager, suppress
from dataclasses import replace
from random import Random

import pytest
from structlog.testing import capture_logs

from callmarket.cli.main import build_app
from callmarket.messages.editions import MARKER_KEY
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.log import layout
from callmarket.streams.records.reader import Reader
from callmarket.streams.topics import full_name, partition_of
from callmarket.testing.exchange import Exchange
from tests.model.traffic import MOVES, Traffic
from tests.streams.rigging import configure

MARKER = {"type": "start_edition", "edition": 2}


def new_exchange(servers):
    return Exchange(replace(servers, prefix=f"test_{uuid.uuid4().hex[:12]}"))


def random_years(seed, moves=150, markets=2):
    """(command, time) of twice so many products, interleaved. The second edition starts midway."""
    random, logs = Random(seed), []
    weights = MOVES | {"roll": 7, "stray": 3, "dispute": 8, "amend": 3}
    for number in range(markets):
        log = []
        traffic = Traffic(lambda command, at, _, log=log: log.append((command, at)))
        traffic.start(random)
        for name in random.choices(list(weights), list(weights.values()), k=moves):
            traffic.move(name, random)
            traffic.now += random.choice([0] * 30 + [86_400_000])
        logs.append([(c | {"product": f"{c['product']}{number}"}, at) for c, at in log])
    middle = len(logs[0]) // 3
    early = [(as_first_edition(command), at) for command, at in logs[0][:middle]]
    del logs[0][:middle]
    turns = [number for number, log in enumerate(logs) for _ in log]
    random.shuffle(turns)
    return [*early, (MARKER, early[-1][1]), *(logs[number].pop(0) for number in turns)]


def as_first_edition(command):
    """Near enough that its products are defined and open. It refuses some of the rest."""
    later = ("operator", "once", *(["rules"] if command["type"] == "define_product" else []))
    return {name: value for name, value in command.items() if name not in later}


def fill(exchange, log, partitions):
    """Make an exchange of the first edition that holds this log."""

    async def nothing(*_):
        pass

    async def send():
        name = full_name(exchange.settings, "commands")
        async with open_producer(exchange.settings, linger_ms=5) as producer:
            for command, at in log:
                value, product = json.dumps(command).encode(), command.get("product", "")
                key = MARKER_KEY if command == MARKER else product.encode()
                homes = range(partitions) if not product else [partition_of(product, partitions)]
                for home in homes:
                    await producer.send(name, value, key, home, timestamp_ms=at)
            await producer.flush()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "start_edition", nothing)
        exchange.init(partitions)
    configure(exchange, "commands", "message.timestamp.type", "CreateTime")
    exchange.run(send())
    configure(exchange, "commands", "message.timestamp.type", "LogAppendTime")


def ask(exchange, *arguments):
    """The lines that `callmarket ARGUMENTS` prints into a pipe."""
    settings, printed = exchange.settings, io.BytesIO()
    servers = ["--kafka", settings.kafka, "--postgres", settings.postgres]
    given = [*map(str, arguments), *servers, "--prefix", settings.prefix]
    command, bound, _ = build_app().parse_args(given, exit_on_error=False)
    # A running service would log to the same place.
    with capture_logs(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", io.TextIOWrapper(printed, write_through=True))
        for name in ("logs", "audit"):
            patch.setattr(f"callmarket.cli.history.{name}.tune_process", lambda: None)
        patch.setattr("callmarket.cli.running._configure_logging", lambda: None)
        with suppress(SystemExit):
            command(*bound.args, **bound.kwargs)
        return [json.loads(line) for line in printed.getvalue().splitlines()]


@contextmanager
def counting_reads():
    """The records that readers hand out meanwhile, by topic."""
    counts, read, next_before = Counter(), Reader.read, Reader.next_before

    async def counted_read(reader, wait_s):
        records = await read(reader, wait_s)
        counts[reader.topic] += len(records)
        return records

    async def counted_next(reader, end):
        record = await next_before(reader, end)
        counts[reader.topic] += record is not None
        return record

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Reader, "read", counted_read)
        patch.setattr(Reader, "next_before", counted_next)
        yield counts
