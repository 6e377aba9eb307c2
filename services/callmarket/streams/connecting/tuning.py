"""Process-wide settings for speed. Only a service's own process applies them, never a library."""

import gc

from aiokafka.consumer import fetcher
from aiokafka.producer import sender
from aiokafka.record._crecords import default_records
from isal import igzip

from callmarket.streams.connecting.unpacking import BulkRecords, BulkResult


def tune_process() -> None:
    # After a commit the broker needs about a millisecond before the next transaction may start.
    # aiokafka sleeps 20 ms if it asks too soon, and has no option for that.
    sender.BACKOFF_OVERRIDE = 0.001
    fetcher.PartitionRecords, fetcher.FetchResult = BulkRecords, BulkResult
    # ISA-L unpacks several times as fast as zlib.
    default_records.gzip_decode = igzip.decompress
    # Resting orders live long and hold no garbage, so walking them often only causes pauses.
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
