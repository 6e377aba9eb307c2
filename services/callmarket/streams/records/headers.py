"""Reading past a record whose header has a name that is not UTF-8.

Kafka stores such a record, and aiokafka raises on it at every attempt, which would stop its
partition for good. A slower parser mends such names, which mean nothing to the exchange.
"""

from typing import Any

from aiokafka import TopicPartition
from aiokafka.consumer import fetcher
from aiokafka.record.default_records import _DefaultRecordBatchPy, _DefaultRecordPy
from aiokafka.record.memory_records import MemoryRecords, _MemoryRecordsPy
from aiokafka.record.util import decode_varint

from callmarket.streams.connecting.clients import PATIENCE_S


async def fetch_without_headers(consumer: Any, partition: TopicPartition, offset: int) -> Any:
    """One record, as from `getmany`. The rest of its fetch stays with the slower parser."""
    while True:
        # The parser is the whole process's. The two agree on all but such names.
        fetcher.MemoryRecords = _Records
        try:
            consumer.seek(partition, offset)
            return await consumer.getmany(timeout_ms=PATIENCE_S * 1000, max_records=1)
        except UnicodeDecodeError:
            continue  # Another reader put the fast parser back meanwhile.
        finally:
            fetcher.MemoryRecords = MemoryRecords


class _Records(_MemoryRecordsPy):  # type: ignore[misc]
    def next_batch(self) -> "_Batch":
        batch = _Batch(self._next_slice)
        self._cache_next()
        return batch


class _Batch(_DefaultRecordBatchPy):  # type: ignore[misc]
    _pos: int

    def _read_msg(self) -> Any:
        length = self._number()
        end = self._pos + length
        self._pos += 1  # Attributes, of which there are none.
        timestamp = self.first_timestamp + self._number()
        if self.timestamp_type == self.LOG_APPEND_TIME:
            timestamp = self.max_timestamp
        offset = self.base_offset + self._number()
        key, value = self._bytes(), self._bytes()
        pairs = [(self._bytes() or b"", self._bytes()) for _ in range(self._number())]
        headers = [(name.decode(errors="replace"), each) for name, each in pairs]
        self._pos = end
        return _DefaultRecordPy(offset, timestamp, self.timestamp_type, key, value, headers)

    def _number(self) -> int:
        number, self._pos = decode_varint(self._buffer, self._pos)
        return int(number)

    def _bytes(self) -> bytes | None:
        length = self._number()
        if length < 0:
            return None
        self._pos += length
        return bytes(self._buffer[self._pos - length : self._pos])
