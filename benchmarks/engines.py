"""Three matching engines behind one call: build each order, match it, and collect the fills."""

from collections.abc import Sequence
from typing import Any

import liquibook
import litebook

from benchmarks.workloads import PRICES, PRODUCT, Step, opening, option
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import CancelOrder, PlaceOrder
from callmarket.messages.events import Event, Trade

_OPTION = option(0)


class Callmarket:
    def __init__(self) -> None:
        self._matcher = Matcher()
        self._events: list[Event] = []
        for command in opening():
            self._matcher.apply(command, 0)

    def play(self, steps: Sequence[Step]) -> None:
        apply, events = self._matcher.apply, self._events
        for participant, id, order, side, ticks, lots in steps:
            if side is None:
                command = CancelOrder(product=PRODUCT, participant=participant, id=id, order=order)
            else:
                command = PlaceOrder(
                    product=PRODUCT,
                    participant=participant,
                    id=id,
                    instrument=_OPTION,
                    side=side,
                    price=PRICES[ticks],
                    quantity=lots,
                )
            events += apply(command, 0)

    def take_fills(self) -> list[int]:
        events, self._events = self._events, []
        return [event.quantity for event in events if isinstance(event, Trade)]


class _FillListener(liquibook.OrderListener):
    def __init__(self) -> None:
        super().__init__()
        self.fills: list[int] = []

    def on_fill(self, incoming: Any, resting: Any, quantity: int, cost: int) -> None:
        self.fills.append(quantity)

    def on_accept(self, *_: object) -> None:
        """The library requires these three."""

    on_cancel = on_cancel_reject = on_accept


class Liquibook:
    """Its plain book, which tracks no depth."""

    def __init__(self) -> None:
        self._book = liquibook.liquibook_book_OrderBook()
        self._listener = _FillListener()
        self._book.set_order_listener(self._listener)
        self._orders: dict[str, Any] = {}

    def play(self, steps: Sequence[Step]) -> None:
        book, orders = self._book, self._orders
        for _, _, id, side, ticks, lots in steps:
            if side is None:
                book.cancel(orders[id])
            else:
                order = orders[id] = liquibook.SimpleOrder(side == "buy", ticks, lots)
                book.add(order)

    def take_fills(self) -> list[int]:
        fills, self._listener.fills = self._listener.fills, []
        return fills


class Litebook:
    def __init__(self) -> None:
        self._book = litebook.OrderBook(tick_size=1.0)
        self._ids: dict[str, str] = {}
        self._fills: list[Any] = []

    def play(self, steps: Sequence[Step]) -> None:
        book, ids, fills = self._book, self._ids, self._fills
        sides = {"buy": litebook.OrderType.Buy, "sell": litebook.OrderType.Sell}
        for _, _, id, side, ticks, lots in steps:
            if side is None:
                book.cancel(ids[id])
            else:
                order = book.create_order(sides[side], ticks, lots)
                ids[id] = order.id
                fills += book.add(order)

    def take_fills(self) -> list[int]:
        fills, self._fills = self._fills, []
        return [int(fill.quantity) for fill in fills]
