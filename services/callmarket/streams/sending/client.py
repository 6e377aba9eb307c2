"""Sending a command and awaiting its answer."""

import asyncio
import secrets
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from functools import partial
from itertools import chain
from typing import Any

from aiokafka.errors import KafkaError
from msgspec.structs import replace

from callmarket.errors import CallmarketError, Unreachable
from callmarket.messages.commands import Command, OperatorCommand, Tick
from callmarket.messages.editions import FIRST, too_early
from callmarket.messages.events import EditionStarted
from callmarket.messages.reviews import Review
from callmarket.messages.shapes import edition_of
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.consuming.following import (
    EVENTS,
    REVIEWS,
    Channel,
    Position,
    follow_records,
    through_outages,
)
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.log.layout import edition_in_force, layout_if_readable
from callmarket.streams.records.senders import SENDER, sender_of
from callmarket.streams.sending.answers import Answer as Answer
from callmarket.streams.sending.answers import Key, Pending, key_of
from callmarket.streams.sending.answers import Referral as Referral
from callmarket.streams.sending.composing import checked_record, new_id, newer_part
from callmarket.streams.sending.failures import InvalidCommand as InvalidCommand
from callmarket.streams.sending.failures import NeedsUpgrade as NeedsUpgrade
from callmarket.streams.sending.failures import OutcomeUnknown as OutcomeUnknown
from callmarket.streams.sending.writer import Writer
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import cancel_all
from callmarket.streams.topics import partition_of


class Client:
    """Made by `connect`. Any number of tasks may send through one client at once."""

    def __init__(
        self, settings: Settings, producer: Any, partitions: int, edition: int = FIRST
    ) -> None:
        self.settings = settings
        self.writer = Writer(settings, producer)
        # By partition, since an upgrade's markers do not all arrive at once.
        self._editions = [edition] * partitions
        self._waiting: dict[Key, list[Pending]] = {}
        self._broken: CallmarketError | None = None

    def edition_for(self, product: str) -> int:
        """The edition by which this product's next command will be read, at least."""
        return self._editions[self._partition_of(product)]

    async def send(
        self, command: Command, timeout_s: float = 30.0, *, operator: str | None = None
    ) -> Answer:
        """The event that answers the command, which may be `Rejected`.

        For a report, review or cancellation of a trade it is the review. An operator's command
        with no `id` is given one, with `once`, and names `operator` if that is given. Those two
        fields are left out while the exchange's edition lacks them.
        """
        if self._broken is not None:
            raise self._broken
        if isinstance(command, Tick):
            raise InvalidCommand("a tick has no answer, and the matcher sends its own")
        record = checked_record(command)
        await self._require_edition(command)
        if isinstance(command, OperatorCommand):
            command = self._completed(command, operator)
            record = checked_record(command)

        key, pending = key_of(command), Pending(command, secrets.token_urlsafe(9).encode())
        partition = self._partition_of(command.product)
        self._waiting.setdefault(key, []).append(pending)
        try:
            async with asyncio.timeout(timeout_s):
                headers = [(SENDER, pending.sender)]
                await self.writer.write(partition, command.product.encode(), record, headers)
                result = await pending.answer
        except TimeoutError as error:
            raise OutcomeUnknown(command, "no answer came") from error
        except KafkaError as error:
            raise OutcomeUnknown(command, f"Kafka failed ({error})") from error
        except Unreachable as error:
            raise OutcomeUnknown(command, "Kafka is away") from error
        finally:
            self._waiting[key].remove(pending)
            if not self._waiting[key]:
                del self._waiting[key]
        if result is None:
            raise OutcomeUnknown(command, str(self._broken)) from self._broken
        return result

    def _partition_of(self, product: str) -> int:
        return partition_of(product, len(self._editions))

    def _completed(self, command: Command, operator: str | None) -> Command:
        newer: dict[str, object] = {} if operator is None else {"operator": operator}
        if command.id is None:
            command, newer["once"] = replace(command, id=new_id()), True
        fuller = replace(command, **newer)
        return fuller if edition_of(fuller) <= self.edition_for(command.product) else command

    async def _require_edition(self, command: Command) -> None:
        needed = edition_of(command)
        if needed > self.edition_for(command.product):
            everywhere = await edition_in_force(self.settings)
            self._editions = [max(each, everywhere) for each in self._editions]
        if needed > (in_force := self.edition_for(command.product)):
            raise NeedsUpgrade(too_early(newer_part(command, in_force), needed, in_force))

    async def _listen(self, channel: Channel[Any], position: Position) -> None:
        attempt = partial(follow_records, self.settings, channel, position, True)
        try:
            async with aclosing(through_outages(attempt, lambda _: None)) as messages:
                async for partition, record, message in messages:
                    if type(message) is EditionStarted:
                        self._editions[partition] = max(self._editions[partition], message.edition)
                    elif self._waiting:
                        self._deliver(message, sender_of(record), self._editions[partition])
        except CallmarketError as error:
            self._give_up(error)
        except Exception as error:
            # Or else every later command would time out, with no word of why.
            self._give_up(CallmarketError(f"the client cannot read its answers: {error!r}"))

    def _give_up(self, error: CallmarketError) -> None:
        self._broken = error
        for pending in chain.from_iterable(self._waiting.values()):
            if not pending.answer.done():
                pending.answer.set_result(None)

    def _deliver(self, message: Answer, sender: bytes | None, edition: int) -> None:
        # In the first edition the matcher may be 0.1.0's, which names no sender.
        may_be_anyones = sender is None and edition == FIRST
        for pending in self._waiting.get(key_of(message), ()):
            if isinstance(message, Review):
                pending.note_review(message)
            elif (may_be_anyones or sender == pending.sender) and pending.take_event(message):
                return


@asynccontextmanager
async def connect(settings: Settings | None = None) -> AsyncIterator[Client]:
    """A client of the exchange that the settings, or else the environment, name."""
    settings = settings or Settings.from_environment()
    channels: list[Channel[Any]] = [EVENTS, REVIEWS]
    ends = [await end_offsets(settings, channel.topic) for channel in channels]
    layout = await layout_if_readable(settings)
    edition, log = (layout.edition, layout.identity) if layout else (FIRST, None)
    # Closed by hand, so that the caller's own TimeoutError is not taken for one of Kafka's.
    opened = AsyncExitStack()
    try:
        producer = await opened.enter_async_context(open_producer(settings))
        client = Client(settings, producer, len(ends[0]), edition)
        opened.push_async_callback(client.writer.aclose)
        listeners = [
            asyncio.create_task(client._listen(channel, Position(at, from_start=False, log=log)))
            for channel, at in zip(channels, ends, strict=True)
        ]
        opened.push_async_callback(cancel_all, listeners)
        opened.callback(client._give_up, CallmarketError("the client was closed"))
        yield client
    finally:
        await opened.aclose()
