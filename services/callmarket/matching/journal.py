"""A product's clock and counters, and the events that the present command has caused."""

from typing import Any

from callmarket.messages.editions import NEWEST
from callmarket.messages.events import Event


class Journal:
    def __init__(self, product: str, now: int) -> None:
        self.product = product
        self.now = now
        self.last_seq = 0
        self.last_trade = 0
        # Each trade, and each request about one, gets one review. This is the last one's `seq`.
        self.last_review = 0
        self.edition = NEWEST
        self._events: list[Event] = []

    def stamp(self) -> tuple[str, int, int]:
        """The `product`, `at` and `seq` of the next event.

        Orders and trades spell the three out instead, and name no field: unpacking doubles an
        event's cost, and names add to it.
        """
        return self.product, self.now, self.next_seq()

    def next_seq(self) -> int:
        self.last_seq += 1
        return self.last_seq

    def next_trade(self) -> int:
        self.last_trade += 1
        self.last_review += 1
        return self.last_trade

    def record(self, event: Event) -> None:
        self._events.append(event)

    def name_operator(self, operator: str) -> None:
        """On the last event, which is the answer to an operator's command."""
        answer: Any = self._events[-1]
        answer.operator = operator

    def take(self) -> list[Event]:
        events = self._events
        self._events = []
        return events
