"""Execution reports."""

from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.requests import SHARED_CODES, Echo, Refusal
from callmarket.fix.trading.tickets import Ticket
from callmarket.fix.wire.composing import Outgoing, fields, timestamp
from callmarket.messages.decimals import format_decimal

SIDE_CODES = {"buy": "1", "sell": "2"}
NO_SYMBOL = "[N/A]"

_REJECT_REASONS = {
    **SHARED_CODES,
    "over_limit": 3,
    "too_many_orders": 3,
    "unknown_order": 5,
    "duplicate_id": 6,
    "stale": 8,
    "unsupported": 11,
    "bad_quantity": 13,
    "bad_account": 15,
}


def report(
    desk: Desk,
    ticket: Ticket,
    exec_type: str,
    exec_id: str,
    at: int,
    more: str = "",
    leg: str | None = None,
) -> None:
    """`leg` has the symbol and side of a combination's leg, in place of the order's own terms."""
    order, filled = ticket.order, ticket.filled
    terms = leg or (
        f"55={order.instrument}\x0154={SIDE_CODES[order.side]}\x01"
        f"40=2\x0144={order.price}\x0159={ticket.time_in_force}\x01"
    )
    average = format_decimal((2 * ticket.premium + filled) // (2 * filled)) if filled else "0"
    if order.account is not None:
        more += f"1={order.account}\x01"
    if ticket.cross_id is not None:
        more += f"548={ticket.cross_id}\x01"
    if ticket.quote_id is not None:
        more += f"526={ticket.quote_id}\x01"
    if desk.owner.is_drop_copy:
        more += f"453=1\x01448={order.participant}\x01447=D\x01452=1\x01"
    body = (
        f"37={ticket.order_id}\x01198={order.id}\x0111={ticket.cl_ord_id}\x0117={exec_id}\x01"
        f"150={exec_type}\x0139={ticket.status}\x01{terms}336={ticket.product}\x01"
        f"38={order.quantity}\x01151={order.open}\x0114={filled}\x016={average}\x01"
        f"60={timestamp(at)}\x01{more}"
    )
    desk.tell(Outgoing("8", body))


def report_no_order(
    desk: Desk, echo: Echo, exec_type: str, status: str, exec_id: str, at: int, more: str
) -> None:
    """Of what is not an order, or not yet."""
    known = {55: NO_SYMBOL, 54: "7", **echo}
    head = fields((37, "NONE"), (17, exec_id), (150, exec_type), (39, status), *known.items())
    open_lots = echo[38] if status == "A" else 0
    desk.tell(
        Outgoing("8", head + fields((151, open_lots), (14, 0), (6, 0), (60, timestamp(at))) + more)
    )


def why_rejected(refusal: Refusal) -> str:
    return fields((103, _REJECT_REASONS.get(refusal.reason, 99)), (58, refusal.text))
