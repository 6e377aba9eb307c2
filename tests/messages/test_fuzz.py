"""No record stops the decoder or a core, or makes a message that a reader or Postgres refuses."""

import json
import re
from random import Random

import msgspec
import pytest

from callmarket.messages.events import Rejected
from callmarket.messages.reviews import Review
from callmarket.messages.wire import decode_command, decode_event, decode_review, encode
from callmarket.replay.offline import OfflineExchange
from tests.effort import seeds
from tests.model.traffic import random_log

UNSTORABLE = re.compile("[\0\ud800-\udfff]")
TEXTS = ["", " ", "\0", "\ud800", "a\udfffb", "é\U0001f600", "a\n", "\x1b[2J", "x" * 65, "x" * 9000]
TEXTS += ["type", "at", "shares", "price", "tick", "static", "P:C1", "0001-01-01", "9999-12-31"]
# Text that reads like the place in one of msgspec's complaints.
TEXTS += ["x` - at `$.y", "x` - at `$.options[9]", "x` - at `key` in `$.id", "x` - at `$[0]"]
DECIMALS = ["0", "-0", "-1", "1e-9", "1e-10", "999999999.999999999", "-999999999", "1e9", "1."]
NUMBERS = ["NaN", "-Infinity", "1e999", "0.5", "1E+0", "9" * 19, "9" * 4300, "-" + "9" * 5000]
VALUES = [None, True, False, 0, -1, 1, 10**6, 10**15, 2**63, [], {}, [[]], [{}], [None], {"a": 1}]
VALUES += TEXTS + DECIMALS * 3 + [f"<{number}>" for number in NUMBERS]


def containers(value):
    if isinstance(value, dict | list) and value:
        yield value
        for inner in value.values() if isinstance(value, dict) else value:
            yield from containers(inner)


def with_a_field_changed(command, random):
    command = json.loads(json.dumps(command))
    holder = random.choice(list(containers(command)))
    key = random.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
    change = random.random()
    if change < 0.1:
        del holder[key]
    elif change < 0.25 and isinstance(holder, dict):
        holder[random.choice(TEXTS)] = random.choice(VALUES)
    else:
        holder[key] = random.choice(VALUES)
    return re.sub(r'"<([^>]*)>"', r"\1", json.dumps(command)).encode()


def with_bytes_changed(command, random):
    record = json.dumps(command).encode()
    start = random.randrange(len(record))
    piece = random.choice([b"", b'"', b"\\", b"\\u", b"[" * 20, b"}", random.randbytes(2), record])
    return record[:start] + piece + record[start + random.choice([0, 1, 5, 999]) :]


def texts(value):
    if isinstance(value, str):
        yield value
    for holder in containers(value):
        inner = [*holder, *holder.values()] if isinstance(holder, dict) else holder
        yield from (each for each in inner if isinstance(each, str))


def check(exchange, record, at):
    for message in exchange.apply(decode_command(record), at):
        published = encode(message)
        decode = decode_review if isinstance(message, Review) else decode_event
        assert decode(published) == message, record
        assert not any(map(UNSTORABLE.search, texts(msgspec.json.decode(published)))), record
        if isinstance(message, Rejected):
            # The longest lists every type of command.
            assert re.fullmatch("[ -~]{10,600}", message.detail), record


@pytest.mark.parametrize("seed", seeds(12))
def test_damaged_commands_among_good_ones_stop_nothing(seed):
    random, exchange = Random(seed), OfflineExchange()
    for command, at in random_log(seed, 120):
        # Definitions are few, and what they let in decides what can go wrong later.
        for _ in range(40 if command["type"] == "define_product" else 3):
            check(exchange, with_a_field_changed(command, random), at)
        check(exchange, with_bytes_changed(command, random), at)
        check(exchange, random.randbytes(random.randrange(12)), at)
        check(exchange, encode(command), at)
