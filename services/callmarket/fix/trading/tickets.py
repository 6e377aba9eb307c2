"""A session's orders, as FIX knows them. The open ones are in memory, and all are on the shelf."""

from collections import defaultdict

from msgspec import Struct

from callmarket.fix.store.shelf import Shelf
from callmarket.fix.trading.ids import as_name
from callmarket.projections.order import OpenOrder
from callmarket.projections.orders import OpenOrders


def quote_place(product: str, symbol: str, side: str) -> str:
    return f"{product} {symbol} {side}"


class Ticket(Struct, array_like=True, gc=False):
    """Add fields only at the end, and with defaults."""

    product: str
    order: OpenOrder
    order_id: str
    cl_ord_id: str
    time_in_force: str = "0"
    cross_id: str | None = None
    quote_id: str | None = None
    filled: int = 0
    # The sum of price in force times lots, in billionths.
    premium: int = 0
    # The OrdStatus of one that was cancelled or closed.
    ended_as: str | None = None

    @property
    def place(self) -> str:
        return quote_place(self.product, self.order.instrument, self.order.side)

    @property
    def status(self) -> str:
        if self.ended_as is not None:
            return self.ended_as
        return "2" if not self.order.open else "1" if self.filled else "0"


class Tickets:
    def __init__(self, shelf: Shelf, stored: list[Ticket], *, finds_by_cl_ord_id: bool) -> None:
        """A drop copy's ClOrdIDs are those of many sessions, so they name nothing."""
        self.books: dict[str, OpenOrders] = defaultdict(OpenOrders)
        # By product, participant and order.
        self.open: dict[tuple[str, str, str], Ticket] = {}
        self.by_cl_ord_id: dict[str, Ticket] = {}
        # By place and account.
        self.quotes: dict[tuple[str, str | None], Ticket] = {}
        self._by_order_id: dict[str, Ticket] = {}
        self._shelf = shelf
        self._has_names = finds_by_cl_ord_id
        for ticket in sorted(stored, key=lambda each: (each.order.entered_at, each.order.queued)):
            self.books[ticket.product].keep(ticket.order)
            self._index(ticket)

    def add(self, ticket: Ticket) -> None:
        self._index(ticket)
        self.store(ticket)

    def store(self, ticket: Ticket) -> None:
        """After each change. One with no open lots leaves memory."""
        order = ticket.order
        self._shelf.put(f"o {ticket.order_id}", ticket, is_open=order.open > 0)
        if not order.open and self._by_order_id.pop(ticket.order_id, None) is not None:
            del self.open[ticket.product, order.participant, order.id]
            self._retire_name(ticket)
            if order.is_quote:
                self.quotes.pop((ticket.place, order.account), None)

    def rename(self, ticket: Ticket, cl_ord_id: str) -> None:
        self._retire_name(ticket)
        ticket.cl_ord_id = cl_ord_id
        self._index(ticket)

    def products(self) -> set[str]:
        """Those with an open order."""
        return {product for product, book in self.books.items() if book.by_participant}

    def numbered(self, order_id: str) -> Ticket | None:
        """May raise NotFetched."""
        if as_name(order_id[:64]) != order_id[:64] or as_name(order_id[64:]) != order_id[64:]:
            return None
        return self._by_order_id.get(order_id) or self._shelf.get(f"o {order_id}", Ticket)

    def named(self, cl_ord_id: str) -> Ticket | None:
        """The last order that had this ClOrdID. May raise NotFetched."""
        if cl_ord_id in self.by_cl_ord_id:
            return self.by_cl_ord_id[cl_ord_id]
        order_id = self._shelf.get(f"c {as_name(cl_ord_id)}", str)
        return None if order_id is None else self.numbered(order_id)

    def _index(self, ticket: Ticket) -> None:
        order = ticket.order
        self.open[ticket.product, order.participant, order.id] = ticket
        self._by_order_id[ticket.order_id] = ticket
        if self._has_names and order.is_quote:
            self.quotes[ticket.place, order.account] = ticket
        elif self._has_names:
            self.by_cl_ord_id[ticket.cl_ord_id] = ticket

    def _retire_name(self, ticket: Ticket) -> None:
        if self.by_cl_ord_id.get(ticket.cl_ord_id) is ticket:
            del self.by_cl_ord_id[ticket.cl_ord_id]
            self._shelf.put(f"c {as_name(ticket.cl_ord_id)}", ticket.order_id)
