"""Asking Kafka which topics there are, making them, and reading and changing their settings."""

import asyncio
from collections.abc import Mapping
from typing import Any

from aiokafka import errors
from aiokafka.admin import NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType

from callmarket.errors import CallmarketError
from callmarket.streams.connecting.clients import BATCH_BYTES
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

# Each setting, with the value that it must have and what another would do.
_KEPT_FOR_EVER = {
    "retention.ms": ("-1", "would drop history"),
    "retention.bytes": ("-1", "would drop history"),
    "cleanup.policy": ("delete", "would drop history"),
}
_BROKER_TIME = {"message.timestamp.type": ("LogAppendTime", "would let senders set the clock")}


class UnfitTopic(CallmarketError):
    """A topic has a wrong setting, which an operator can put right."""


def required_config(topic: str) -> dict[str, tuple[str, str]]:
    return _KEPT_FOR_EVER | (_BROKER_TIME if topic == "commands" else {})


async def partition_counts(admin: Any, settings: Settings) -> dict[str, int]:
    # Asking for a topic by name would create it, on a broker that creates topics on demand.
    start = full_name(settings, "")
    return {
        found["topic"].removeprefix(start): len(found["partitions"])
        for found in await admin.describe_topics()
        if found["topic"].startswith(start) and found["partitions"]
    }


async def create(
    admin: Any,
    settings: Settings,
    partitions: dict[str, int],
    unusual: Mapping[str, str] | None = None,
) -> None:
    """Make these topics, each with its usual settings but for the `unusual` ones."""
    if not partitions:
        return
    replicas = await _replicas(admin)
    new_topics = [
        NewTopic(
            full_name(settings, topic),
            count,
            replicas,
            topic_configs={**_usual_config(topic, replicas), **(unusual or {})},
        )
        for topic, count in partitions.items()
    ]
    for name, code, message in (await admin.create_topics(new_topics)).topic_errors:
        if code and errors.for_code(code) is not errors.TopicAlreadyExistsError:
            raise CallmarketError(f"Kafka at {settings.kafka} cannot create {name}: {message}")
    # Brokers learn of a new topic a moment after the controller has made it.
    while partitions.keys() - (await partition_counts(admin, settings)).keys():
        await asyncio.sleep(0.05)


async def configure(admin: Any, settings: Settings, topic: str, unusual: Mapping[str, str]) -> None:
    """Give a topic the settings that `create` would.

    Kafka drops every setting that this request leaves out, retention too, so all are given.
    """
    name = full_name(settings, topic)
    wanted = {**_usual_config(topic, await _replicas(admin)), **unusual}
    [response] = await admin.alter_configs([ConfigResource(ConfigResourceType.TOPIC, name, wanted)])
    [(code, message, _, _)] = response.resources
    if code:
        is_denied = errors.for_code(code) is errors.TopicAuthorizationFailedError
        cause = "grant AlterConfigs on it" if is_denied else message
        raise CallmarketError(f"Kafka at {settings.kafka} cannot configure {name}: {cause}")
    while not wanted.items() <= (await config_of(admin, settings, topic)).items():
        await asyncio.sleep(0.05)


async def config_of(admin: Any, settings: Settings, topic: str) -> dict[str, str]:
    name = full_name(settings, topic)
    while True:
        [response] = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, name)])
        [(code, _, _, _, entries)] = response.resources
        if not code:
            return {entry[0]: entry[1] for entry in entries}
        if not errors.for_code(code).retriable:
            raise errors.for_code(code)(name)
        await asyncio.sleep(0.05)


async def check_config(admin: Any, settings: Settings, topic: str) -> None:
    name, config = full_name(settings, topic), await config_of(admin, settings, topic)
    for key, (needed, harm) in required_config(topic).items():
        if config[key] != needed:
            raise UnfitTopic(f"{name} has {key}={config[key]}, which {harm}: set it to {needed}")
    if int(config["max.message.bytes"]) < BATCH_BYTES:
        raise UnfitTopic(f"{name} needs max.message.bytes of at least {BATCH_BYTES}")


async def _replicas(admin: Any) -> int:
    """Kafka does not list a broker that is away, but the topics that it holds still name it."""
    in_service = len((await admin.describe_cluster())["brokers"])
    topics = await admin.describe_topics()
    held_by = (len(each["replicas"]) for topic in topics for each in topic["partitions"])
    return min(3, max([in_service, *held_by]))


def _usual_config(topic: str, replicas: int) -> dict[str, str]:
    durability = {
        "min.insync.replicas": str(replicas // 2 + 1),
        "unclean.leader.election.enable": "false",
    }
    return durability | {key: value for key, (value, _) in required_config(topic).items()}
