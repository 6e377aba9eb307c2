"""Self-match prevention. The incoming order's word decides.

It acts when the order reaches a level that holds an order of its own participant, before any
allocation there. `cancel_resting` cancels those, and the order goes on. `cancel_incoming` cancels
what is left of the order, and so does either word if one of those is a firm leg of a cross.
"""

from callmarket.matching.accounts import Account
from callmarket.matching.book import BookSide
from callmarket.matching.level import Level, Order


def own_orders(level: Level, incoming: Order) -> list[Order]:
    """Those at this level that the incoming order may not trade with."""
    if incoming.qualifiers.self_match == "allow":
        return []
    return level.oldest_of(incoming.participant, level.lots)


def stops(incoming: Order, own: list[Order], account: Account) -> bool:
    """Whether meeting these orders of its own is the end of the incoming order."""
    return bool(own) and (
        incoming.qualifiers.self_match == "cancel_incoming"
        or any(order.id in account.firm_legs for order in own)
    )


def can_fill(incoming: Order, opposite: BookSide, account: Account) -> bool:
    """Whether it would trade whole, counting only the lots that its word lets it trade."""
    wanted, depth = incoming.open, 0
    while wanted > 0:
        level = opposite.level_within(incoming.price.value, depth)
        if level is None:
            return False
        own = own_orders(level, incoming)
        if stops(incoming, own, account):
            return False
        wanted -= level.lots - sum([order.open for order in own])
        depth += 1
    return True
