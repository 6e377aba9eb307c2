"""Following an id through a product's log. Steps are given as they come, and none is kept."""

from collections.abc import AsyncGenerator, Iterator
from contextlib import aclosing

from callmarket.errors import CallmarketError
from callmarket.files.command_file import Entry
from callmarket.messages.commands import CancelAll, MassQuote, OperatorCommand
from callmarket.messages.events import Rejected, SessionOpened
from callmarket.messages.values import abridged
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.lives.names import Sought
from callmarket.replay.lives.refusals import Refusal, refusals
from callmarket.replay.lives.session import OrderSummary, Session
from callmarket.replay.offline import Message
from callmarket.replay.turns import asked_in, turns

_ORDERS_SUGGESTED = 4

Step = Message | Refusal | OrderSummary


async def life(excerpt: Excerpt, participant: str, id: str) -> AsyncGenerator[Step]:
    """Each session's steps follow its opening. The excerpt must be of one product."""
    follower, has_steps = _Follower(Sought(participant, id)), False
    async with aclosing(turns(excerpt)) as played:
        async for entry, messages in played:
            for step in follower.follow(entry, messages):
                has_steps = True
                yield step
    for summary in follower.summaries():
        yield summary
    if not has_steps:
        where = "" if excerpt.starts is None else " on those trade dates"
        raise CallmarketError(
            f"{excerpt.product} has no order {abridged(id)!r} of {abridged(participant)!r}{where};"
            f" {follower.advice}"
        )


class _Follower:
    def __init__(self, sought: Sought) -> None:
        self.advice = "that participant has sent nothing, so check its name"
        self._has_met_participant = False
        self._sought = sought
        self._session: Session | None = None
        self._is_opening_given = False

    def follow(self, entry: Entry | None, messages: list[Message]) -> Iterator[Step]:
        if messages and isinstance(messages[-1], SessionOpened):
            yield from self.summaries()
            self._session, self._is_opening_given = Session(messages[-1], self._sought), False
        session, steps = self._session, list[Step]()
        if entry and getattr(entry.command, "participant", None) == self._sought.participant:
            orders = session.orders.values() if session else ()
            steps += refusals(entry, messages, self._sought, orders)
            self._advise(entry, messages)
        if session is not None:
            steps = [*self._happenings(session, entry, messages), *steps]
            if steps and not self._is_opening_given:
                self._is_opening_given = True
                yield session.opening
        yield from steps

    def summaries(self) -> Iterator[OrderSummary]:
        if self._session is not None:
            yield from self._session.summaries()

    def _happenings(
        self, session: Session, entry: Entry | None, messages: list[Message]
    ) -> Iterator[Message]:
        command, sought = entry and entry.command, self._sought
        # A mass quote's own life includes what it did to earlier quotes.
        is_sought = isinstance(command, MassQuote) and (
            (command.participant, command.id) == (sought.participant, sought.id)
        )
        cancelled = len(session.cancellations)
        for message in messages:
            if steps := session.steps_in(message):
                yield from steps
            elif is_sought and _answers(message, sought.id):
                yield message
        # These end with an answer that says who asked, and for what.
        is_sweeping = isinstance(command, OperatorCommand | CancelAll)
        if is_sweeping and len(session.cancellations) > cancelled:
            yield messages[-1]

    def _advise(self, entry: Entry, messages: list[Message]) -> None:
        if not self._has_met_participant:
            self._has_met_participant = True
            self.advice = "give the id of its place_order, request_cross or mass_quote"
        if entry.command.id in self._sought.mass_quotes:
            self.advice = f"{entry.command.id} is the id of a {asked_in(entry).type}"
            orders = [getattr(each, "order", None) for each in messages]
            if named := list(dict.fromkeys(filter(None, orders)))[:_ORDERS_SUGGESTED]:
                self.advice += f", so try {' or '.join(named)}"


def _answers(message: Message, id: str) -> bool:
    return not isinstance(message, Rejected) and getattr(message, "id", None) == id
