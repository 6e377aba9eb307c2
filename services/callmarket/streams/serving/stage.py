"""What the runner needs of a state machine in order to drive it on one partition."""

import asyncio
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple, Protocol

from callmarket.errors import CallmarketError
from callmarket.streams.records.reader import Reader, Record
from callmarket.streams.settings import Settings
from callmarket.streams.topics import Topic


class Message(Protocol):
    @property
    def product(self) -> str | None: ...


class NeedsWholeLog(Exception):
    """The state is from an old snapshot, and lacks something that this input needs."""


class InputFailed(CallmarketError):
    """One record set off a bug, which is this error's cause. The state is of no more use."""

    def __init__(self, message: str, partition: int, offset: int, *, can_be_confined: bool) -> None:
        super().__init__(message)
        self.partition, self.offset = partition, offset
        # Whether a stage that is told of it in `failed_inputs` may get past it.
        self.can_be_confined = can_be_confined


class Clock(NamedTuple):
    now: int
    # None while the product's session is closed.
    opened_at: int | None
    has_failed: bool = False


class Companion:
    """What a stage stores besides its output and its snapshots. By default, nothing."""

    async def run(self) -> None:
        """Runs alongside the stage, until it is cancelled."""
        await asyncio.Event().wait()

    async def before_snapshot(self) -> None:
        """What a recovery from that snapshot would not compute again must be stored now."""


class Stage(ABC):
    """Its output must be a function of its input: recovery computes it again, and compares."""

    name: ClassVar[str]
    inputs: ClassVar[tuple[Topic, ...]]
    output: ClassVar[Topic]
    # Of what `dump` gives. `load` takes every earlier one too.
    snapshot_version: ClassVar[int]
    # Whether recovery goes on past a record that another program wrote to the output.
    passes_over_foreign: ClassVar[bool] = False
    # In a steady flow, for how long input gathers for one commit. That spares the broker.
    gather_s: ClassVar[float] = 0.0

    def __init__(self, partition: int, partitions: int) -> None:
        self.partition = partition
        self.partitions = partitions
        # What is applied next has no output before this offset.
        self.output_from = 0
        # For each record of the last `apply`, how many messages it and those before it caused.
        # If a stage keeps these, an answer repeats the sender's header from its command.
        self.output_ends: list[int] = []
        # By offset, how often a record has failed with nothing of it published.
        self.failed_inputs: Counter[int] = Counter()

    @abstractmethod
    def apply(self, topic: str, records: Sequence[Record]) -> Sequence[Message]:
        """The messages that these records cause."""

    @abstractmethod
    def dump(self) -> bytes:
        """The whole state."""

    @abstractmethod
    def load(self, state: bytes) -> None:
        """Take over a state that `dump` gave."""

    async def look_ahead(self, settings: Settings, reader: Reader) -> None:
        """Before an input is applied with no published output to follow. The reader stays put."""
        return

    def foresee(self, published: bytes) -> None:
        """While published output is followed: the next record, before its cause is applied."""
        return

    def take_markers(self) -> Sequence[tuple[bytes, bytes]]:
        """Keys and values for `commands`, to be committed with what `apply` last gave."""
        return ()

    def has_closed_session(self) -> bool:
        """Asked after each batch. If so a snapshot follows, however small the session."""
        return False

    def companion(self, settings: Settings) -> Companion:
        """Asked once, after the recovery."""
        return Companion()

    def shed(self) -> None:
        """Asked of a standby, now and then: drop what the owner's companion has long stored."""
        return

    def deadlines(self) -> Mapping[str, int]:
        """When products need a `tick` on `commands`, if nothing else has come."""
        return {}

    def clocks(self) -> Mapping[str, Clock]:
        """Each product's, for the metrics."""
        return {}

    def could_be_next(self, published: bytes | None) -> bool:
        """False if this record is surely foreign, which needs no input to tell."""
        return True

    def wants(self, topic: str) -> bool:
        """With several inputs: false while this one is ahead of the others."""
        return True

    def source_of(self, published: bytes) -> str:
        """With several inputs: the one to read in order to compute this output again."""
        return self.inputs[0]
