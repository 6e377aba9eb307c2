"""The requests whose commands have yet to be answered.

Each is stored, with the inbound number that it used, before its commands are sent. Add fields to
these structs only at the end, and with defaults.
"""

from typing import Any

from msgspec import Raw, Struct, json

from callmarket.fix.wire.composing import as_text

Echo = dict[int, str]

# Each of FIX's lists of reasons for a rejection begins with these two.
SHARED_CODES = {
    "unknown_instrument": 1,
    "unknown_product": 1,
    "ambiguous_symbol": 1,
    "not_tradable": 1,
    "session_closed": 2,
    "halted": 2,
}
# The matcher's advice names its own commands and fields.
_IN_FIX_TERMS = {
    "a request_quote": "a QuoteRequest (35=R)",
    "a mass quote with reset": "a MassQuote with 9773=Y",
    "bid_quantity": "BidSize (134)",
    "offer_quantity": "OfferSize (135)",
}


class Refusal(Struct, array_like=True, gc=False):
    reason: str
    detail: str
    # The entries that it is about. With none, it is about the whole request.
    entries: tuple[int, ...] = ()

    @property
    def text(self) -> str:
        detail = self.detail
        for said, meant in _IN_FIX_TERMS.items():
            detail = detail.replace(said, meant)
        if self.reason == "unknown_product":
            detail = "no product has that TradingSessionID (336); a SecurityListRequest names them"
        return as_text(f"{self.reason}: {detail}")


class Step(Struct, array_like=True, gc=False):
    """One command, as it goes on the log."""

    product: str
    id: str
    record: Raw
    entries: tuple[int, ...] = ()


class Request(Struct, array_like=True, gc=False):
    # The MsgType, or a word for what the service asks by itself.
    type: str
    serial: int
    at: int
    # The fields that its answer repeats: its own, and those of each entry of its group.
    echo: Echo
    entries: list[Echo] = []
    steps: list[Step] = []
    refusals: list[Refusal] = []
    # The order that each of its ClOrdIDs names.
    orders: dict[str, str] = {}
    # By `quote_place`, the QuoteEntryID.
    quotes: dict[str, str] = {}
    cancelled: int = 0


class Requests:
    def __init__(self, stored: list[Request]) -> None:
        self.by_serial: dict[int, Request] = {}
        self.by_command: dict[tuple[str | None, str | None], Request] = {}
        self.by_cl_ord_id: dict[str, Request] = {}
        # The cancels and replaces of each product's order.
        self.changes: dict[tuple[str, str], list[Request]] = {}
        # A new order's request never changes, and is stored again at each commit until it ends.
        self._encoded: dict[int, Raw] = {}
        for request in stored:
            self.add(request)

    def add(self, request: Request) -> None:
        self.by_serial[request.serial] = request
        if request.type == "D":
            self._encoded[request.serial] = Raw(json.encode(request))
        for step in request.steps:
            self.by_command[step.product, step.id] = request
        for cl_ord_id, order in request.orders.items():
            self.by_cl_ord_id[cl_ord_id] = request
            if request.type in ("F", "G"):
                self.changes.setdefault((request.echo[336], order), []).append(request)

    def end_step(self, product: str | None, id: str | None) -> Step:
        request = self.by_command.pop((product, id))
        steps = request.steps
        index = 0
        while steps[index].id != id or steps[index].product != product:
            index += 1
        step = steps.pop(index)
        if not steps:
            del self.by_serial[request.serial]
            self._encoded.pop(request.serial, None)
            for cl_ord_id, order in request.orders.items():
                del self.by_cl_ord_id[cl_ord_id]
                if request.type in ("F", "G"):
                    self.changes[step.product, order].remove(request)
                    if not self.changes[step.product, order]:
                        del self.changes[step.product, order]
        return step

    def to_store(self) -> list[Any]:
        """Only for encoding, since some are that already."""
        return list(map(self._encoded.get, self.by_serial, self.by_serial.values()))

    def steps_in(self, product: str) -> list[tuple[Request, Step]]:
        """In the order in which they were asked for."""
        requests = self.by_serial.values()
        return [(each, step) for each in requests for step in each.steps if step.product == product]
