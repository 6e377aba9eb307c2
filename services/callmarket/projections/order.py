"""An open order. It is apart from `orders.py`, which is compiled.

The publisher's snapshots store it as it is. Add fields only at the end, and with defaults.
"""

from msgspec import Struct

from callmarket.messages.values import SelfMatch, Side


class OpenOrder(Struct, array_like=True, gc=False):
    """From a snapshot of 0.1.0's publisher it has only the first three, which that needs."""

    price: str
    open: int
    # A cross's leg, until the cross is exposed.
    is_held: bool = False
    participant: str = ""
    id: str = ""
    instrument: str = ""
    side: Side = "buy"
    # The total, filled lots included.
    quantity: int = 0
    entered_at: int = 0
    # The `seq` of the event that put it at the back of its queue.
    queued: int = 0
    # A cross's leg, until the cross completes; and the lots that it has traded with the other leg.
    is_firm: bool = False
    crossed: int = 0
    # False for one that is cancelled at once unless it trades.
    may_rest: bool = True
    self_match: SelfMatch = "allow"
    account: str | None = None
    terminal: str | None = None
    is_quote: bool = False


# By participant and id, each participant's in order of entry.
OrdersState = dict[str, dict[str, OpenOrder]]
