"""Finding a command's own answer among the events and reviews that carry its id."""

import asyncio
from collections.abc import Iterator
from itertools import chain
from typing import Any, Final, get_args

from callmarket.errors import CallmarketError
from callmarket.messages import events
from callmarket.messages.commands import CancelAll, Command, MassQuote
from callmarket.messages.editions import FIRST
from callmarket.messages.kinds import TRADE, UNKNOWN
from callmarket.messages.reviews import Review
from callmarket.streams.records.marks import Record
from callmarket.streams.records.senders import sender_of
from callmarket.streams.sending.failures import OutcomeUnknown

Answer = events.Event | Review
# The error is InvalidCommand if it was not sent, and else OutcomeUnknown.
Outcome = Answer | CallmarketError
# These only hand a command on to surveillance, whose review is the answer.
Referral = events.ReportReceived | events.ReviewRequested | events.TradeCancelRequested
# Sets of types, since `isinstance` is several times slower on structs.
REVIEW_TYPES: Final = frozenset(get_args(Review))
_REFERRALS: Final = frozenset(get_args(Referral))
# These come before the event that ends the answer to a command about many orders.
_OF_ORDERS: Final = frozenset((events.OrderAccepted, events.OrderReplaced, events.OrderCancelled))
_ABOUT_MANY: Final = frozenset((CancelAll, MassQuote))
# Product, participant (None for an operator) and id.
Key = tuple[str | None, str | None, str | None]


def key_of(message: Command | Answer) -> Key:
    return message.product, getattr(message, "participant", None), getattr(message, "id", None)


class Outcomes:
    """Of the commands that were sent together, in their order."""

    def __init__(self, count: int) -> None:
        self.found: list[Any] = [None] * count
        self.are_in: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._missing = count

    def settle(self, place: int, outcome: Outcome) -> None:
        self.found[place] = outcome
        self._missing -= 1
        if not self._missing and not self.are_in.done():
            self.are_in.set_result(None)


class Pending:
    """A command that awaits its answer."""

    def __init__(self, command: Command, sender: bytes, outcomes: Outcomes, place: int) -> None:
        self.command = command
        self.key = key_of(command)
        self.sender = sender
        self._outcomes = outcomes
        self._place = place
        self._referral: Referral | None = None
        # By `event_seq`. The two topics are read apart, so a review may come before its event.
        self._reviews: dict[int, Review] = {}

    def take_event(self, event: Any) -> bool:
        """Whether it still awaited an event, and this one could be its own."""
        if self._is_settled() or self._referral is not None:
            return False
        if type(event) in _REFERRALS:
            if event.trade != getattr(self.command, "trade", None):
                return False
            self._referral = event
            self._settle_by_review()
        elif not (type(self.command) in _ABOUT_MANY and type(event) in _OF_ORDERS):
            self._outcomes.settle(self._place, event)
        return True

    def note_review(self, review: Review) -> None:
        self._reviews[review.event_seq] = review
        self._settle_by_review()

    def give_up(self, why: str, cause: BaseException | None = None) -> None:
        if not self._is_settled():
            unknown = OutcomeUnknown(self.command, why)
            unknown.__cause__ = cause
            self._outcomes.settle(self._place, unknown)

    def _is_settled(self) -> bool:
        return self._outcomes.found[self._place] is not None

    def _settle_by_review(self) -> None:
        if self._referral and self._referral.seq in self._reviews and not self._is_settled():
            self._outcomes.settle(self._place, self._reviews[self._referral.seq])


class Awaited:
    """All of one client's commands that await their answers."""

    def __init__(self) -> None:
        self._by_key: dict[Key, list[Pending]] = {}

    def __iter__(self) -> Iterator[Pending]:
        return chain.from_iterable(self._by_key.values())

    def add(self, pendings: list[Pending]) -> None:
        for pending in pendings:
            self._by_key.setdefault(pending.key, []).append(pending)

    def remove(self, pendings: list[Pending]) -> None:
        for pending in pendings:
            if len(alike := self._by_key[pending.key]) == 1:
                del self._by_key[pending.key]
            else:
                alike.remove(pending)

    def deliver_all(self, records: list[Record], messages: list[Any], edition: int) -> None:
        if self._by_key:
            for record, message in zip(records, messages):  # noqa: B905 (`strict` is not compiled)
                if type(message) is not TRADE and type(message) is not UNKNOWN:
                    self.deliver(record, message, edition)

    def deliver(self, record: Record, message: Any, edition: int) -> None:
        if not self._by_key or not (pendings := self._by_key.get(key_of(message))):
            return
        sender = sender_of(record)
        # In the first edition the matcher may be 0.1.0's, which names no sender.
        may_be_anyones = sender is None and edition == FIRST
        for pending in pendings:
            if type(message) in REVIEW_TYPES:
                pending.note_review(message)
            elif (may_be_anyones or sender == pending.sender) and pending.take_event(message):
                return
