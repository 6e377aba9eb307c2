"""One connection's session level: what becomes of each message that the client sends.

- A garbled message is ignored. The next one shows the gap.
- A wrong BeginString, CompID or time ends the session.
- A number too high waits for those before it. One too low is ignored if it is marked as a possible
  duplicate, and otherwise ends the session.
- A Logout, a ResendRequest and a SequenceReset that is no gap fill are acted on whatever their
  numbers, or two sides that each missed something would wait for each other.
- An invalid message is rejected in its turn, and counted.
- An application message counts only when the service has acted on it.
"""

from hmac import compare_digest

from callmarket.fix.session.header import (
    CLOCK_TOLERANCE_MS,
    duplicate_fault,
    is_timely,
    route_back,
)
from callmarket.fix.session.link import Link
from callmarket.fix.session.logon import BadLogon, Logon, read_logon
from callmarket.fix.session.numbers import Numbers as Numbers
from callmarket.fix.session.resend import Resend as Resend
from callmarket.fix.store.transcript import Line
from callmarket.fix.wire.composing import Outgoing, fields
from callmarket.fix.wire.faults import BAD_COMP_ID, BAD_TIME, BAD_VALUE
from callmarket.fix.wire.hiding import without_secrets
from callmarket.fix.wire.layouts import SESSION_TYPES
from callmarket.fix.wire.message import Faulty, Message
from callmarket.fix.wire.sealing import BEGIN_STRING
from callmarket.fix.wire.shapes import Reader


