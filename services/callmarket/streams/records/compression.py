"""Compressing a batch with gzip, the one codec that every Kafka client reads unaided.

aiokafka would use zlib's slowest level, and on every batch however small. So its batches are built
plain, and packed here with ISA-L.
"""

import struct
from typing import Any

from aiokafka.record.util import calc_crc32c
from isal import isal_zlib

from callmarket.streams.connecting.clients import BATCH_BYTES

# One quiet command's answer is smaller, and would shrink by too little to be worth its wait.
_LEAST_BYTES = 1024
# Where these are in the header of a record batch, as Kafka's protocol lays it out.
_LENGTH_AT, _LENGTH_COUNTS_FROM, _CRC_AT, _CRC_COVERS_FROM, _CODEC_AT = 8, 12, 17, 21, 22
_HEADER_BYTES = 61
_GZIP = 1
_GZIP_WINDOW = 16 + isal_zlib.MAX_WBITS


class CompressedBatch:
    """Stands in for one of aiokafka's batches in `send_batch`."""

    def __init__(self, batch: Any) -> None:
        self._batch = batch
        self._built: bytearray | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._batch, name)

    def _build(self) -> bytearray:
        # Called once the producer has written its sequence number in, and again for each retry.
        if self._built is None:
            self._built = compressed(self._batch._build())
        return self._built


def compressed(plain: bytearray) -> bytearray:
    """The same batch in fewer bytes, or else as it is."""
    # Kafka's limit is on the packed size. A record that is too large must not slip under it.
    if not _LEAST_BYTES <= len(plain) <= BATCH_BYTES:
        return plain
    records = memoryview(plain)[_HEADER_BYTES:]
    packed = plain[:_HEADER_BYTES] + isal_zlib.compress(records, 1, _GZIP_WINDOW)
    if len(packed) >= len(plain):
        return plain
    packed[_CODEC_AT] |= _GZIP
    struct.pack_into(">i", packed, _LENGTH_AT, len(packed) - _LENGTH_COUNTS_FROM)
    struct.pack_into(">I", packed, _CRC_AT, calc_crc32c(bytes(packed[_CRC_COVERS_FROM:])))
    return packed
