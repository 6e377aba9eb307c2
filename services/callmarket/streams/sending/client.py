"""Sending a command and awaiting its answer."""

import asyncio
import secrets
from collections.abc import AsyncIterator, Callable, Collection, Sequence
from contextlib import AsyncExitStack, aclosing, asynccontextmanager
from functools import partial
from itertools import count
from typing import Any

from msgspec.structs import replace

from callmarket.errors import CallmarketError, Unreachable
from callmarket.messages.commands import Command, OperatorCommand, Tick
from callmarket.messages.editions import FIRST, NEWEST, too_early
from callmarket.messages.events import EditionStarted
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
from callmarket.streams.records.marks import Record
from callmarket.streams.sending.alarms import Alarms
from callmarket.streams.sending.answers import Answer as Answer
from callmarket.streams.sending.answers import (
    Awaited,
    Outcome,
    Outcomes,
    Pending,
)
from callmarket.streams.sending.answers import Referral as Referral
from callmarket.streams.sending.composing import checked_record, new_id, newer_part
from callmarket.streams.sending.failures import InvalidCommand as InvalidCommand
from callmarket.streams.sending.failures import NeedsUpgrade as NeedsUpgrade
from callmarket.streams.sending.failures import OutcomeUnknown as OutcomeUnknown
from callmarket.streams.sending.writer import Parcel, Writer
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
        self._awaited = Awaited()
        self._alarms = Alarms()
        own = secrets.token_urlsafe(9).encode()
        self._senders = (b"%s%x" % (own, number) for number in count())
        self._broken: CallmarketError | None = None

    def edition_for(self, product: str) -> int:
        """The edition by which this product's next command will be read, at least."""
        return self._editions[self._partition_of(product)]

    async def send(
        self, command: Command, timeout_s: float | None = 30.0, *, operator: str | None = None
    ) -> Answer:
        """The event that answers the command, which may be `Rejected`.

        For a report, review or cancellation of a trade it is the review. An operator's command
        with no `id` is given one, with `once`, and names `operator` if that is given. Those two
        fields are left out while the exchange's edition lacks them.
        """
        [outcome] = await self.send_all([command], timeout_s, operator=operator)
        if isinstance(outcome, CallmarketError):
            raise outcome
        return outcome

    async def send_all(
        self,
        commands: Sequence[Command],
        timeout_s: float | None = 30.0,
        *,
        operator: str | None = None,
        record_of: Callable[[Command], bytes] = checked_record,
    ) -> list[Outcome]:
        """For each command, in order, what `send` would give or raise. If this raises, none went.

        Those of one product reach the log together and in order, or not at all.
        """
        if self._broken is None and min(self._editions) < NEWEST:
            await self._look_for_edition(commands)
        if self._broken is not None:
            raise self._broken
        if not commands:
            return []
        outcomes = Outcomes(len(commands))
        pendings: list[Pending] = []
        parcels: dict[int, Parcel] = {}
        on_failure = partial(self._note_failure, pendings)
        for place, command in enumerate(commands):
            try:
                command, record = self._ready(command, operator, record_of)
            except InvalidCommand as error:
                outcomes.settle(place, error)
                continue
            sender, partition = next(self._senders), self._partition_of(command.product)
            pendings.append(Pending(command, sender, outcomes, place))
            if partition not in parcels:
                parcels[partition] = Parcel(partition, on_failure)
            parcels[partition].add(command.product.encode(), record, sender)
        await self._dispatch(parcels.values(), pendings, outcomes, timeout_s)
        return outcomes.found

    def hear(self, partition: int, record: Record, message: Any) -> None:
        """Take the next message of `events` or `reviews`."""
        if type(message) is EditionStarted:
            self._editions[partition] = max(self._editions[partition], message.edition)
        else:
            self._awaited.deliver(record, message, self._editions[partition])

    def hear_all(self, partition: int, records: list[Record], messages: list[Any]) -> None:
        if EditionStarted in map(type, messages):
            for record, message in zip(records, messages, strict=True):
                self.hear(partition, record, message)
        else:
            self._awaited.deliver_all(records, messages, self._editions[partition])

    async def _dispatch(
        self,
        parcels: Collection[Parcel],
        pendings: list[Pending],
        outcomes: Outcomes,
        timeout_s: float | None,
    ) -> None:
        for parcel in parcels:
            if parcel.is_too_large:
                raise InvalidCommand("these commands do not fit one batch of Kafka's; send fewer")
        alarm = self._alarms.set(timeout_s, outcomes, pendings)
        self._awaited.add(pendings)
        for parcel in parcels:
            self.writer.write(parcel)
        try:
            await outcomes.are_in
        finally:
            self._alarms.clear(alarm, outcomes)
            for parcel in parcels:
                self.writer.withdraw(parcel)
            self._awaited.remove(pendings)

    def _note_failure(self, pendings: list[Pending], parcel: Parcel, error: Exception) -> None:
        why = "Kafka is away" if isinstance(error, Unreachable) else f"Kafka failed ({error})"
        if type(error) is CallmarketError:
            # Its words name the brokers, and these may reach a participant.
            why = "Kafka refuses this sender"
        for pending in pendings:
            if self._partition_of(pending.command.product) == parcel.partition:
                pending.give_up(why, error)

    def _ready(
        self, command: Command, operator: str | None, record_of: Callable[[Command], bytes]
    ) -> tuple[Command, bytes]:
        if type(command) is Tick:
            raise InvalidCommand("a tick has no answer, and the matcher sends its own")
        record = record_of(command)
        in_force = self.edition_for(command.product)
        if in_force < NEWEST and (needed := edition_of(command)) > in_force:
            raise NeedsUpgrade(too_early(newer_part(command, in_force), needed, in_force))
        if isinstance(command, OperatorCommand):
            command = self._completed(command, operator)
            record = checked_record(command)
        return command, record

    def _partition_of(self, product: str) -> int:
        return partition_of(product, len(self._editions))

    def _completed(self, command: Command, operator: str | None) -> Command:
        newer: dict[str, object] = {} if operator is None else {"operator": operator}
        if command.id is None:
            command, newer["once"] = replace(command, id=new_id()), True
        fuller = replace(command, **newer)
        return fuller if edition_of(fuller) <= self.edition_for(command.product) else command

    async def _look_for_edition(self, commands: Sequence[Command]) -> None:
        if max(map(edition_of, commands), default=FIRST) > min(self._editions):
            everywhere = await edition_in_force(self.settings)
            self._editions = [max(each, everywhere) for each in self._editions]

    async def _listen(self, channel: Channel[Any], position: Position) -> None:
        attempt = partial(follow_records, self.settings, channel, position, True)
        try:
            async with aclosing(through_outages(attempt, lambda _: None)) as messages:
                async for partition, record, message in messages:
                    self.hear(partition, record, message)
        except CallmarketError as error:
            self._give_up(error)
        except Exception as error:
            # Or else every later command would time out, with no word of why.
            self._give_up(CallmarketError(f"the client cannot read its answers: {error!r}"))

    def _give_up(self, error: CallmarketError) -> None:
        self._broken = error
        for pending in self._awaited:
            pending.give_up(str(error), error)


