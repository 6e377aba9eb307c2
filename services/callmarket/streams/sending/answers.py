"""Finding a command's own answer among the events and reviews that carry its id."""

import asyncio

from callmarket.messages import events
from callmarket.messages.commands import CancelAll, Command, MassQuote
from callmarket.messages.reviews import Review

Answer = events.Event | Review
# These only hand a command on to surveillance, whose review is the answer.
Referral = events.ReportReceived | events.ReviewRequested | events.TradeCancelRequested
# These come before the event that ends the answer to a command about many orders.
_OF_ORDERS = events.OrderAccepted | events.OrderReplaced | events.OrderCancelled
# Product, participant (None for an operator) and id.
Key = tuple[str | None, str | None, str | None]


def key_of(message: Command | Answer) -> Key:
    return message.product, getattr(message, "participant", None), getattr(message, "id", None)


class Pending:
    """A command that awaits its answer, which is None once no answers can be read."""

    def __init__(self, command: Command, sender: bytes) -> None:
        self.answer: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()
        self.sender = sender
        self._command = command
        self._referral: Referral | None = None
        # By `event_seq`. The two topics are read apart, so a review may come before its event.
        self._reviews: dict[int, Review] = {}

    def take_event(self, event: events.Event) -> bool:
        """Whether it still awaited an event, and this one could be its own."""
        if self.answer.done() or self._referral is not None:
            return False
        if isinstance(event, Referral):
            if event.trade != getattr(self._command, "trade", None):
                return False
            self._referral = event
            self._settle_by_review()
        elif not (
            isinstance(self._command, CancelAll | MassQuote) and isinstance(event, _OF_ORDERS)
        ):
            self.answer.set_result(event)
        return True

    def note_review(self, review: Review) -> None:
        self._reviews[review.event_seq] = review
        self._settle_by_review()

    def _settle_by_review(self) -> None:
        if self._referral and self._referral.seq in self._reviews and not self.answer.done():
            self.answer.set_result(self._reviews[self._referral.seq])
