"""Creating the topics, and refusing topics on which history would be lost or reordered."""

import asyncio
from typing import Any, get_args

from aiokafka import TopicPartition, errors
from aiokafka.admin import NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType

from callmarket.errors import CallmarketError, Unreachable
from callmarket.messages.editions import FIRST, known
from callmarket.streams.connecting.clients import BATCH_BYTES, PATIENCE_S, open_admin, open_consumer
from callmarket.streams.log.editions import shut_out_first_release, start_edition
from callmarket.streams.log.recorded import Layout, record_layout, recorded_layout
from callmarket.streams.settings import Settings
from callmarket.streams.topics import (
    CHECKPOINTS,
    LAYOUT,
    REVOCATIONS,
    SERVICES_WITH_SNAPSHOTS,
    SESSIONS,
    VIEWS,
    Topic,
    full_name,
    snapshot_topic,
)

DEFAULT_PARTITIONS = 4
PARTITIONED = (
    *get_args(Topic),
    *map(snapshot_topic, (*SERVICES_WITH_SNAPSHOTS, VIEWS)),
    SESSIONS,
    CHECKPOINTS,
)
UNPARTITIONED = (LAYOUT, REVOCATIONS)

# Each setting, with the value that it must have and what another would do.
_KEPT_FOR_EVER = {
    "retention.ms": ("-1", "would drop history"),
    "retention.bytes": ("-1", "would drop history"),
    "cleanup.policy": ("delete", "would drop history"),
}
_BROKER_TIME = {"message.timestamp.type": ("LogAppendTime", "would let senders set the clock")}


class UnfitTopic(CallmarketError):
    """A topic has a wrong setting, which an operator can put right."""


async def create_topics(settings: Settings, partitions: int | None = None) -> int:
    """Create what is missing and check the rest. Returns the number of partitions.

    A new exchange starts at the newest edition. An old one stays at its own.
    """
    async with open_admin(settings) as admin, asyncio.timeout(6 * PATIENCE_S):
        existing = await _partition_counts(admin, settings)
        recorded = await recorded_layout(settings) if LAYOUT in existing else None
        counts = [existing[topic] for topic in PARTITIONED if topic in existing]
        count = (
            recorded.partitions
            if recorded
            else next(iter(counts), partitions or DEFAULT_PARTITIONS)
        )
        if partitions not in (None, count):
            raise CallmarketError(
                f"{full_name(settings, 'commands')} has {count} partitions, and that cannot change:"
                " products would move away from their history. Use a new prefix"
            )
        layout = recorded or Layout(count)
        known(layout.edition)
        wanted = dict.fromkeys(PARTITIONED, count) | dict.fromkeys(UNPARTITIONED, 1)
        await _create(admin, settings, {t: n for t, n in wanted.items() if t not in existing})
        # Brokers learn of a new topic a moment after the controller has made it.
        while wanted.keys() - (await _partition_counts(admin, settings)).keys():
            await asyncio.sleep(0.05)
    if recorded is None:
        await record_layout(settings, layout)
    await check_topics(settings, (*PARTITIONED, REVOCATIONS))
    # 0.1.0 may be running on an empty exchange that it made.
    is_ours = recorded is None or layout.edition > FIRST
    if is_ours and await _has_no_commands(settings, count):
        await shut_out_first_release(settings, layout)
        await start_edition(settings, count)
    return count


async def edition_in_force(settings: Settings) -> int:
    await count_partitions(settings, LAYOUT)
    return (await _layout(settings)).edition


async def edition_if_readable(settings: Settings) -> int:
    """Or else the first: a sender of 0.1.0's commands needs no right to read `layout`."""
    try:
        return await edition_in_force(settings)
    except Unreachable:
        raise
    except CallmarketError:
        return FIRST


async def count_partitions(settings: Settings, topic: str) -> int:
    return (await require_topics(settings, (topic,)))[topic]


async def require_topics(
    settings: Settings, topics: tuple[str, ...] = (*PARTITIONED, LAYOUT)
) -> dict[str, int]:
    """Each one's number of partitions, if all exist."""
    async with open_admin(settings) as admin, asyncio.timeout(PATIENCE_S):
        counts = await _partition_counts(admin, settings)
    for topic in topics:
        if topic not in counts:
            raise _missing(settings, topic)
    return counts


