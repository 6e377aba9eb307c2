"""Asking Kafka whose transaction is open in a partition, with two requests that aiokafka lacks."""

from typing import Any, NamedTuple

from aiokafka import TopicPartition, errors
from aiokafka.protocol.api import Request, RequestStruct, Response
from aiokafka.protocol.types import (
    CompactArray,
    CompactString,
    Int16,
    Int32,
    Int64,
    Schema,
    TaggedFields,
)

_TEXT = CompactString("utf-8")
_TAGS = ("tags", TaggedFields)
_DESCRIBE_PRODUCERS, _LIST_TRANSACTIONS = 61, 66


class OpenTransaction(NamedTuple):
    producer_id: int
    # None if Kafka will not tell this principal, or its coordinator has forgotten it.
    transactional_id: str | None


class _ProducersResponse(Response):  # type: ignore[misc]
    API_KEY, API_VERSION = _DESCRIBE_PRODUCERS, 0
    _PRODUCERS = CompactArray(
        ("producer_id", Int64),
        ("epoch", Int32),
        ("last_sequence", Int32),
        ("last_timestamp", Int64),
        ("coordinator_epoch", Int32),
        ("transaction_start", Int64),
        _TAGS,
    )
    _PARTITIONS = CompactArray(
        ("index", Int32), ("code", Int16), ("message", _TEXT), ("producers", _PRODUCERS), _TAGS
    )
    SCHEMA = Schema(
        ("throttle_ms", Int32),
        ("topics", CompactArray(("name", _TEXT), ("partitions", _PARTITIONS), _TAGS)),
        _TAGS,
    )


class _ProducersStruct(RequestStruct):  # type: ignore[misc]
    FLEXIBLE_VERSION = True
    API_KEY, API_VERSION, RESPONSE_TYPE = _DESCRIBE_PRODUCERS, 0, _ProducersResponse
    SCHEMA = Schema(
        ("topics", CompactArray(("name", _TEXT), ("partitions", CompactArray(Int32)), _TAGS)), _TAGS
    )


class _ProducersRequest(Request[_ProducersStruct]):  # type: ignore[misc]
    API_KEY = _DESCRIBE_PRODUCERS

    def __init__(self, partition: TopicPartition) -> None:
        self._partition = partition

    def build(self, struct: Any) -> Any:
        return struct([(self._partition.topic, [self._partition.partition], {})], {})


class _TransactionsResponse(Response):  # type: ignore[misc]
    API_KEY, API_VERSION = _LIST_TRANSACTIONS, 0
    _STATES = CompactArray(("id", _TEXT), ("producer_id", Int64), ("state", _TEXT), _TAGS)
    SCHEMA = Schema(
        ("throttle_ms", Int32),
        ("code", Int16),
        ("unknown_states", CompactArray(_TEXT)),
        ("transactions", _STATES),
        _TAGS,
    )


class _TransactionsStruct(RequestStruct):  # type: ignore[misc]
    FLEXIBLE_VERSION = True
    API_KEY, API_VERSION, RESPONSE_TYPE = _LIST_TRANSACTIONS, 0, _TransactionsResponse
    SCHEMA = Schema(("states", CompactArray(_TEXT)), ("producer_ids", CompactArray(Int64)), _TAGS)


class _TransactionsRequest(Request[_TransactionsStruct]):  # type: ignore[misc]
    API_KEY = _LIST_TRANSACTIONS

    def __init__(self, producer_id: int) -> None:
        self._producer_id = producer_id

    def build(self, struct: Any) -> Any:
        return struct([], [self._producer_id], {})


async def transaction_at(
    consumer: Any, partition: TopicPartition, offset: int
) -> OpenTransaction | None:
    """The one that starts at this offset. The consumer must have asked for the partition's end."""
    client = consumer._client
    leader = client.cluster.leader_for_partition(partition)
    answer = await client.send(leader, _ProducersRequest(partition))
    [(_, [(_, code, _, producers, _)], _)] = answer.topics
    if code:
        raise errors.for_code(code)(partition.topic)
    for producer_id, *_, start, _ in producers:
        if start == offset:
            # Only its coordinator knows the name, and any broker may be that.
            for broker in client.cluster.brokers():
                listed = await client.send(broker.nodeId, _TransactionsRequest(producer_id))
                for name, *_ in listed.transactions:
                    return OpenTransaction(producer_id, name)
            return OpenTransaction(producer_id, None)
    return None
