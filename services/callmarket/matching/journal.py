"""A product's clock and counters, and the events that the present command has caused."""

from callmarket.messages.events import Event


class Journal:
    def __init__(self, product: str, now: int) -> None:
        self.product = product
        self.now = now
        self.last_seq = 0
        self.last_trade = 0
        self._events: list[Event] = []

    def stamp(self) -> tuple[str, int, int]:
        """The `product`, `at` and `seq` of the next event.

        Orders and trades spell the three out instead, since unpacking doubles an event's cost.
        """
        return self.product, self.now, self.next_seq()

    def next_seq(self) -> int:
        self.last_seq += 1
        return self.last_seq

    def next_trade(self) -> int:
        self.last_trade += 1
        return self.last_trade

    def record(self, event: Event) -> None:
        self._events.append(event)

    def take(self) -> list[Event]:
        events = self._events
        self._events = []
        return events
