"""An open order, as the API shows it."""

from typing import Literal

from msgspec import Struct

from callmarket.messages.values import SelfMatch, Side
from callmarket.projections import order as projected


class OpenOrder(Struct, omit_defaults=True, gc=False):
    """`quantity` is the total, of which `open` lots are unfilled.

    A leg of a pending cross has `cross`, and cannot be replaced or cancelled.
    """

    participant: str
    order: str
    instrument: str
    side: Side
    price: str
    quantity: int
    open: int
    at: int
    cross: Literal["held", "exposed"] | None = None
    self_match: SelfMatch = "allow"
    account: str | None = None
    terminal: str | None = None
    is_quote: bool = False


def shown(order: projected.OpenOrder) -> OpenOrder:
    return OpenOrder(
        participant=order.participant,
        order=order.id,
        instrument=order.instrument,
        side=order.side,
        price=order.price,
        quantity=order.quantity,
        open=order.open,
        at=order.entered_at,
        cross=("held" if order.is_held else "exposed") if order.is_firm else None,
        self_match=order.self_match,
        account=order.account,
        terminal=order.terminal,
        is_quote=order.is_quote,
    )
