"""Each participant's orders and used ids, for one session.

Orders, crosses and crosses' legs share one set of ids, and an id stays used after its order is
gone. That is what makes a resend safe.
"""

from callmarket.matching.level import Order
from callmarket.matching.rejection import Rejection


class Account:
    def __init__(self, participant: str, max_open_orders: int) -> None:
        self.participant = participant
        self._max_open_orders = max_open_orders
        self.open_orders: dict[str, Order] = {}
        # Dicts rather than sets, whose order would depend on the hash seed.
        self.used_ids: dict[str, None] = {}
        self.firm_legs: dict[str, None] = {}

    def require_unused(self, id: str) -> None:
        if id in self.used_ids:
            raise Rejection(
                "duplicate_id",
                f"id {id} was already used in this session; a new order needs its own",
            )

    def require_room_for(self, orders: int) -> None:
        if len(self.open_orders) + orders > self._max_open_orders:
            raise Rejection(
                "too_many_orders",
                f"a participant may have {self._max_open_orders} open orders in this product;"
                " cancel some first",
            )

    def changeable_order(self, id: str) -> Order:
        if self.firm_legs and id in self.firm_legs:
            raise Rejection("cross_in_progress", f"{id} is firm; wait until its cross completes")
        order = self.open_orders.get(id)
        if order is None:
            raise Rejection(
                "unknown_order", f"you have no open order {id}; it may be filled or cancelled"
            )
        return order

    def add(self, order: Order) -> None:
        self.used_ids[order.id] = None
        self.open_orders[order.id] = order


class Accounts:
    def __init__(self, max_open_orders: int) -> None:
        self._max_open_orders = max_open_orders
        self.by_participant: dict[str, Account] = {}

    def of(self, participant: str) -> Account:
        """A newcomer's account is kept only once `keep` is called, so refusals leave nothing."""
        account = self.by_participant.get(participant)
        return Account(participant, self._max_open_orders) if account is None else account

    def keep(self, account: Account) -> None:
        if not account.used_ids:
            self.by_participant[account.participant] = account

    def forget_if_done(self, order: Order) -> None:
        if order.open == 0:
            del self.by_participant[order.participant].open_orders[order.id]
