"""The topics' names, and which partition holds a product."""

from functools import lru_cache
from typing import Literal

from aiokafka.partitioner import murmur2

from callmarket.streams.settings import Settings

Topic = Literal["commands", "events", "reviews", "market-data"]

SERVICES_WITH_SNAPSHOTS = ("matcher", "surveillance", "publisher")
# A small record for each product's session, and the state from which that can be played again.
SESSIONS, CHECKPOINTS = "sessions", "checkpoints"
# Names the snapshots from which the gateway and other readers of the present start.
VIEWS = "views"
# Its last record gives the exchange's number of partitions, and its edition.
LAYOUT = "layout"
# The digests of revoked tokens, so that an old copy of Postgres cannot bring one back.
REVOCATIONS = "revocations"


def full_name(settings: Settings, name: str) -> str:
    """A topic's or a consumer group's name on the broker."""
    return f"{settings.prefix}.{name}"


def snapshot_topic(service: str) -> str:
    return f"snapshots.{service}"


@lru_cache(maxsize=4096)
def partition_of(product: str, partitions: int) -> int:
    """Where Java's default partitioner puts a record that is keyed by this product."""
    return int(murmur2(product.encode()) & 0x7FFFFFFF) % partitions
