"""Sending a command and awaiting its answer."""

import asyncio
import secrets
import uuid
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from functools import partial
from itertools import chain
from typing import Any

from aiokafka.errors import KafkaError
from msgspec.structs import replace

from callmarket.errors import CallmarketError, Unreachable
from callmarket.messages.commands import Command, PlaceOrder, RequestCross, Tick, Unreadable
from callmarket.messages.editions import FIRST, too_early
from callmarket.messages.events import EditionStarted
from callmarket.messages.reviews import Review
from callmarket.messages.shapes import edition_of
from callmarket.messages.wire import decode_command, encode, type_of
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
from callmarket.streams.log.layout import edition_if_readable, edition_in_force
from callmarket.streams.records.marks import Record
from callmarket.streams.records.senders import SENDER, sender_of
from callmarket.streams.sending.answers import Answer as Answer
from callmarket.streams.sending.answers import Key, Pending, key_of
from callmarket.streams.sending.answers import Referral as Referral
from callmarket.streams.sending.writer import Writer
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import cancel_all
from callmarket.streams.topics import partition_of


class InvalidCommand(CallmarketError):
    """The command is malformed, and was not sent."""


class NeedsUpgrade(InvalidCommand):
    """The exchange's edition lacks the command, and it was not sent."""


class OutcomeUnknown(CallmarketError):
    """No answer came. `command` is what was sent, with its id, and may yet take effect."""

    def __init__(self, command: Command, cause: str) -> None:
        advice = (
            "sent again with the same id before the session closes, it cannot be entered twice"
            if isinstance(command, PlaceOrder | RequestCross)
            else f"a {type_of(command)} that is sent again is applied again, so look first"
        )
        super().__init__(f"{cause}, so the outcome of {command.id} is unknown; {advice}")
        self.command = command


class Client:
    """Made by `connect`. Any number of tasks may send through one client at once."""

    def __init__(
        self, settings: Settings, producer: Any, partitions: int, edition: int = FIRST
    ) -> None:
        self.settings = settings
        self.writer = Writer(settings, producer)
        self._partitions = partitions
        self._edition = edition
        self._waiting: dict[Key, list[Pending]] = {}
        self._broken: CallmarketError | None = None

    async def send(self, command: Command, timeout_s: float = 30.0) -> Answer:
        """The event that answers the command, which may be `Rejected`.

        For a report, review or cancellation of a trade it is the review. An operator's command
        with no `id` is given one.
        """
        if self._broken is not None:
            raise self._broken
        if isinstance(command, Tick):
            raise InvalidCommand("a tick has no answer, and the matcher sends its own")
        if command.id is None:
            command = replace(command, id=uuid.uuid4().hex)
        record = _checked_record(command)
        await self._require_edition(command)

        key, pending = key_of(command), Pending(command, secrets.token_urlsafe(9).encode())
        partition = partition_of(command.product, self._partitions)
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

    async def _require_edition(self, command: Command) -> None:
        needed = edition_of(command)
        if needed > self._edition:
            self._edition = await edition_in_force(self.settings)
        if needed > self._edition:
            raise NeedsUpgrade(too_early(type_of(command), needed, self._edition))

    async def _listen(self, channel: Channel[Any], position: Position) -> None:
        attempt = partial(follow_records, self.settings, channel, position, True)
        try:
            async with aclosing(through_outages(attempt, lambda _: None)) as messages:
                async for record, message in messages:
                    if type(message) is EditionStarted:
                        self._edition = max(self._edition, message.edition)
                    elif self._waiting:
                        self._deliver(record, message)
        except CallmarketError as error:
            self._give_up(error)

    def _give_up(self, error: CallmarketError) -> None:
        self._broken = error
        for pending in chain.from_iterable(self._waiting.values()):
            if not pending.answer.done():
                pending.answer.set_result(None)

    def _deliver(self, record: Record, message: Answer) -> None:
        for pending in self._waiting.get(key_of(message), ()):
            if isinstance(message, Review):
                pending.note_review(message)
            elif self._may_answer(record, pending) and pending.take_event(message):
                return

    def _may_answer(self, record: Record, pending: Pending) -> bool:
        sender = sender_of(record)
        # In the first edition the matcher may be 0.1.0's, which names no sender.
        return sender == pending.sender or (sender is None and self._edition == FIRST)


@asynccontextmanager
async def connect(settings: Settings | None = None) -> AsyncIterator[Client]:
    """A client of the exchange that the settings, or else the environment, name."""
    settings = settings or Settings.from_environment()
    channels: list[Channel[Any]] = [EVENTS, REVIEWS]
    ends = [await end_offsets(settings, channel.topic) for channel in channels]
    edition = await edition_if_readable(settings)
    # Closed by hand, so that the caller's own TimeoutError is not taken for one of Kafka's.
    opened = AsyncExitStack()
    try:
        producer = await opened.enter_async_context(open_producer(settings))
        client = Client(settings, producer, len(ends[0]), edition)
        opened.push_async_callback(client.writer.aclose)
        listeners = [
            asyncio.create_task(client._listen(channel, Position(offsets, from_start=False)))
            for channel, offsets in zip(channels, ends, strict=True)
        ]
        opened.push_async_callback(cancel_all, listeners)
        opened.callback(client._give_up, CallmarketError("the client was closed"))
        yield client
    finally:
        await opened.aclose()


def _checked_record(command: Command) -> bytes:
    try:
        record = encode(command)
    except (TypeError, UnicodeError) as error:
        raise InvalidCommand(f"the command cannot be written as JSON: {error}") from None
    if isinstance(checked := decode_command(record), Unreadable):
        raise InvalidCommand(checked.detail)
    return record
