"""A session with a list for its store, and an application that answers each order with a report."""

from callmarket.fix.session.logon import read_logon
from callmarket.fix.session.machine import Numbers, Resend, Session
from callmarket.fix.wire.composing import Outgoing
from callmarket.fix.wire.framing import Framer
from callmarket.fix.wire.reading import loosely
from tests.fix.wire.samples import NOW, frames, message

LOGON = "98=0|108=30|554=secret|"
AGAIN = "43=Y|122=20270115-08:00:00|"
SHOWN = (35, 34, 43, 7, 16, 36, 141, 371, 373)


class Peer:
    """Each step returns what the session wrote, in brief."""

    def __init__(self, page_size=2):
        self.numbers = Numbers()
        self.page_size = page_size
        self.stored = []
        self.executed = []
        self.written = []

    def log_on(self, number=1, more=""):
        logon = read_logon(message("A", number, LOGON + more), "US", NOW)
        self.session = Session(self.numbers, logon, "US", NOW)
        return self.read()

    def send(self, type, number, body="", **options):
        return self.give(message(type, number, body, **options))

    def give(self, frame):
        taken = self.session.receive(frame, NOW) or self.session.next_queued(NOW)
        while taken is not None:
            self.executed.append(taken.number)
            self.session.count(NOW)
            self.session.send(Outgoing("8", f"17={taken.number}\x01"), NOW, taken)
            taken = self.session.next_queued(NOW)
        return self.read()

    def tick(self, after_ms, is_listening=True):
        self.session.tick(NOW + after_ms, is_listening)
        return self.read()

    def read(self):
        lines, writes = self.session.drain()
        self.stored += lines
        data = [self.resent(each) if isinstance(each, Resend) else each for each in writes]
        framer = Framer(1 << 20)
        self.written = [dict(loosely(frame)) for frame in frames(framer, *data)]
        assert (framer.garbled, framer.buffered) == (0, 0)
        return [
            " ".join(f"{tag}={each[tag]}" for tag in SHOWN if tag in each) for each in self.written
        ]

    def resent(self, resend):
        lines = [line for era, line in self.stored if era == resend.era]
        data = b""
        while not resend.is_done:
            page, lines = lines[: self.page_size], lines[self.page_size :]
            data += resend.take(page, NOW + 5, not lines)
        return data


def logged_on():
    peer = Peer()
    assert peer.log_on() == ["35=A 34=1"]
    return peer
