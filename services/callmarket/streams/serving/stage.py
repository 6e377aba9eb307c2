"""What the runner needs of a state machine in order to drive it on one partition."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple, Protocol

from callmarket.streams.records.reader import Record
from callmarket.streams.topics import Topic


class Message(Protocol):
    @property
    def product(self) -> str | None: ...


class NeedsWholeLog(Exception):
    """The state is from an old snapshot, and lacks something that this input needs."""


class Clock(NamedTuple):
    now: int
    # None while the product's session is closed.
    opened_at: int | None


class Stage(ABC):
    """Its output must be a function of its input: recovery computes it again, and compares."""

    name: ClassVar[str]
    inputs: ClassVar[tuple[Topic, ...]]
    output: ClassVar[Topic]
    # Of what `dump` gives. `load` takes every earlier one too.
    snapshot_version: ClassVar[int]
    # Whether an answer repeats the sender's header from its command.
    names_senders: ClassVar[bool] = False
    # Whether recovery goes on past a record that another program wrote to the output.
    passes_over_foreign: ClassVar[bool] = False

    def __init__(self, partition: int, partitions: int) -> None:
        self.partition = partition
        self.partitions = partitions

    @abstractmethod
    def apply(self, topic: str, records: Sequence[Record]) -> Sequence[Message]:
        """The messages that these records cause."""

    @abstractmethod
    def dump(self) -> bytes:
        """The whole state."""

    @abstractmethod
    def load(self, state: bytes) -> None:
        """Take over a state that `dump` gave."""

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
