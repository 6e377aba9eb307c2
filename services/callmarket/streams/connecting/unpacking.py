"""Taking a fetch's records out in bulk.

aiokafka passes each through three Python calls and copies it, which costs as much as matching it.
As parsed, it has all that `Record` needs.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from aiokafka.consumer.fetcher import READ_COMMITTED, FetchResult, PartitionRecords
from aiokafka.errors import CorruptRecordException


class BulkRecords(PartitionRecords):  # type: ignore[misc]
    next_fetch_offset: int

    def take(self, most: int | None) -> list[Any]:
        """Fewer than `most` mean that the fetch is used up."""
        records = list(islice(self._records_iterator, most))
        if records and len(records) == most:
            self.next_fetch_offset = records[-1].offset + 1
        return records

    def _unpack_records(self) -> Iterator[Any]:
        return chain.from_iterable(self._wanted_batches())

    def _wanted_batches(self) -> Iterator[Iterable[Any]]:
        while self._records.has_next():
            batch, start = self._records.next_batch(), self.next_fetch_offset
            if self._check_crcs and not batch.validate_crc():
                raise CorruptRecordException(f"a batch of {self._tp} has a wrong checksum")
            if not (self._was_aborted(batch) or batch.is_control_batch):
                # A batch of the format before Kafka 0.11 has no producer, and no offset of its own.
                is_whole = batch.producer_id is not None and batch.base_offset >= start
                yield batch if is_whole else _from_offset(batch, start)
            self.next_fetch_offset = batch.next_offset

    def _was_aborted(self, batch: Any) -> bool:
        """Each batch must be shown, in order."""
        if self._isolation_level != READ_COMMITTED or not batch.is_transactional:
            return False
        self._consume_aborted_up_to(batch.base_offset)
        if batch.is_control_batch and self._contains_abort_marker(batch):
            self._aborted_producers.discard(batch.producer_id)
        return batch.producer_id in self._aborted_producers


class BulkResult(FetchResult):  # type: ignore[misc]
    _partition_records: Any

    def getone(self) -> Any:
        return next(iter(self.getall(1)), None)

    def getall(self, max_records: int | None = None) -> list[Any]:
        if not (self.has_more() and self.check_assignment(self._topic_partition)):
            return []
        fetched = self._partition_records
        try:
            records: list[Any] = fetched.take(max_records)
        except BaseException:
            # Those before the bad one are lost, so all must be fetched again.
            self._partition_records = None
            raise
        self._update_position()
        if len(records) != max_records:
            self._partition_records = None
        return records


def _from_offset(batch: Iterable[Any], start: int) -> Iterator[Any]:
    return (record for record in batch if record.offset >= start)
