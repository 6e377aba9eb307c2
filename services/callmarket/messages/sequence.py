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
        """A run of one product's messages is counted with no look-up."""
        product: str | None = None
        last = 0
        for message in messages:
            own: str | None = message.product
            seq: int | None = message.seq
            if own is None or seq is None:
                continue
            if seq != last + 1 or product is None or own != product:
                self._note(product, last)
                self.check(own, seq)
                product = own
            last = seq
        self._note(product, last)

    def _note(self, product: str | None, seq: int) -> None:
        if product is not None:
            self.last[product] = seq
