"""One product's duty over time: what has been sent, what became of it, and when to send again."""

from callmarket.messages import events
from callmarket.messages.commands import Command
from callmarket.messages.wire import type_of
from callmarket.projections.session import SessionState
from callmarket.schedule.calendar import Calendar
from callmarket.schedule.duty import OPERATOR, Duty, duty

# A refusal that another copy caused comes after the event that ends the duty, and is not retried.
RETRY_MS = 30_000
ANSWER_MS = 10_000
_ADVICE = {
    "too_late": ". Check this machine's clock, and the product's with `callmarket status`",
    "malformed": ". Run `callmarket upgrade`, with every service at this release",
}


class Keeper:
    def __init__(self, product: str, calendar: Calendar, state: SessionState | None) -> None:
        self.product = product
        self.state = state
        self._calendar = calendar
        self._duty: Duty | None = None
        self._sent: Command | None = None
        self._sent_at = 0
        self._refusal: str | None = None

    def observe(self, event: events.Event) -> bool:
        """Whether the session changed. Events that `state` already holds may come again."""
        match event:
            case events.Rejected() if self._sent is not None and event.id == self._sent.id:
                # An earlier edition's refusal names no operator.
                if event.participant is None and event.operator in (OPERATOR, None):
                    self._refusal = f"{event.reason}: {event.detail}{_ADVICE.get(event.reason, '')}"
            case (
                events.ProductDefined()
                | events.SessionOpened()
                | events.SessionClosed()
                | events.ClockMended()
            ):
                self.state = self.state or SessionState()
                self.state.observe(event)
                self._duty = self._sent = self._refusal = None
                return True
        return False

    def take_command(self, now: int) -> Command | None:
        """What to send now. The caller must store it in the log, or else drop this keeper."""
        command = self.duty_at(now).command
        if command == self._sent and not (self._refusal and now >= self._sent_at + RETRY_MS):
            return None
        if command != self._sent:
            self._refusal = None
        self._sent, self._sent_at = command, now
        return command

    def duty_at(self, now: int) -> Duty:
        if self._duty is None or now >= self._duty.until:
            self._duty = duty(self.product, self._calendar, self.state, now)
        return self._duty

    def trouble(self, now: int) -> str | None:
        """Why the product is not as the schedule would have it."""
        if self._sent is None:
            return self.duty_at(now).obstacle
        if self._refusal is not None:
            return f"{type_of(self._sent)} was refused as {self._refusal}"
        if now >= self._sent_at + ANSWER_MS:
            return f"{type_of(self._sent)} has no answer yet: is the matcher running?"
        return None
