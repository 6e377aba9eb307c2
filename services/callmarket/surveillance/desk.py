"""The surveillance desk: a watch on every product of one log."""

from collections.abc import Iterable

from callmarket.messages.events import Event, Unknown
from callmarket.messages.kinds import DEFINED, TRADE, is_order_flow
from callmarket.messages.reviews import Review
from callmarket.surveillance.state import WatchState
from callmarket.surveillance.watch import Watch


class Surveillance:
    def __init__(self, states: Iterable[WatchState] = ()) -> None:
        self._watches = {state.definition.product: Watch(state) for state in states}

    def apply(self, event: Event | Unknown) -> Review | None:
        """A trade, and a request about one, each get exactly one review. Nothing else gets any."""
        # Most events. Passing them over at once is quicker than having a watch try each case.
        if type(event) is not TRADE and is_order_flow(event):
            return None
        if type(event) is DEFINED:
            self._watches[event.product] = Watch(WatchState(event, event.no_bust))
            return None
        product = event.product
        watch = None if product is None else self._watches.get(product)
        return None if watch is None else watch.apply(event)

    def apply_all(self, events: list[Event | Unknown]) -> list[Review]:
        return [review for event in events if (review := self.apply(event)) is not None]

    def states(self) -> list[WatchState]:
        return [watch.state for watch in self._watches.values()]
