"""Plays QuickFIX's acceptance scripts against the service: `python -m tests.fix.acceptance FOLDER`.

One step a line: `i` connects or disconnects, `I` sends, `E` expects a message, and `e` a close.
`I2,` is a second connection. The scripts assume no password, numbers from 1 at each connection and
an application that echoes orders. So each Logon gets a token, a connection is a new participant's
unless another is open, and one execution report stands for an echo.
"""

import argparse
import os
import re
import socket
import sys
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from callmarket.fix.wire.composing import timestamp
from callmarket.fix.wire.framing import Framer
from callmarket.fix.wire.reading import loosely
from callmarket.local import LocalStack
from callmarket.streams.settings import Settings
from tests.fix.served import ServedFix
from tests.served import running_exchange

COMP_ID = "ISLD"
STEP = re.compile(r"([iIeE])(?:(\d),)?(.*)")
UNCOMPARED = {9, 10, 52, 58, 60, 122}
PATIENCE_S = 30


class Mismatch(Exception):
    pass


def filled_in(text, token, now_ms):
    def moment(found):
        # Cut to whole seconds, a time just past the tolerance might fall within it.
        return timestamp(now_ms + int(found[1]) * 1000) if found[1] else timestamp(now_ms)[:17]

    fields = re.sub(r"<TIME([+-]\d+)?>", moment, text).removesuffix("\x01").split("\x01")
    trailer = fields.pop() if fields[-1].startswith("10=") else None
    if "35=A" in fields:
        fields.append(f"554={token}")
    if not any(each.startswith("9=") for each in fields):
        start = next((at + 1 for at, each in enumerate(fields) if each.startswith("8=")), 0)
        fields.insert(start, f"9={sum(len(each) + 1 for each in fields[start:])}")
    raw = "".join(f"{each}\x01" for each in fields).encode("latin-1")
    return raw + f"{trailer or f'10={sum(raw) % 256:03d}'}\x01".encode()


def is_as_expected(expected, frame):
    wanted, found = dict(loosely(expected.encode("latin-1"))), dict(loosely(frame))
    if wanted[35] == "D":
        return found[35] == "8" and all(found.get(tag) == wanted.get(tag) for tag in (34, 43, 11))
    return all(found.get(tag) == value for tag, value in wanted.items() if tag not in UNCOMPARED)


class Connection:
    def __init__(self, address, token):
        self.socket = socket.create_connection(address, timeout=PATIENCE_S)
        self.token = token
        self.framer = Framer(1 << 20)

    def next(self):
        """None once the service has closed it."""
        while (frame := self.framer.next()) is None:
            try:
                data = self.socket.recv(65536)
            except ConnectionResetError:
                return None
            if not data:
                return None
            self.framer.feed(data)
        return frame


def play(script, served):
    """Why the script failed, or None."""
    connections = {}
    try:
        for number, line in enumerate(script.split("\n"), 1):
            if step := STEP.fullmatch(line.rstrip("\r")):
                try:
                    take_step(step[1], step[2] or "1", step[3], connections, served)
                except (Mismatch, OSError) as error:
                    return f"line {number}: {error}".replace("\x01", "|")
        return None
    finally:
        for connection in connections.values():
            connection.socket.close()


def take_step(kind, name, text, connections, served):
    if (kind, text) == ("i", "CONNECT"):
        tokens = [each.token for each in connections.values()]
        token = tokens[0] if tokens else served.token(f"T{uuid.uuid4().hex[:12]}")
        connections[name] = Connection(served.address, token)
        return
    connection = connections[name]
    if kind == "I":
        connection.socket.sendall(filled_in(text, connection.token, time.time_ns() // 10**6))
    elif kind == "E":
        frame = connection.next()
        if frame is None or not is_as_expected(text, frame):
            found = "a close" if frame is None else frame.decode("latin-1")
            raise Mismatch(f"expected {text} but got {found}")
    elif kind == "e" and (frame := connection.next()) is not None:
        raise Mismatch(f"expected a close but got {frame.decode('latin-1')}")
    else:
        connections.pop(name).socket.close()


def play_all(paths, served):
    """Prints each result, and returns how many passed."""
    passed = 0
    with ThreadPoolExecutor(16) as pool:
        faults = pool.map(lambda path: play(path.read_bytes().decode("latin-1"), served), paths)
        for path, fault in zip(paths, faults, strict=True):
            print(f"FAIL {path.stem}: {fault}" if fault else f"pass {path.stem}", flush=True)
            passed += fault is None
    print(f"{passed} of {len(paths)} passed")
    return passed


@contextmanager
def kafka_and_postgres():
    named = Settings.from_environment(os.environ)
    if named.kafka and named.postgres:
        yield named
    else:
        with tempfile.TemporaryDirectory() as folder, LocalStack(Path(folder)) as stack:
            yield Settings(kafka=stack.kafka, postgres=stack.postgres)


def main():
    parser = argparse.ArgumentParser(description="Play acceptance scripts against the FIX service.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--may-fail", type=int, default=0, metavar="COUNT")
    options = parser.parse_args()
    paths = sorted(options.folder.glob("*.def"))
    if not paths:
        parser.error(f"{options.folder} has no .def files")
    with (
        kafka_and_postgres() as servers,
        running_exchange(servers) as exchange,
        ServedFix(exchange, comp_id=COMP_ID) as served,
    ):
        return int(len(paths) - play_all(paths, served) > options.may_fail)


if __name__ == "__main__":
    sys.exit(main())
