"""What the runner needs of a state machine in order to drive it on one partition."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, Protocol

from callmarket.streams.records.reader import Record
from callmarket.streams.topics import Topic


class Message(Protocol):
    @property
    def product(self) -> str | None: ...


class Stage(ABC):
    """Its output must be a function of its input: recovery computes it again, and compares."""

    name: ClassVar[str]
    inputs: ClassVar[tuple[Topic, ...]]
    output: ClassVar[Topic]
    snapshot_version: ClassVar[int]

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

    def wants(self, topic: str) -> bool:
        """With several inputs: false while this one is ahead of the others."""
        return True

    def source_of(self, published: bytes) -> str:
        """With several inputs: the one to read in order to compute this output again."""
        return self.inputs[0]
