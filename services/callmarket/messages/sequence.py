"""The check that a reader has missed no message and seen none twice."""

from typing import Any

from callmarket.errors import SequenceBroken


class SequenceCheck:
    """The last `seq` of each product on one topic."""

    def __init__(
        self, topic: str, last: dict[str, int] | None = None, *, from_start: bool = True
    ) -> None:
        self._topic = topic
        self.last = dict(last or {})
        self._from_start = from_start

    def check(self, product: str | None, seq: int | None) -> None:
        if product is None or seq is None:
            return
        last = self.last.get(product)
        expected = last + 1 if last is not None else 1 if self._from_start else seq
        if seq != expected:
            raise SequenceBroken(self._topic, product, expected, seq)
        self.last[product] = seq

    def check_all(self, messages: list[Any]) -> None:
        for message in messages:
            self.check(message.product, message.seq)
