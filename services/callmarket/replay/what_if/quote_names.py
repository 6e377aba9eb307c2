"""Calling a changed exchange's quotes by the ids of the real ones.

A quote that was filled comes back under a new id, and one that was not is replaced and keeps its
own. Without this, one difference would make every later fill of that quote look like another.
"""

from collections import defaultdict

from msgspec.structs import replace

from callmarket.messages.events import OrderAccepted, SessionClosed, Trade
from callmarket.replay.explain.sides import OrderKey
from callmarket.replay.offline import Message

# Participant, terminal, account, instrument and side: each has at most one quote.
_Place = tuple[str, str | None, str | None, str, str]


class QuoteNames:
    def __init__(self) -> None:
        # By product, for its present session.
        self._real_ids: defaultdict[str, dict[_Place, str]] = defaultdict(dict)
        self._changed_places: defaultdict[str, dict[OrderKey, _Place]] = defaultdict(dict)

    def named_alike(
        self, real: list[Message], changed: list[Message]
    ) -> tuple[list[Message], list[Message]]:
        """What one command, or the deadlines before it, caused in each."""
        traded: set[OrderKey] = set()
        for each in real:
            if isinstance(each, OrderAccepted) and each.is_quote:
                self._real_ids[each.product][_place(each)] = each.order
            elif isinstance(each, Trade):
                traded |= {(each.buyer, each.buy_order), (each.seller, each.sell_order)}
            elif isinstance(each, SessionClosed):
                self._real_ids.pop(each.product, None)
                self._changed_places.pop(each.product, None)
        return real, [self._renamed(each, traded) for each in changed]

    def _renamed(self, message: Message, traded: set[OrderKey]) -> Message:
        if isinstance(message, OrderAccepted) and message.is_quote:
            places = self._changed_places[message.product]
            places[message.participant, message.order] = _place(message)
        if not isinstance(message, Trade) or message.product not in self._changed_places:
            return message
        return replace(
            message,
            buy_order=self._real_id(message.product, (message.buyer, message.buy_order), traded),
            sell_order=self._real_id(message.product, (message.seller, message.sell_order), traded),
        )

    def _real_id(self, product: str, order: OrderKey, traded: set[OrderKey]) -> str:
        place = self._changed_places[product].get(order)
        if place is None or order in traded:
            return order[1]
        return self._real_ids[product].get(place, order[1])


def _place(quote: OrderAccepted) -> _Place:
    return quote.participant, quote.terminal, quote.account, quote.instrument, quote.side
