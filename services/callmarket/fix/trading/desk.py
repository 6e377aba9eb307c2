"""One session's business with the exchange: what it has asked, and what it has open."""

from collections.abc import Callable
from datetime import date

from msgspec import Raw, Struct

from callmarket.fix.market.symbols import Symbols, named_product
from callmarket.fix.refusal import Refused
from callmarket.fix.store.shelf import Shelf
from callmarket.fix.trading.ids import Ids
from callmarket.fix.trading.requests import Echo, Request, Requests, Step
from callmarket.fix.trading.tickets import Ticket, Tickets
from callmarket.fix.wire.composing import Outgoing
from callmarket.fix.wire.message import Fields
from callmarket.messages.commands import Command
from callmarket.messages.events import Sequenced
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import encode


class DeskState(Struct, omit_defaults=True):
    """All but its records, which are on the shelf."""

    serial: int = 0
    requests: list[Request] = []
    # While a client is connected that has not opted out.
    cancels_on_disconnect: bool = False
    # The products in which it may have a deadline, and those in which it has quoted.
    guarded: set[str] = set()
    quoted: set[str] = set()
    trade_dates: dict[str, date] = {}
    # When each product's session opened, if it was seen to.
    openings: dict[str, int] = {}
    # In each product, the last trade that it was told of.
    last_trades: dict[str, int] = {}


class Venue(Struct):
    """What all of a service's desks know of the exchange as it now is."""

    symbols: Symbols
    trade_date_of: Callable[[str], date | None]
    cancel_after_ms: int
    # For each restore from a backup, that backup's last moment and the restore's own time.
    restorations: tuple[tuple[int, int], ...] = ()

    def mark_at(self, at: int) -> str:
        """For an id. A restored exchange uses lost seqs and trade numbers again."""
        for last_moment, restored_at in reversed(self.restorations):
            if at > last_moment:
                return f"~{restored_at // 1000:x}"
        return ""

    def id_of(self, event: Sequenced) -> str:
        return f"{event.product}:{event.seq}{self.mark_at(event.at)}"


class Owner(Struct):
    # None for an operator.
    participant: str | None
    comp_id: str
    is_drop_copy: bool


class Desk:
    def __init__(
        self,
        owner: Owner,
        venue: Venue,
        state: DeskState,
        shelf: Shelf,
        tickets: list[Ticket],
        tell: Callable[[Outgoing], None],
    ) -> None:
        self.owner = owner
        self.participant = owner.participant or ""
        self.venue = venue
        self.state = state
        self.shelf = shelf
        self.tell = tell
        self.ids = Ids(owner.comp_id)
        self.requests = Requests(state.requests)
        self.tickets = Tickets(shelf, tickets, finds_by_cl_ord_id=not owner.is_drop_copy)
        # To be sent once the state has been stored.
        self.unsent: list[Step] = []
        # The products whose commands are held back, until it is known which are on the log.
        self.in_doubt: set[str] = set()
        # When each product's deadline was last moved.
        self.guarded_at: dict[str, int] = {}
        # Counts resets of the sequence numbers.
        self.era = 0

    def stored(self) -> DeskState:
        self.state.requests = self.requests.to_store()
        return self.state

    def new_request(self, type: str, now_ms: int, echo: Echo) -> Request:
        self.state.serial += 1
        return Request(type, self.state.serial, now_ms, echo)

    def new_id(self, now_ms: int) -> str:
        self.state.serial += 1
        return self.ids.made(now_ms, self.state.serial)

    def product_of(self, symbol: str, *named_in: Fields) -> str:
        named = None
        for fields in named_in:
            named = named or named_product(fields)
        return self.venue.symbols.product_of(symbol, named)

    def trade_date(self, product: str) -> date | None:
        """As of the events that this desk has been shown."""
        dates = self.state.trade_dates
        if product not in dates and (today := self.venue.trade_date_of(product)):
            dates[product] = today
        return dates.get(product)

    def named(self, cl_ord_id: str) -> Ticket | None:
        """A ClOrdID serves until its product's next opening. May raise NotFetched."""
        ticket = self.tickets.named(cl_ord_id)
        if ticket is None or ticket.order.open:
            return ticket
        is_outlived = ticket.order.entered_at < self.state.openings.get(ticket.product, 0)
        return None if is_outlived else ticket

    def submit(self, request: Request) -> None:
        self.requests.add(request)
        self.unsent += [step for step in request.steps if step.product not in self.in_doubt]


def step_of(command: Command, entries: tuple[int, ...] = ()) -> Step:
    record = encode(command)
    # The matcher's refusal of such a one would name nobody.
    if len(record) > MAX_COMMAND_BYTES:
        raise Refused("malformed", "the request is too large for one command; split it")
    return Step(command.product, command.id or "", Raw(record), entries)
