"""Sending a command and awaiting its answer."""

import asyncio
import uuid
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from itertools import chain
from typing import Any

from aiokafka.errors import KafkaError
from msgspec.structs import replace

from callmarket.errors import CallmarketError
from callmarket.messages import events
from callmarket.messages.commands import CancelAll, Command, Tick, Unreadable
from callmarket.messages.reviews import Review
from callmarket.messages.wire import decode_command, encode
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.consuming.following import (
    EVENTS,
    REVIEWS,
    Channel,
    Position,
    end_of,
    keep_following,
)
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import cancel_all
from callmarket.streams.topics import full_name, partition_of

Answer = events.Event | Review
# Product, participant (None for an operator) and id.
_Key = tuple[str | None, str | None, str | None]

# These only hand a command on to surveillance, whose review is the answer.
Referral = events.ReportReceived | events.ReviewRequested | events.TradeCancelRequested


class InvalidCommand(CallmarketError):
    """The command is malformed, and was not sent."""


class OutcomeUnknown(CallmarketError):
    """No answer came. `command` is what was sent, with its id, and may yet take effect."""

    def __init__(self, command: Command, cause: str) -> None:
        super().__init__(
            f"{cause}, so the outcome of {command.id} is unknown; resending it with the same id"
            " is safe, and cannot place an order twice"
        )
        self.command = command


class _Pending:
    """A command that awaits its answer, which is None once no answers can be read."""

    def __init__(self, command: Command) -> None:
        self.answer: asyncio.Future[Answer | None] = asyncio.get_running_loop().create_future()
        self._command = command
        self._is_referred = False

    def takes(self, message: Answer) -> bool:
        """Whether a message with this command's id is its own, and not a later command's.

        Events come in the order of their commands, but a review may come after later events.
        """
        if self.answer.done() or (self._is_referred and not isinstance(message, Review)):
            return False
        trade = getattr(self._command, "trade", None)
        if isinstance(message, Review | Referral) and message.trade != trade:
            return False
        if isinstance(message, Referral):
            self._is_referred = True
        elif not (isinstance(self._command, CancelAll) and type(message) is events.OrderCancelled):
            self.answer.set_result(message)
        return True


class Client:
    """Made by `connect`. Any number of tasks may send through one client at once."""

    def __init__(self, settings: Settings, producer: Any, partitions: int) -> None:
        self.settings = settings
        self._producer = producer
        self._partitions = partitions
        self._waiting: dict[_Key, list[_Pending]] = {}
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

        key, pending = _key(command), _Pending(command)
        self._waiting.setdefault(key, []).append(pending)
        try:
            async with asyncio.timeout(timeout_s):
                await self._produce(command.product, record)
                result = await pending.answer
        except (TimeoutError, KafkaError) as error:
            cause = f"Kafka failed ({error})" if isinstance(error, KafkaError) else "no answer came"
            raise OutcomeUnknown(command, cause) from error
        finally:
            self._waiting[key].remove(pending)
            if not self._waiting[key]:
                del self._waiting[key]
        if result is None:
            raise OutcomeUnknown(command, str(self._broken)) from self._broken
        return result

    async def _produce(self, product: str, record: bytes) -> None:
        await self._producer.send_and_wait(
            full_name(self.settings, "commands"),
            record,
            key=product.encode(),
            partition=partition_of(product, self._partitions),
        )

    async def _listen(self, channel: Channel[Any], position: Position) -> None:
        try:
            async with aclosing(keep_following(self.settings, channel, position)) as messages:
                async for message in messages:
                    if self._waiting:
                        self._deliver(message)
        except CallmarketError as error:
            self._give_up(error)

    def _give_up(self, error: CallmarketError) -> None:
        self._broken = error
        for pending in chain.from_iterable(self._waiting.values()):
            if not pending.answer.done():
                pending.answer.set_result(None)

    def _deliver(self, message: Answer) -> None:
        for pending in self._waiting.get(_key(message), ()):
            if pending.takes(message):
                return


@asynccontextmanager
async def connect(settings: Settings | None = None) -> AsyncIterator[Client]:
    """A client of the exchange that the settings, or else the environment, name."""
    settings = settings or Settings.from_environment()
    channels: list[Channel[Any]] = [EVENTS, REVIEWS]
    positions = [await end_of(settings, channel) for channel in channels]
    # Closed by hand, so that the caller's own TimeoutError is not taken for one of Kafka's.
    opened = AsyncExitStack()
    try:
        producer = await opened.enter_async_context(open_producer(settings))
        client = Client(settings, producer, partitions=len(positions[0].offsets))
        listeners = [
            asyncio.create_task(client._listen(channel, position))
            for channel, position in zip(channels, positions, strict=True)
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


def _key(message: Command | Answer) -> _Key:
    return message.product, getattr(message, "participant", None), getattr(message, "id", None)