async def check_topics(settings: Settings, topics: tuple[str, ...] = PARTITIONED) -> int:
    """The number of partitions, if these topics are fit to use."""
    async with open_admin(settings) as admin, asyncio.timeout(PATIENCE_S):
        counts = await _partition_counts(admin, settings)
        for topic in (*topics, LAYOUT):
            if topic not in counts:
                raise _missing(settings, topic)
            _check_config(settings, topic, await _config(admin, full_name(settings, topic)))
    layout = await _layout(settings)
    known(layout.edition)
    partitions = layout.partitions
    for topic in topics:
        if topic in PARTITIONED and counts[topic] != partitions:
            raise CallmarketError(
                f"{full_name(settings, topic)} has {counts[topic]} partitions, but the exchange was"
                f" created with {partitions}: products would move away from their history"
            )
    return partitions


def required_config(topic: str) -> dict[str, tuple[str, str]]:
    return _KEPT_FOR_EVER | (_BROKER_TIME if topic == "commands" else {})


def _missing(settings: Settings, topic: str) -> CallmarketError:
    return CallmarketError(
        f"Kafka at {settings.kafka} has no {full_name(settings, topic)}: run `callmarket init`"
    )


async def _partition_counts(admin: Any, settings: Settings) -> dict[str, int]:
    # Asking for a topic by name would create it, on a broker that creates topics on demand.
    start = full_name(settings, "")
    return {
        found["topic"].removeprefix(start): len(found["partitions"])
        for found in await admin.describe_topics()
        if found["topic"].startswith(start) and found["partitions"]
    }


async def _create(admin: Any, settings: Settings, partitions: dict[str, int]) -> None:
    if not partitions:
        return
    replicas = min(3, len((await admin.describe_cluster())["brokers"]))
    durability = {
        "min.insync.replicas": str(replicas // 2 + 1),
        "unclean.leader.election.enable": "false",
    }
    new_topics = [
        NewTopic(
            full_name(settings, topic),
            count,
            replicas,
            topic_configs=durability | {k: v for k, (v, _) in required_config(topic).items()},
        )
        for topic, count in partitions.items()
    ]
    for name, code, message in (await admin.create_topics(new_topics)).topic_errors:
        if code and errors.for_code(code) is not errors.TopicAlreadyExistsError:
            raise CallmarketError(f"Kafka at {settings.kafka} cannot create {name}: {message}")


async def _config(admin: Any, name: str) -> dict[str, str]:
    while True:
        [response] = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, name)])
        [(code, _, _, _, entries)] = response.resources
        if not code:
            return {entry[0]: entry[1] for entry in entries}
        if not errors.for_code(code).retriable:
            raise errors.for_code(code)(name)
        await asyncio.sleep(0.05)


def _check_config(settings: Settings, topic: str, config: dict[str, str]) -> None:
    name = full_name(settings, topic)
    for key, (needed, harm) in required_config(topic).items():
        if config[key] != needed:
            raise UnfitTopic(f"{name} has {key}={config[key]}, which {harm}: set it to {needed}")
    if int(config["max.message.bytes"]) < BATCH_BYTES:
        raise UnfitTopic(f"{name} needs max.message.bytes of at least {BATCH_BYTES}")


async def _layout(settings: Settings) -> Layout:
    layout = await recorded_layout(settings)
    if layout is None:
        raise _missing(settings, LAYOUT)
    return layout


async def _has_no_commands(settings: Settings, count: int) -> bool:
    partitions = [TopicPartition(full_name(settings, "commands"), n) for n in range(count)]
    async with (
        open_consumer(settings, isolation_level="read_uncommitted") as consumer,
        asyncio.timeout(PATIENCE_S),
    ):
        return not any((await consumer.end_offsets(partitions)).values())


async def delete_topics(settings: Settings) -> None:
    async with open_admin(settings) as admin, asyncio.timeout(6 * PATIENCE_S):
        await admin.delete_topics(
            [full_name(settings, topic) for topic in (*PARTITIONED, *UNPARTITIONED)]
        )
