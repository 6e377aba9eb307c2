"""The entries of a snapshot (W) and of an incremental refresh (X).

| entry | 269 | MDEntryID (278) | also |
|---|---|---|---|
| a level | 0, 1 | `<product>/<symbol>/B<price>`, or with `O` | |
| a trade | 2 | `<product>/T<number>` | 272, 273 |
| an indication | 0, 1 | `<product>/IB<number>`, `<product>/IO<number>` | 276=I, 286=5; no size |
| a pending cross | 2 | `<product>/X<number>` | 276=I, 286=3; it completes at 126 |
"""

from itertools import islice
from typing import NamedTuple

from callmarket.fix.market.requests import BID, CROSSES, INDICATIONS, OFFER, TRADE, Wanted
from callmarket.fix.market.times import bounded_timestamp
from callmarket.fix.wire.composing import as_text, fields
from callmarket.marketdata.view import ProductView

# Of one instrument's indications, and of its crosses.
_MAX_NOTICES = 100


class Entry(NamedTuple):
    """In the dictionary's order, which has 336 between `time` and `marks`."""

    type: str
    price: str | None
    lots: int | None
    time: str = ""
    marks: str = ""

    def written(self, product: str | None) -> str:
        """From 270 on."""
        terms = fields((270, self.price and as_text(self.price)), (271, self.lots))
        return terms + self.time + fields((336, product)) + self.marks


def trade_id(product: str, trade: int) -> str:
    return f"{product}/T{trade}"


def trade_entry(price: str, lots: int, at_ms: int) -> Entry:
    day, time = bounded_timestamp(at_ms).split("-")
    return Entry(TRADE, price, lots, fields((272, day), (273, time)))


def standing(view: ProductView, symbol: str, wanted: Wanted) -> dict[str, Entry]:
    """By id: the levels within the depth, best first, and then what is not firm."""
    entries: dict[str, Entry] = {}
    if (book := view.books.get(symbol)) is not None:
        for kind, letter, ladder in ((BID, "B", book.bids), (OFFER, "O", book.offers)):
            if kind in wanted.entry_types:
                for price, lots in ladder.levels(wanted.depth):
                    entries[f"{view.definition.product}/{symbol}/{letter}{price}"] = Entry(
                        kind, price, lots
                    )
    if INDICATIONS in wanted.flags:
        entries |= _indications(view, symbol)
    if CROSSES in wanted.flags:
        entries |= _crosses(view, symbol)
    return entries


def _indications(view: ProductView, symbol: str) -> dict[str, Entry]:
    posted = (each for each in view.indications.values() if each.instrument == symbol)
    marks = fields((276, "I"), (286, INDICATIONS))
    return {
        f"{each.product}/I{letter}{each.indication}": Entry(kind, price, None, marks=marks)
        for each in islice(posted, _MAX_NOTICES)
        for kind, letter, price in ((BID, "B", each.bid), (OFFER, "O", each.offer))
        if price is not None
    }


def _crosses(view: ProductView, symbol: str) -> dict[str, Entry]:
    pending = (each for each in view.crosses.values() if each.instrument == symbol)
    return {
        f"{each.product}/X{each.cross}": Entry(
            TRADE,
            each.price,
            each.quantity,
            marks=fields((276, "I"), (286, CROSSES), (126, bounded_timestamp(each.completes_at))),
        )
        for each in islice(pending, _MAX_NOTICES)
    }
