"""The price band: the greater of `width` and `share` × |V|, where V is the fair value.

A bid above V + band, or an offer below V − band, is refused. With no fair value, or one that is
too old, there is no check.
"""

from callmarket.matching.definitions import checked_above_zero
from callmarket.matching.instruments import Instrument
from callmarket.matching.prices import Price
from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import SetPriceBand
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.values import Side


class Band:
    def __init__(self, width: str | None, share: str | None) -> None:
        self.width = width
        self.share = share
        self._width = 0 if width is None else parse_decimal(width)
        self._share = 0 if share is None else parse_decimal(share)

    def require_within(
        self, instrument: Instrument, side: Side, price: Price, valid_from: int
    ) -> None:
        fair = instrument.fair
        if fair is None or fair.at < valid_from:
            return
        # Prices are whole billionths, so rounding the band down refuses the very same ones.
        band = max(self._width, self._share * abs(fair.value) // ONE)
        is_bid = side == "buy"
        if (price.value - fair.value if is_bid else fair.value - price.value) > band:
            edge = format_decimal(fair.value + band if is_bid else fair.value - band)
            raise Rejection(
                "outside_band",
                f"{'a bid' if is_bid else 'an offer'} of {price.text} is outside the price band"
                f" of {instrument.symbol}; the {'most' if is_bid else 'least'} is {edge}",
            )


def checked_band(command: SetPriceBand) -> Band | None:
    width = None if command.width is None else checked_above_zero("width", command.width)
    share = command.share
    if share is not None:
        share = checked_above_zero("share", share, "bad_shares")
    return None if width is None and share is None else Band(width, share)
