"""Mass quotes (i) and their cancellation (Z). Both are answered by an acknowledgement (b)."""

from collections import defaultdict

from callmarket.fix.market.symbols import named_product
from callmarket.fix.refusal import Refused
from callmarket.fix.trading import terms
from callmarket.fix.trading.desk import Desk, step_of
from callmarket.fix.trading.requests import SHARED_CODES, Refusal, Request
from callmarket.fix.trading.tickets import quote_place
from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.fix.wire.message import Fields, Message
from callmarket.matching.mass_quotes import MAX_ENTRIES
from callmarket.messages.commands import MassQuote, QuoteEntry
from callmarket.messages.events import ProtectionTripped

_REJECT_REASONS = {
    **SHARED_CODES,
    "over_limit": 3,
    "too_many_orders": 3,
    "stale": 4,
    "duplicate_id": 6,
    "bad_price": 8,
    "outside_band": 8,
    "suspended": 9,
}
# Each means that there is no quote left to cancel.
_NONE_RESTS = ("session_closed", "suspended", "protection_tripped", "unknown_instrument")
_ACCEPTED, _REJECTED, _REMOVED = 0, 5, 6
_MAY_NOT_QUOTE = 9


def quote(desk: Desk, message: Message, request: Request) -> None:
    if message.values.get(537) == "0":
        raise Refused("unsupported", "a MassQuote is firm; send an indication in a Quote (S)")
    account = terms.account(message)
    entries = [(group, entry) for group in message.entries(296) for entry in group.entries(295)]
    if not 1 <= len(entries) <= MAX_ENTRIES:
        raise Refused("bad_quantity", f"give 1 to {MAX_ENTRIES} entries, and not {len(entries)}")
    by_product: dict[str, dict[int, QuoteEntry]] = defaultdict(dict)
    # The entries whose product is unclear withdraw their symbol's quotes from every product.
    unplaced: dict[str, int] = {}
    for number, (group, entry) in enumerate(entries):
        request.entries.append({302: group.values[302], 299: entry.values[299]})
        try:
            symbol = request.entries[-1][55] = terms.symbol(entry)
            product = desk.product_of(symbol, entry, group, message)
            # As on the exchange, a faulty entry cancels the quotes that it was meant to move.
            by_product[product][number] = _withdrawal(symbol)
            terms.require_plain(group)
            by_product[product][number] = wanted = _entry(symbol, entry, message)
            for side, lots in (("buy", wanted.bid_quantity), ("sell", wanted.offer_quantity)):
                if lots:
                    request.quotes[quote_place(product, symbol, side)] = entry.values[299]
        except Refused as refused:
            request.refusals.append(Refusal(refused.reason, refused.detail, (number,)))
            if refused.reason == "ambiguous_symbol":
                unplaced[symbol] = number
    for product, quoted_for, symbol in _quoted(desk) if unplaced else ():
        if symbol in unplaced and quoted_for == account:
            by_product[product][unplaced[symbol]] = _withdrawal(symbol)
    resets = message.values.get(9773) == "Y"
    for product, quotes in by_product.items():
        numbers = tuple(sorted(quotes))
        command = _mass_quote(desk, request, product, account, [quotes[n] for n in numbers], resets)
        request.steps.append(step_of(command, numbers))


def answer(desk: Desk, request: Request, _at: int) -> None:
    echo, refusals = request.echo, request.refusals
    if not refusals and echo.get(301) in ("0", "1"):
        return
    refused = {number: each for each in reversed(refusals) for number in each.entries}
    is_rejected = len(refused) == len(request.entries) or any(not each.entries for each in refusals)
    body = fields(
        (131, echo.get(131)),
        (117, echo[117]),
        (297, _REJECTED if is_rejected else _ACCEPTED),
        (300, _code(refusals[0]) if is_rejected else None),
        (58, _causes(request)),
    )
    by_set: dict[str, list[str]] = defaultdict(list)
    for number, refusal in sorted(refused.items()):
        entry = request.entries[number]
        # QuickFIX/J rejects 99, for "other", in this tag.
        code = _REJECT_REASONS.get(refusal.reason, _MAY_NOT_QUOTE)
        by_set[entry[302]].append(fields((299, entry[299]), (55, entry.get(55)), (368, code)))
    body += fields((296, len(by_set) or None))
    for name, entries in by_set.items():
        body += fields((302, name), (304, len(entries)), (295, len(entries))) + "".join(entries)
    desk.tell(Outgoing("b", body))


