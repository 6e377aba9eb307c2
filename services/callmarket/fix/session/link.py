"""A connection's life after its Logon: logged on, logging out, closed. And its timers."""

from typing import Final

from callmarket.fix.session.gap import MOST_REQUESTS, Gap
from callmarket.fix.session.logon import Logon
from callmarket.fix.session.numbers import Numbers
from callmarket.fix.session.outbox import Outbox
from callmarket.fix.session.pulse import Pulse
from callmarket.fix.wire.composing import as_text, fields
from callmarket.fix.wire.message import Message

LOGOUT_WAIT_MS: Final = 2000


class Link:
    def __init__(self, numbers: Numbers, logon: Logon, now_ms: int) -> None:
        self.numbers = numbers
        self.is_logged_on = True
        self.is_closed = False
        self.client_logged_out = False
        self.close_reason = ""
        self._outbox = Outbox(numbers, logon.address)
        self._pulse = Pulse(logon.heartbeat_s, now_ms)
        self._gap = Gap()
        # The latest time that we were told. A frame may have arrived well before it is read.
        self._now_ms = now_ms
        self._logout_ms = 0

    def tick(self, now_ms: int, is_listening: bool = True) -> None:
        """While the service is not listening, the client's silence does not count."""
        self._now_ms = now_ms
        if not self.is_logged_on:
            if abs(now_ms - self._logout_ms) >= LOGOUT_WAIT_MS:
                self.is_closed = True
            return
        pulse = self._pulse
        if not is_listening:
            pulse.heard(now_ms)
        if pulse.is_overdue(now_ms):
            if pulse.is_testing:
                self._close("the client did not answer a TestRequest")
                return
            pulse.tested(now_ms)
            self._say("1", "112=TEST\x01")
        elif not pulse.is_testing and abs(now_ms - self._outbox.sent_ms) >= pulse.interval_ms:
            self._say("0", "")
        if self._gap.is_stuck(self.numbers.next_in, now_ms, is_listening):
            if self._gap.requests < MOST_REQUESTS:
                self._ask()
            else:
                self.log_out(f"message {self.numbers.next_in} was not resent", now_ms)

    def log_out(self, text: str, now_ms: int) -> None:
        """The connection closes on the client's reply, or in 2 s."""
        if self.is_logged_on:
            self._logout_ms = self._now_ms = max(self._now_ms, now_ms)
            self._say("5", fields((58, as_text(text))))
            self.is_logged_on = False
            self.close_reason = text

    def _log_on(self, logon: Logon, arrived_ms: int) -> None:
        if logon.resets and logon.number == 1:
            self.numbers.reset()
            self._gap = Gap()
        self._outbox.record(logon.number, logon.raw, arrived_ms)
        if logon.resets and logon.number != 1:
            self._hang_up("a Logon with ResetSeqNumFlag (141) must have MsgSeqNum (34) 1")
        elif logon.number < self.numbers.next_in:
            self._hang_up(self._too_low(logon.number))
        else:
            self._pulse = Pulse(logon.heartbeat_s, self._now_ms)
            resets = "Y" if logon.resets else None
            self._say("A", fields((98, 0), (108, logon.heartbeat_s), (141, resets)))
            self._pass(logon.number)

    def _answer_logout(self, number: int) -> None:
        """Whatever its number. If that shows a gap, the next Logon will too."""
        if self.is_logged_on:
            self.client_logged_out = True
            is_low = number < self.numbers.next_in
            self._say("5", fields((58, self._too_low(number) if is_low else None)))
        self._count_if_due(number)
        self._close("the client logged out")

    def _pass(self, number: int) -> None:
        """Count a message that has been acted on, now or when its turn comes."""
        if number > self.numbers.next_in:
            self._hold(number, None, 0)
        self._count_if_due(number)

    def _count_if_due(self, number: int) -> None:
        if number == self.numbers.next_in:
            self.numbers.next_in = number + 1

    def _hold(self, number: int, message: Message | None, size: int) -> None:
        if self.is_logged_on:
            self._gap.hold(number, message, size)
            if not self._gap.is_asked_for(self.numbers.next_in):
                self._ask()

    def _ask(self) -> None:
        self._gap.asked(self.numbers.next_in, self._now_ms)
        self._say("2", fields((7, self.numbers.next_in), (16, 0)))

    def _too_low(self, number: int) -> str:
        return f"MsgSeqNum too low, expecting {self.numbers.next_in} but received {number}"

    def _say(self, type: str, body: str) -> None:
        self._outbox.send(type, body, self._now_ms)

    def _hang_up(self, text: str) -> None:
        """For when the numbers are wrong, so that a reply could not be counted."""
        self.log_out(text, self._now_ms)
        self._close(text)

    def _close(self, reason: str) -> None:
        self.is_logged_on = False
        self.is_closed = True
        self.close_reason = self.close_reason or reason
