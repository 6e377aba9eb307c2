"""Revoking and listing tokens. Both need Postgres, and neither waits long for Kafka."""

import asyncio
from typing import NamedTuple

from callmarket.errors import CallmarketError
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.ledger.tokens import Grant, Revocations
from callmarket.streams.settings import Settings
from callmarket.tokens.topic import open_revocations, publish

_KAFKA_WAIT_S = 4.0


class Revoked(NamedTuple):
    grant: Grant
    # Why the topic may not have the revocation yet.
    trouble: str | None


class Listing(NamedTuple):
    grants: list[Grant]
    # Why the topic was not read, so that a token which only it revokes shows as in force.
    trouble: str | None


async def revoke(settings: Settings, number: int) -> Revoked:
    """Revoking a token again only finishes what was left undone."""
    async with open_database(settings) as database:
        grant = await tokens.revoke(database, number)
        stored = tokens.revocations_among(await tokens.grants_by_digest(database))
    try:
        async with asyncio.timeout(_KAFKA_WAIT_S):
            await _publish_missing(settings, stored)
    except (CallmarketError, TimeoutError) as error:
        return Revoked(grant, _reason(settings, error))
    return Revoked(grant, None)


async def listing(settings: Settings) -> Listing:
    async with open_database(settings) as database:
        grants = await tokens.grants_by_digest(database)
    try:
        async with asyncio.timeout(_KAFKA_WAIT_S), open_revocations(settings) as (published, _):
            for digest in published.keys() & grants.keys():
                revoked_at = grants[digest].revoked_at or published[digest]
                grants[digest] = grants[digest]._replace(revoked_at=revoked_at)
    except (CallmarketError, TimeoutError) as error:
        return Listing(list(grants.values()), _reason(settings, error))
    return Listing(list(grants.values()), None)


async def reconcile(settings: Settings) -> None:
    """Give the topic and the table each other's revocations, as a running front end does."""
    async with open_database(settings) as database:
        grants = await tokens.grants_by_digest(database)
    stored = tokens.revocations_among(grants)
    published = await _publish_missing(settings, stored)
    if revived := {d: published[d] for d in (published.keys() & grants.keys()) - stored.keys()}:
        async with open_database(settings) as database:
            await tokens.mark_revoked(database, revived)


async def _publish_missing(settings: Settings, stored: Revocations) -> Revocations:
    """Returns what the topic held before."""
    async with open_revocations(settings) as (published, _):
        await publish(settings, {d: at for d, at in stored.items() if d not in published})
        return published


def _reason(settings: Settings, error: Exception) -> str:
    return str(error) or f"Kafka at {settings.kafka} did not answer in time"