class Session(Link):
    def __init__(self, numbers: Numbers, logon: Logon, own_comp_id: str, now_ms: int) -> None:
        """Answers the Logon, whose token the service has checked."""
        super().__init__(numbers, logon, now_ms)
        self._comp_id = logon.comp_id
        self._own_comp_id = own_comp_id
        self._token = logon.token or ""
        self._reader = Reader()
        self._log_on(logon, now_ms)

    def receive(self, frame: bytes, now_ms: int) -> Message | None:
        """An application message that is valid and due. Give no other frame before `count`."""
        if self.is_closed:
            return None
        if now_ms > self._now_ms:
            self._now_ms = now_ms
        message = self._reader.read(frame)
        if message is None:
            self._outbox.record(0, without_secrets(frame), now_ms)
            return None
        self._pulse.heard(now_ms)
        if message.type == "A" and self._is_reset(message, frame, now_ms):
            return None
        self._outbox.record(message.number, without_secrets(frame), now_ms)
        if not self._is_admitted(message, now_ms):
            return None
        if message.type in SESSION_TYPES and self._is_taken_at_once(message):
            return None
        if message.number == self.numbers.next_in:
            return self._take(message)
        if message.number > self.numbers.next_in:
            self._hold(message.number, message, len(frame))
        elif message.get(43) != "Y":
            self._hang_up(self._too_low(message.number))
        elif (fault := duplicate_fault(message)) is not None:
            self._reject(message, fault.reason, fault.tag, fault.text)
        return None

    def next_queued(self, now_ms: int) -> Message | None:
        """As `receive`, for the messages that came early and are now due."""
        gap = self._gap
        while gap.early and self.is_logged_on and gap.has(self.numbers.next_in):
            self._now_ms = max(self._now_ms, now_ms)
            message = gap.release(self.numbers.next_in)
            if message is None:
                self.numbers.next_in += 1
            elif self._take(message) is not None:
                return message
        return None

    def count(self, now_ms: int) -> None:
        """The service has acted on the message that it was last given."""
        self.numbers.next_in += 1
        self._pulse.heard(now_ms)

    def send(self, outgoing: Outgoing, now_ms: int, reply_to: Message | None = None) -> None:
        """After a Logout it is only stored, and the client asks for it at its next Logon."""
        if now_ms > self._now_ms:
            self._now_ms = now_ms
        rest = outgoing.body if reply_to is None else route_back(reply_to) + outgoing.body
        if self.is_logged_on:
            self._outbox.send(outgoing.type, rest, self._now_ms, outgoing.is_kept)
        elif outgoing.is_kept:
            self._outbox.numbered(outgoing.type, rest, self._now_ms, True)

    def reject(
        self, message: Message, reason: int, tag: int | None, text: str, now_ms: int
    ) -> None:
        """This does not count the message."""
        self._now_ms = max(self._now_ms, now_ms)
        self._reject(message, reason, tag, text)

    def drain(self) -> tuple[list[tuple[int, Line]], list[bytes | Resend]]:
        """What to store, each line with its era, and what to write once that is stored."""
        return self._outbox.drain()

    def _is_admitted(self, message: Message, arrived_ms: int) -> bool:
        """A CompID that is missing or empty is left to the validator's Reject."""
        values = message.values
        if values[8] != BEGIN_STRING:
            self._count_if_due(message.number)
            self.log_out(f"Incorrect BeginString: it must be {BEGIN_STRING}", arrived_ms)
        elif message.number < 0:
            self._hang_up("MsgSeqNum (34) is required, and must be a whole number up to 2^62")
        elif (values.get(49) or self._comp_id) != self._comp_id:
            self._expel(message, BAD_COMP_ID, 49, f"SenderCompID (49) must be {self._comp_id}")
        elif (values.get(56) or self._own_comp_id) != self._own_comp_id:
            self._expel(message, BAD_COMP_ID, 56, f"TargetCompID (56) must be {self._own_comp_id}")
        elif not is_timely(message, arrived_ms):
            text = f"SendingTime (52) must be within {CLOCK_TOLERANCE_MS // 1000} s of UTC"
            self._expel(message, BAD_TIME, 52, text)
        elif 43 in values and (fault := duplicate_fault(message)) and fault.reason == BAD_TIME:
            self._expel(message, fault.reason, fault.tag, fault.text)
        else:
            return True
        return False

    def _is_reset(self, message: Message, frame: bytes, arrived_ms: int) -> bool:
        """Whether this Logon on a live connection has been taken as a reset."""
        if message.get(141) != "Y" or message.get(43) == "Y" or not self.is_logged_on:
            return False
        try:
            logon = read_logon(frame, self._own_comp_id, arrived_ms)
        except BadLogon:
            return False
        is_same_token = compare_digest((logon.token or "").encode(), self._token.encode())
        if not is_same_token or logon.address != self._outbox.address:
            return False
        self._log_on(logon, arrived_ms)
        return True

    def _is_taken_at_once(self, message: Message) -> bool:
        number, type = message.number, message.type
        is_duplicate = number < self.numbers.next_in and message.get(43) == "Y"
        if type == "4" and message.get(123) != "Y":
            if isinstance(message, Faulty):
                self._reject(message, message.reason, message.tag, message.text)
            else:
                self._skip_to(message, self.numbers.next_in)
        elif type == "A" and not is_duplicate:
            self._count_if_due(number)
            self._hang_up("a second Logon must be valid, with 141=Y and the same token and ids")
        elif is_duplicate or isinstance(message, Faulty):
            return False
        elif type == "5":
            self._answer_logout(number)
        elif type == "2":
            self._serve_resend(message)
            self._pass(number)
        else:
            return False
        return True

    def _take(self, message: Message) -> Message | None:
        """The message that is next in sequence."""
        if isinstance(message, Faulty):
            self._reject(message, message.reason, message.tag, message.text)
        elif message.values.get(43) == "Y" and (fault := duplicate_fault(message)) is not None:
            self._reject(message, fault.reason, fault.tag, fault.text)
        elif message.type not in SESSION_TYPES:
            # After our Logout it is left uncounted, so the next Logon asks for it.
            return message if self.is_logged_on else None
        elif message.type == "1" and self.is_logged_on:
            self._say("0", fields((112, message.values[112])))
        elif message.type == "4":
            self._skip_to(message, message.number + 1)
        self._count_if_due(message.number)
        return None

    def _skip_to(self, message: Message, least: int) -> None:
        number = int(message.values[36])
        if number < least:
            self._reject(message, BAD_VALUE, 36, f"NewSeqNo (36) must be at least {least}")
        else:
            self.numbers.next_in = number

    def _serve_resend(self, message: Message) -> None:
        sent = self.numbers.next_out - 1
        first, last = int(message.values[7]), int(message.values[16])
        if not 1 <= first <= sent:
            self._reject(message, BAD_VALUE, 7, f"BeginSeqNo (7) must be from 1 to {sent}")
        elif 0 < last < first:
            self._reject(message, BAD_VALUE, 16, f"EndSeqNo (16) must be 0, or at least {first}")
        else:
            self._outbox.resend(first, min(last or sent, sent))

    def _expel(self, message: Message, reason: int, tag: int | None, text: str) -> None:
        self._reject(message, reason, tag, text)
        self._count_if_due(message.number)
        self.log_out(text, self._now_ms)

    def _reject(self, message: Message, reason: int, tag: int | None, text: str) -> None:
        if not self.is_closed:
            self._outbox.reject(message, reason, tag, text, self._now_ms)
