"""SecurityListRequest (x) and its SecurityList (y).

| 559 | lists |
|---|---|
| 0 | the Symbol (55), in each product that has it |
| 1 | the SecurityType (167): FUT, OPT or MLEG |
| 2, 3 | the product in TradingSessionID (336) |
| 4 | all |

A 336 narrows any of them. A list is not kept up to date, so 263 may only be 0.
"""

from collections.abc import Container, Iterator, Sequence

from callmarket.fix.market.symbols import named_product
from callmarket.fix.wire.composing import Outgoing, as_text, fields, local_date
from callmarket.fix.wire.message import Message
from callmarket.marketdata.view import MarketView
from callmarket.messages.market_data import CombinationDefined, FutureListed, Listing, OptionListed
from callmarket.messages.terms import FuturesLeg, OptionLeg

FRAGMENT_BYTES = 8192

_VALID, _UNSUPPORTED, _NONE_FOUND, _UNAVAILABLE = 0, 1, 2, 4
_SECURITY_TYPES = {FutureListed: "FUT", OptionListed: "OPT", CombinationDefined: "MLEG"}
# By 559, the tag that says what is wanted.
_CRITERIA = {"0": 55, "1": 167, "2": 336, "3": 336, "4": 559}


def legs(options: Sequence[OptionLeg], futures: Sequence[FuturesLeg], with_ours: bool) -> str:
    """The 555 group. A leg's side is that of the combination's buyer, and its size has no sign."""
    group = [fields((555, len(options) + len(futures)))]
    group += [_leg(option.instrument, "OPT", str(option.ratio)) for option in options]
    for future in futures:
        group.append(_leg(future.instrument, "FUT", future.delta))
        if with_ours:
            group.append(fields((566, future.price), (1017, future.delta.lstrip("-"))))
    return "".join(group)


def security_list(request: Message, market: MarketView, withheld: Container[str]) -> list[Outgoing]:
    criterion = _CRITERIA.get(request.values[559])
    if criterion not in request.values or request.get(263) not in (None, "0"):
        return [_no_list(request, _UNSUPPORTED)]
    product = named_product(request)
    if product is not None and product in withheld:
        return [list_unavailable(request)]
    entries = [_entry(each) for each in _wanted(request, market, product)]
    if not entries:
        return [_no_list(request, _NONE_FOUND)]
    fragments = list(_fragments(entries))
    return [
        Outgoing(
            "y",
            _opening(request, number, _VALID)
            + fields((393, len(entries)), (893, "Y" if number == len(fragments) else "N"))
            + fields((146, len(fragment)))
            + "".join(fragment),
        )
        for number, fragment in enumerate(fragments, start=1)
    ]


def list_unavailable(request: Message) -> Outgoing:
    return _no_list(request, _UNAVAILABLE)


def _wanted(request: Message, market: MarketView, product: str | None) -> list[Listing]:
    views = [view for name, view in sorted(market.products.items()) if product in (None, name)]
    if request.values[559] == "0":
        symbol = request.values[55]
        return [view.instruments[symbol] for view in views if symbol in view.instruments]
    listings = [listing for view in views for listing in view.instruments.values()]
    if request.values[559] == "1":
        return [each for each in listings if _SECURITY_TYPES[type(each)] == request.values[167]]
    return listings


def _entry(listing: Listing) -> str:
    entry = fields((55, as_text(listing.instrument)), (167, _SECURITY_TYPES[type(listing)]))
    if isinstance(listing, CombinationDefined):
        entry += legs(listing.options, listing.futures, with_ours=False)
    else:
        expiry = local_date(listing.expiry)
        entry += fields((200, expiry[:6]), (541, expiry))
    if isinstance(listing, OptionListed):
        entry += fields(
            (201, int(listing.right == "call")),
            (202, as_text(listing.strike)),
            (711, 1),
            (311, as_text(listing.future)),
        )
    return entry + fields((336, as_text(listing.product)))


def _leg(symbol: str, security_type: str, size: str) -> str:
    side = 2 if size.startswith("-") else 1
    ratio = as_text(size.lstrip("-"))
    return fields((600, as_text(symbol)), (609, security_type), (623, ratio), (624, side))


def _fragments(entries: list[str]) -> Iterator[list[str]]:
    fragment: list[str] = []
    size = 0
    for entry in entries:
        if fragment and size + len(entry) > FRAGMENT_BYTES:
            yield fragment
            fragment, size = [], 0
        fragment.append(entry)
        size += len(entry)
    yield fragment


def _no_list(request: Message, result: int) -> Outgoing:
    return Outgoing("y", _opening(request, 1, result) + fields((393, 0), (893, "Y")))


def _opening(request: Message, fragment: int, result: int) -> str:
    return fields((320, request.values[320]), (322, f"{request.number}-{fragment}"), (560, result))
