"""The two orders of a trade."""

from callmarket.messages.events import Trade
from callmarket.messages.values import Side

# Participant and id.
OrderKey = tuple[str, str]


def order_of(trade: Trade, side: Side) -> OrderKey:
    return (trade.buyer, trade.buy_order) if side == "buy" else (trade.seller, trade.sell_order)


def resting_side(trade: Trade) -> Side:
    return "sell" if trade.aggressor == "buy" else "buy"
