"""Process-wide settings for speed. Only a service's own process applies them, never a library."""

import gc
from typing import Any

from aiokafka.consumer import fetcher
from aiokafka.producer import sender
from aiokafka.record._crecords import default_records
from isal import igzip


def tune_process() -> None:
    # After a commit the broker needs about a millisecond before the next transaction may start.
    # aiokafka sleeps 20 ms if it asks too soon, and has no option for that.
    sender.BACKOFF_OVERRIDE = 0.001
    # The parsed record has all that `Record` needs. Copying it costs as much as matching it.
    fetcher.PartitionRecords._consumer_record = _as_parsed
    # Its `__next__` only passes on what this generator yields.
    fetcher.PartitionRecords.__iter__ = lambda records: records._records_iterator
    # ISA-L unpacks several times as fast as zlib.
    default_records.gzip_decode = igzip.decompress
    # Resting orders live long and hold no garbage, so walking them often only causes pauses.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


def _as_parsed(_self: object, _partition: object, record: Any) -> Any:
    return record
