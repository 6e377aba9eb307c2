"""A FIX and an HTTP client that cost little, since they share the cores with what they measure.

Each writes its orders out before the clock starts, and counts answers without parsing them.
"""

import asyncio
import json
import time
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Self

from benchmarks.workloads import PRICES, PRODUCT, Step, option

_WINDOW = 1000
_ACCEPTED = b"\x01150=0\x01"
_REFUSALS = (b"\x01150=8\x01", b"\x0135=3\x01", b"\x0135=j\x01", b"\x0135=5\x01")


class FixClient:
    def __init__(self, token: str, comp_id: str) -> None:
        self._token = token
        self._comp_id = comp_id
        self._next_out = 1

    async def log_on(self, port: int) -> None:
        self._reader, self._writer = await asyncio.open_connection("127.0.0.1", port)
        await self._ask("A", f"98=0|108=300|554={self._token}|", b"\x0135=A\x01")

    async def log_out(self) -> None:
        await self._ask("5", "", b"\x0135=5\x01")
        self._writer.close()

    async def catch_up(self) -> None:
        """Read whatever fills are on their way."""
        await self._ask("1", "112=end|", b"\x01112=end\x01")

    def written(self, steps: Sequence[Step], time_in_force: str = "0") -> list[bytes]:
        now = _now()
        return [
            self._framed(
                "D",
                f"11={step.id}|55={option(0)}|54={1 if step.side == 'buy' else 2}|60={now}|"
                f"38={step.lots}|40=2|44={PRICES[step.ticks]}|59={time_in_force}|",
            )
            for step in steps
        ]

    async def place(self, orders: list[bytes]) -> None:
        """Until the last is accepted."""
        sent, accepted, tail = 0, 0, b""
        while accepted < len(orders):
            if more := orders[sent : accepted + _WINDOW]:
                self._writer.write(b"".join(more))
                sent += len(more)
            data = tail + await self._read()
            assert not any(each in data for each in _REFUSALS), data[:1000]
            accepted += data.count(_ACCEPTED)
            tail = data[1 - len(_ACCEPTED) :]

    async def _ask(self, kind: str, fields: str, awaited: bytes) -> None:
        self._writer.write(self._framed(kind, fields))
        data = b""
        while awaited not in data:
            data = data[-len(awaited) :] + await self._read()

    async def _read(self) -> bytes:
        if not (data := await self._reader.read(1 << 20)):
            raise ConnectionError("the FIX service hung up")
        return data

    def _framed(self, kind: str, fields: str) -> bytes:
        header = f"35={kind}|49={self._comp_id}|56=CALLMARKET|34={self._next_out}|52={_now()}|"
        self._next_out += 1
        body = (header + fields).replace("|", "\x01").encode()
        whole = b"8=FIX.4.4\x019=%d\x01%s" % (len(body), body)
        return whole + b"10=%03d\x01" % (sum(whole) % 256)


class HttpClient:
    """One connection, with one request at a time."""

    def __init__(self, token: str, port: int) -> None:
        self._token = token
        self._port = port

    async def __aenter__(self) -> Self:
        self._reader, self._writer = await asyncio.open_connection("127.0.0.1", self._port)
        return self

    async def __aexit__(self, *_: object) -> None:
        self._writer.close()

    def written(self, steps: Sequence[Step]) -> list[bytes]:
        head = (
            f"POST /v1/commands HTTP/1.1\r\nhost: 127.0.0.1:{self._port}\r\n"
            f"authorization: Bearer {self._token}\r\ncontent-type: application/json\r\n"
        )
        bodies = [
            json.dumps(
                {"type": "place_order", "product": PRODUCT, "id": step.id, "instrument": option(0)}
                | {"side": step.side, "price": PRICES[step.ticks], "quantity": step.lots}
            )
            for step in steps
        ]
        return [f"{head}content-length: {len(body)}\r\n\r\n{body}".encode() for body in bodies]

    async def place(self, orders: list[bytes]) -> None:
        for order in orders:
            self._writer.write(order)
            head = await self._reader.readuntil(b"\r\n\r\n")
            length = head.lower().partition(b"content-length:")[2].partition(b"\r")[0]
            body = await self._reader.readexactly(int(length))
            assert head.startswith(b"HTTP/1.1 200"), body


async def seconds_to_place(
    clients: Sequence[FixClient | HttpClient], steps: Sequence[Step]
) -> float:
    shares = [each.written(steps[number :: len(clients)]) for number, each in enumerate(clients)]
    started = time.perf_counter()
    async with asyncio.timeout(110):
        await asyncio.gather(*(c.place(s) for c, s in zip(clients, shares, strict=True)))
    return time.perf_counter() - started


def _now() -> str:
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S")
