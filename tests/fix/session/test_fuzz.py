"""No bytes stop a session or store a password, and no drop loses or repeats an order."""

from itertools import pairwise
from random import Random

import pytest

from callmarket.fix.session.logon import BadLogon, read_logon
from callmarket.fix.wire.framing import Framer
from callmarket.fix.wire.shapes import MESSAGES_PER_SHAPE, Reader
from callmarket.fix.wire.validating import validated
from tests.effort import seeds
from tests.fix.session.peer import AGAIN, LOGON, Peer, logged_on
from tests.fix.wire.samples import NOW, ORDER, framed, frames, message, plain

BODIES = [
    ("D", ORDER),
    ("D", AGAIN + ORDER + "453=2|448=A|452=3|802=1|523=x|803=1|448=B|18=1 G|354=3|355=a|b|"),
    ("i", "117=q|296=1|302=s|304=2|295=2|299=a|55=C|132=1|299=b|55=P|133=2|336=P|9773=Y|"),
    ("A", LOGON + "141=Y|"),
    ("BE", "923=r|924=3|553=me|554=secret|925=secret|"),
    ("1", "112=x|"),
    ("2", "7=1|16=0|"),
    ("4", "123=Y|36=9|"),
    ("5", ""),
]
VALUES = ["", "0", "1", "2", "-1", "Y", ".", "1e5", "\xb2", "\0", "\n", "a|b", "9" * 19, "9" * 5000]
VALUES += ["00000101-00:00:00", "99991231-23:59:60", "8=FIX.4.4"]
TAGS = [0, 7, 8, 9, 10, 34, 35, 36, 43, 49, 52, 95, 96, 108, 122, 336, 354, 355, 448, 453, "x", ""]


def mutated(type, number, body, random):
    fields = message(type, number, body).decode().split("\x01")[2:-2]
    for _ in range(random.choice([0, 1, 1, 3])):
        at, other = random.randrange(1, len(fields)), random.randrange(1, len(fields))
        change = random.random()
        if change < 0.5:
            fields[at] = f"{fields[at].partition('=')[0]}={random.choice(VALUES)}"
        elif change < 0.7:
            fields.insert(at, f"{random.choice(TAGS)}={random.choice(VALUES)}")
        elif change < 0.85:
            fields[at], fields[other] = fields[other], fields[at]
        else:
            del fields[at]
    return framed("|".join(fields) + "|")


@pytest.mark.parametrize("seed", seeds(10))
def test_no_message_stops_a_session_or_stores_a_password(seed):
    random, peer = Random(seed), logged_on()
    for _ in range(500):
        if not peer.session.is_logged_on:
            peer = logged_on()
        type, body = random.choice(BODIES)
        frame = mutated(type, peer.numbers.next_in + random.choice([0, 0, 0, 1, -1]), body, random)
        try:
            read_logon(frame, "US", NOW)
        except BadLogon as error:
            cause = str(error)
            assert "secret" not in cause
        peer.give(frame)
        assert not any(b"secret" in line.raw for _, line in peer.stored)
        assert all(0 <= line.number < 2**63 for _, line in peer.stored)


@pytest.mark.parametrize("seed", seeds(5))
def test_a_learned_shape_reads_as_the_validator_does(seed):
    random, reader = Random(seed), Reader()
    for type, body in BODIES:
        for _ in range(MESSAGES_PER_SHAPE):
            reader.read(message(type, 2, body))
        for _ in range(150):
            frame = mutated(type, 2, body, random)
            assert plain(reader.read(frame)) == plain(validated(frame))


@pytest.mark.parametrize("seed", seeds(20))
def test_a_damaged_stream_gives_the_same_frames_at_any_split(seed):
    random = Random(seed)
    stream = bytearray(b"".join(message(type, 2, body) for type, body in BODIES * 4))
    for _ in range(15):
        at = random.randrange(len(stream))
        stream[at : at + random.randrange(9)] = random.choice([b"", b"\x01", b"8=FIX", b"x"])
    stream = bytes(stream)
    cuts = [0, *sorted(random.sample(range(len(stream)), random.choice([5, 2000]))), len(stream)]
    whole, split = Framer(10**20), Framer(10**20)
    assert frames(split, *(stream[a:b] for a, b in pairwise(cuts))) == frames(whole, stream)
    assert split.garbled == whole.garbled > 0


class Trader:
    """The other side, naively: it keeps nothing that comes early, and asks again."""

    def __init__(self, peer):
        self.peer = peer
        self.orders, self.reports, self.outward, self.inward = [], [], [], []
        self.next_in = self.next_out = 1
        self.has_asked = False

    def connect(self):
        self.peer.log_on(self.next_out)
        self.next_out += 1
        self.outward, self.inward, self.has_asked = [], list(self.peer.written), False

    def send(self, type, body=""):
        if type == "D":
            self.orders.append(self.next_out)
        self.outward.append(message(type, self.next_out, body))
        self.next_out += 1

    def deliver(self):
        if self.outward:
            self.peer.give(self.outward.pop(0))
            self.inward += self.peer.written

    def read(self):
        if not self.inward:
            return
        fields = self.inward.pop(0)
        number = int(fields[34])
        assert fields[35] not in "35"
        assert number >= self.next_in or fields[43] == "Y"
        for again in range(int(fields[7]), self.next_out) if fields[35] == "2" else ():
            type, body = ("D", ORDER) if again in self.orders else ("4", f"123=Y|36={again + 1}|")
            self.outward.append(message(type, again, AGAIN + body))
        if number == self.next_in:
            self.next_in, self.has_asked = int(fields.get(36, number + 1)), False
            self.reports += [int(fields[17])] if fields[35] == "8" else []
        elif number > self.next_in and not self.has_asked:
            self.has_asked = True
            self.send("2", f"7={self.next_in}|16=0|")


@pytest.mark.parametrize("seed", seeds(30))
def test_each_order_and_report_is_taken_once_whatever_is_dropped(seed):
    random = Random(seed)
    trader = Trader(Peer(page_size=random.choice([1, 7, 1000])))
    trader.connect()
    moves = [trader.connect, lambda: trader.send("D", ORDER), lambda: trader.send("1", "112=x|")]
    for move in random.choices([*moves, trader.deliver, trader.read], [1, 6, 2, 20, 20], k=400):
        move()
    trader.connect()
    while trader.outward or trader.inward:
        trader.deliver()
        trader.read()
    assert trader.orders == trader.peer.executed == trader.reports != []
