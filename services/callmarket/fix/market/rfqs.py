"""An RFQ, as the QuoteRequest (R) that every trading session gets."""

from callmarket.fix.market.instruments import legs
from callmarket.fix.market.times import bounded_timestamp
from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.marketdata.view import ProductView
from callmarket.messages.market_data import CombinationDefined, QuoteRequested

_SIDES = {"buy": 1, "sell": 2, None: None}


def quote_request(rfq: QuoteRequested, view: ProductView) -> Outgoing:
    """A combination comes with its legs, since it may be new to whoever is to price it."""
    product = as_text(rfq.product)
    body = fields(
        (131, f"{product}/R{rfq.seq}"),
        (146, 1),
        (55, as_text(rfq.instrument)),
        (336, product),
        (54, _SIDES[rfq.side]),
        (38, rfq.quantity),
    )
    if isinstance(listing := view.instruments.get(rfq.instrument), CombinationDefined):
        body += legs(listing.options, listing.futures, with_ours=False)
    body += fields((126, bounded_timestamp(rfq.live_until)), (60, bounded_timestamp(rfq.at)))
    return Outgoing("R", body, is_kept=False)
