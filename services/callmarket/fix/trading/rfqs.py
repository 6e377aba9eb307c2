"""Requests for quote (R), and indications (S)."""

from callmarket.fix.refusal import Refused
from callmarket.fix.trading import terms
from callmarket.fix.trading.desk import Desk, step_of
from callmarket.fix.trading.orders import echo_of
from callmarket.fix.trading.reports import NO_SYMBOL
from callmarket.fix.trading.requests import SHARED_CODES, Refusal, Request
from callmarket.fix.wire.composing import Outgoing, fields
from callmarket.fix.wire.message import Message
from callmarket.messages.commands import PostIndication, RequestQuote

MOST_SYMBOLS = 40
_REJECT_REASONS = {
    **SHARED_CODES,
    "stale": 4,
    "suspended": 6,
}


def request_quote(desk: Desk, message: Message, request: Request) -> None:
    entries = message.entries(146)
    if not 1 <= len(entries) <= MOST_SYMBOLS:
        raise Refused("bad_quantity", f"give 1 to {MOST_SYMBOLS} symbols (146)")
    for number, entry in enumerate(entries):
        request.entries.append(echo_of(entry, (55,)))
        try:
            symbol = terms.symbol(entry)
            command = RequestQuote(
                product=desk.product_of(symbol, entry, message),
                once=True,
                participant=desk.participant,
                id=desk.new_id(request.at),
                instrument=symbol,
                quantity=terms.lots_if_given(entry, 38),
                side=terms.SIDES.get(entry.get(54) or ""),
            )
            request.steps.append(step_of(command, (number,)))
        except Refused as refused:
            request.refusals.append(Refusal(refused.reason, refused.detail, (number,)))


def answer_request(desk: Desk, request: Request, _at: int) -> None:
    """An AG for each symbol that is refused, and a b if any is not."""
    for refusal in request.refusals:
        symbol = request.entries[refusal.entries[0]].get(55) if refusal.entries else None
        body = fields(
            (131, request.echo[131]),
            (658, _REJECT_REASONS.get(refusal.reason, 99)),
            (146, 1),
            (55, symbol or NO_SYMBOL),
            (58, refusal.text),
        )
        desk.tell(Outgoing("AG", body))
    if len(request.refusals) < len(request.entries):
        desk.tell(Outgoing("b", fields((131, request.echo[131]), (297, 0))))


def indicate(desk: Desk, message: Message, request: Request) -> None:
    if message.values.get(537, "0") != "0":
        detail = "a Quote is an indication, with QuoteType (537) 0; send firm quotes in a MassQuote"
        raise Refused("unsupported", detail)
    symbol = terms.symbol(message)
    bid, offer = terms.price_if_given(message, 132), terms.price_if_given(message, 133)
    if bid is None and offer is None:
        raise Refused("bad_price", "give BidPx (132), OfferPx (133) or both")
    command = PostIndication(
        product=desk.product_of(symbol, message),
        once=True,
        participant=desk.participant,
        id=desk.new_id(request.at),
        instrument=symbol,
        bid=bid,
        offer=offer,
    )
    request.steps.append(step_of(command))


def answer_indication(desk: Desk, request: Request, _at: int) -> None:
    why = request.refusals[0].text if request.refusals else None
    echo = {55: NO_SYMBOL, **request.echo}
    desk.tell(Outgoing("AI", fields(*echo.items(), (297, 5 if why else 0), (58, why))))
