"""The broker's own count of each topic's bytes, by a request that aiokafka lacks."""

from collections import Counter

from aiokafka.protocol.api import Request, RequestStruct, Response
from aiokafka.protocol.types import Array, Boolean, Int16, Int32, Int64, Schema, String

from callmarket.streams.connecting.clients import open_admin
from callmarket.streams.topics import full_name

_DESCRIBE_LOG_DIRS = 35
_TEXT = String("utf-8")


class _Response(Response):
    API_KEY, API_VERSION = _DESCRIBE_LOG_DIRS, 1
    _PARTITIONS = Array(("index", Int32), ("size", Int64), ("lag", Int64), ("is_future", Boolean))
    _TOPICS = Array(("name", _TEXT), ("partitions", _PARTITIONS))
    SCHEMA = Schema(
        ("throttle_ms", Int32),
        ("folders", Array(("code", Int16), ("path", _TEXT), ("topics", _TOPICS))),
    )


class _Struct(RequestStruct):
    API_KEY, API_VERSION, RESPONSE_TYPE = _DESCRIBE_LOG_DIRS, 1, _Response
    SCHEMA = Schema(("topics", Array(("name", _TEXT), ("partitions", Array(Int32)))))


class _OfAllTopics(Request[_Struct]):
    API_KEY = _DESCRIBE_LOG_DIRS

    def build(self, struct):
        return struct(None)


async def stored_bytes(settings):
    """Of one replica, for every topic under the exchange's prefix."""
    start, largest = full_name(settings, ""), Counter()
    async with open_admin(settings) as admin:
        for broker in admin._client.cluster.brokers():
            for _, _, topics in (await admin._client.send(broker.nodeId, _OfAllTopics())).folders:
                largest |= {
                    (name.removeprefix(start), index): size
                    for name, partitions in topics
                    for index, size, _, _ in partitions
                    if name.startswith(start)
                }
    sizes = Counter()
    for (topic, _), size in largest.items():
        sizes[topic] += size
    return sizes
