"""The `revocations` topic: a record for each revoked digest, in any order and perhaps repeated."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from datetime import UTC, datetime
from typing import Annotated

import msgspec
import structlog

from callmarket.errors import CallmarketError, Unreachable
from callmarket.ledger.tokens import Revocations
from callmarket.streams.connecting.clients import PATIENCE_S, open_producer
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.records.reader import Reader, Record, open_reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import REVOCATIONS, full_name

log = structlog.get_logger()


class _Revocation(msgspec.Struct):
    # Not the token's number, which is given out again once an old dump has been loaded.
    digest: Annotated[str, msgspec.Meta(pattern=r"^([0-9a-f]{2})+$")]
    revoked_at: Annotated[datetime, msgspec.Meta(tz=True)]


@asynccontextmanager
async def open_revocations(settings: Settings) -> AsyncIterator[tuple[Revocations, Reader]]:
    """All that the topic holds, and a reader of what comes later."""
    settings.required("kafka")
    try:
        await count_partitions(settings, REVOCATIONS)
    except Unreachable:
        raise
    except CallmarketError as error:
        if full_name(settings, REVOCATIONS) not in str(error):
            raise
        raise CallmarketError(
            f"{error} again, since 0.1.0 made no such topic, and grant any ACLs on it"
        ) from None
    async with open_reader(settings, REVOCATIONS, 0) as reader:
        await reader.start_at(None)
        records = []
        while record := await reader.next_before(reader.end_at_start):
            records.append(record)
        yield revocations_in(records), reader


def revocations_in(records: Iterable[Record]) -> Revocations:
    found: Revocations = {}
    for record in records:
        try:
            revocation = msgspec.json.decode(record.value or b"", type=_Revocation)
            found.setdefault(
                bytes.fromhex(revocation.digest), revocation.revoked_at.astimezone(UTC)
            )
        except (msgspec.DecodeError, ValueError, OverflowError):
            # To stop here would let one stray record lock everyone out for good.
            log.warning("passed over a record that is no revocation", offset=record.offset)
    return found


async def publish(settings: Settings, revocations: Revocations) -> None:
    if not revocations:
        return
    topic = full_name(settings, REVOCATIONS)
    async with open_producer(settings) as producer, asyncio.timeout(PATIENCE_S):
        sent = []
        for digest, at in revocations.items():
            record = msgspec.json.encode(_Revocation(digest.hex(), at.replace(tzinfo=UTC)))
            sent.append(await producer.send(topic, record, digest.hex().encode(), partition=0))
        await asyncio.gather(*sent)