@asynccontextmanager
async def connect(settings: Settings | None = None) -> AsyncIterator[Client]:
    """A client of the exchange that the settings, or else the environment, name."""
    settings = settings or Settings.from_environment()
    channels: list[Channel[Any]] = [EVENTS, REVIEWS]
    ends = [await end_offsets(settings, channel.topic) for channel in channels]
    layout = await layout_if_readable(settings)
    log = layout.identity if layout else None
    async with open_client(settings, len(ends[0]), layout.edition if layout else FIRST) as client:
        listeners = [
            asyncio.create_task(client._listen(channel, Position(at, from_start=False, log=log)))
            for channel, at in zip(channels, ends, strict=True)
        ]
        try:
            yield client
        finally:
            await cancel_all(listeners)


@asynccontextmanager
async def open_client(settings: Settings, partitions: int, edition: int) -> AsyncIterator[Client]:
    """For an owner that reads `events` and `reviews` anyway, and has the client `hear` them."""
    # Closed by hand, so that the caller's own TimeoutError is not taken for one of Kafka's.
    opened = AsyncExitStack()
    try:
        producer = await opened.enter_async_context(open_producer(settings))
        client = Client(settings, producer, partitions, edition)
        opened.push_async_callback(client.writer.aclose)
        opened.callback(client._give_up, CallmarketError("the client was closed"))
        yield client
    finally:
        await opened.aclose()
