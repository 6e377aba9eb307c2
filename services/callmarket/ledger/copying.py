"""Rows as text for COPY.

A JSON array without its brackets is a line of CSV whose escape is the backslash and whose NULL is
`null`. msgspec writes that seven times faster than the csv module. Only control characters differ.
"""

import re
from typing import Any

import msgspec

from callmarket.ledger.database import Connection
from callmarket.ledger.rows import COLUMNS, Row

_encode_lines = msgspec.json.Encoder().encode_lines
_MAYBE_CONTROL = re.compile(rb"\\[bfnrtu]")
# An escaped backslash is matched too, so that a letter after it is not taken for an escape.
_ESCAPE = re.compile(rb"\\(?:\\|[bfnrt]|u00[01][0-9a-f])")


def as_csv(rows: list[Row]) -> bytes:
    if not rows:
        return b""
    lines = _encode_lines(rows).replace(b"]\n[", b"\n")[1:-2] + b"\n"
    return _ESCAPE.sub(_for_csv, lines) if _MAYBE_CONTROL.search(lines) else lines


async def copy_csv(database: Connection, table: str, csv: bytearray) -> None:
    # asyncpg takes any buffer, though its stubs do not say so.
    source: Any = csv
    await database.copy_to_table(
        table, source=source, columns=COLUMNS[table], format="csv", escape="\\", null="null"
    )


def _for_csv(escape: re.Match[bytes]) -> bytes:
    if escape[0] == b"\\\\":
        return escape[0]
    return msgspec.json.decode(b'"%s"' % escape[0], type=str).encode()