def withdraw(desk: Desk, message: Message, request: Request) -> None:
    scope, entries = message.values[298], message.entries(295)
    if scope != "4" and not (scope == "1" and entries):
        raise Refused("unsupported", "send QuoteCancelType (298) 4, or 1 with symbols (295)")
    symbols = {terms.symbol(entry) for entry in entries} if scope == "1" else None
    named, only_account = named_product(message), terms.account(message)
    places: dict[tuple[str, str | None], list[QuoteEntry]] = defaultdict(list)
    for product, account, symbol in _quoted(desk):
        is_chosen = named in (None, product) and only_account in (None, account)
        if is_chosen and (symbols is None or symbol in symbols):
            places[product, account].append(_withdrawal(symbol))
    for (product, account), quotes in places.items():
        for first in range(0, len(quotes), MAX_ENTRIES):
            some = quotes[first : first + MAX_ENTRIES]
            request.steps.append(step_of(_mass_quote(desk, request, product, account, some, False)))


def answer_withdrawal(desk: Desk, request: Request, _at: int) -> None:
    refusal = next((each for each in request.refusals if each.reason not in _NONE_RESTS), None)
    body = fields(
        (131, request.echo.get(131)),
        (117, request.echo[117]),
        (297, _REJECTED if refusal else request.echo[298]),
        (300, _code(refusal) if refusal else None),
        (58, refusal.text if refusal else None),
    )
    desk.tell(Outgoing("b", body))


def tell_of_trip(desk: Desk, trip: ProtectionTripped) -> None:
    text = (
        f"protection_tripped: all quotes in {trip.product} are cancelled, after"
        f" {trip.quantity} lots in {trip.fills} fills with a delta of {trip.delta};"
        " send 9773=Y to quote again"
    )
    desk.tell(Outgoing("b", fields((297, _REMOVED), (300, 99), (58, text))))


def _entry(symbol: str, entry: Fields, message: Message) -> QuoteEntry:
    terms.require_plain(entry)
    sides: list[tuple[str | None, int | None]] = []
    for price_tag, lots_tag, default_tag in ((132, 134, 293), (133, 135, 294)):
        price, lots = terms.price_if_given(entry, price_tag), terms.lots_if_given(entry, lots_tag)
        if price is not None and lots is None:
            lots = terms.lots_if_given(message, default_tag)
        sides.append((price, lots))
    return QuoteEntry(symbol, *sides[0], *sides[1])


def _withdrawal(symbol: str) -> QuoteEntry:
    return QuoteEntry(symbol, None, 0, None, 0)


def _mass_quote(
    desk: Desk,
    request: Request,
    product: str,
    account: str | None,
    quotes: list[QuoteEntry],
    resets: bool,
) -> MassQuote:
    return MassQuote(
        product=product,
        once=True,
        participant=desk.participant,
        id=desk.new_id(request.at),
        quotes=tuple(quotes),
        account=account,
        terminal=desk.ids.terminal,
        reset=resets,
    )


def _quoted(desk: Desk) -> dict[tuple[str, str | None, str], None]:
    """The product, account and symbol of each quote that rests, or is on its way."""
    places = [
        (ticket.product, ticket.order.account, ticket.order.instrument)
        for ticket in desk.tickets.quotes.values()
    ]
    for request in desk.requests.by_serial.values():
        for product, symbol, _ in map(str.split, request.quotes):
            places.append((product, request.echo.get(1), symbol))
    return dict.fromkeys(places)


def _code(refusal: Refusal) -> int:
    return _REJECT_REASONS.get(refusal.reason, 99)


def _causes(request: Request) -> str:
    """An entry has no text of its own, so the first few are explained here."""
    return "; ".join(
        as_text(f"entry {request.entries[each.entries[0]][299]}: ") + each.text
        if len(each.entries) == 1
        else each.text
        for each in sorted(request.refusals, key=lambda refusal: refusal.entries)[:5]
    )
