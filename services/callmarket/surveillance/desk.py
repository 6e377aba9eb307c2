"""The surveillance desk: a watch on every product of one log."""

from collections.abc import Iterable

from callmarket.messages.events import Event, ProductDefined, Unknown
from callmarket.messages.reviews import Review
from callmarket.surveillance.state import WatchState
from callmarket.surveillance.watch import Watch


class Surveillance:
    def __init__(self, states: Iterable[WatchState] = ()) -> None:
        self._watches = {state.definition.product: Watch(state) for state in states}

    def apply(self, event: Event | Unknown) -> Review | None:
        """A trade, and a request about one, each get exactly one review. Nothing else gets any."""
        if isinstance(event, ProductDefined):
            self._watches[event.product] = Watch(WatchState(event, event.no_bust))
            return None
        watch = None if event.product is None else self._watches.get(event.product)
        return None if watch is None else watch.apply(event)

    def states(self) -> list[WatchState]:
        return [watch.state for watch in self._watches.values()]
