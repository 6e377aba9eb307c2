"""The classes of the commonest messages, for loops that see every one.

Compiled, a constant needs no look-up. Compare with `type(message) is`: on a struct, `isinstance`
and `match` are several times slower.
"""

from typing import Final

from callmarket.messages import commands, events, market_data

PLACE: Final = commands.PlaceOrder
REPLACE: Final = commands.ReplaceOrder
CANCEL: Final = commands.CancelOrder
FAILURE: Final = commands.Failure

ACCEPTED: Final = events.OrderAccepted
REPLACED: Final = events.OrderReplaced
CANCELLED: Final = events.OrderCancelled
TRADE: Final = events.Trade
REJECTED: Final = events.Rejected
DEFINED: Final = events.ProductDefined
UNKNOWN: Final = events.Unknown

LEVEL: Final = market_data.LevelChanged
PUBLIC_TRADE: Final = market_data.Trade


def is_order_flow(event: object) -> bool:
    """Nearly all events are these, which change only orders, activity and the clock."""
    kind = type(event)
    return kind is TRADE or kind is ACCEPTED or kind is CANCELLED or kind is REPLACED
