"""Placing, replacing and cancelling limit orders.

Checks run in the contract's order: instrument or order, price, quantity, id, RFQ.
"""

from callmarket.matching.accounts import Accounts
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.level import Order
from callmarket.matching.listings import Listings
from callmarket.matching.rejection import Rejection, checked_quantity
from callmarket.matching.trading import Trading
from callmarket.messages.commands import CancelAll, CancelOrder, PlaceOrder, ReplaceOrder
from callmarket.messages.events import (
    AllCancelled,
    CancelReason,
    OrderAccepted,
    OrderCancelled,
    OrderReplaced,
)
from callmarket.messages.terms import Rules


class Orders:
    def __init__(
        self,
        rules: Rules,
        listings: Listings,
        accounts: Accounts,
        trading: Trading,
        journal: Journal,
    ) -> None:
        self._need_rfq = rules.orders_need_rfq
        self._listings = listings
        self._accounts = accounts
        self._trading = trading
        self._journal = journal

    def place(self, command: PlaceOrder) -> None:
        instrument = self._listings.tradable(command.instrument)
        price = instrument.prices.checked(command.price)
        quantity = checked_quantity(command.quantity)
        account = self._accounts.of(command.participant)
        account.require_unused(command.id)
        if self._need_rfq and instrument.last_rfq_at is None:
            raise Rejection("no_rfq", f"send a request_quote for {instrument.symbol} first")
        account.require_room_for(1)

        order = Order(
            account.participant, command.id, instrument.symbol, command.side, price, quantity
        )
        self._accounts.keep(account)
        account.add(order)
        self._journal.record(
            OrderAccepted(
                product=self._journal.product,
                at=self._journal.now,
                seq=self._journal.next_seq(),
                participant=order.participant,
                id=order.id,
                order=order.id,
                instrument=order.instrument,
                side=order.side,
                price=price.text,
                quantity=quantity,
            )
        )
        self._arrive(instrument, order)

    def replace(self, command: ReplaceOrder) -> None:
        """The order keeps its place if its price is unchanged and its open lots do not grow."""
        order = self._accounts.of(command.participant).changeable_order(command.order)
        instrument = self._listings.instruments[order.instrument]
        price = instrument.prices.checked(command.price)
        quantity = checked_quantity(command.quantity)

        still_open = quantity - (order.quantity - order.open)
        if still_open <= 0:
            self._cancel(order, "requested", command.id)
            return
        keeps_priority = price.value == order.price.value and still_open <= order.open
        self._journal.record(
            OrderReplaced(
                product=self._journal.product,
                at=self._journal.now,
                seq=self._journal.next_seq(),
                participant=order.participant,
                id=command.id,
                order=order.id,
                instrument=order.instrument,
                side=order.side,
                price=price.text,
                quantity=quantity,
                open=still_open,
                keeps_priority=keeps_priority,
            )
        )
        order.quantity = quantity
        if keeps_priority:
            instrument.book.reduce(order, order.open - still_open)
        else:
            instrument.book.reduce(order, order.open)
            order.price, order.open = price, still_open
            self._arrive(instrument, order)

    def cancel(self, command: CancelOrder) -> None:
        order = self._accounts.of(command.participant).changeable_order(command.order)
        self._cancel(order, "requested", command.id)

    def cancel_all(self, command: CancelAll) -> None:
        symbol = command.instrument
        if symbol is not None:
            self._listings.tradable(symbol)
        account = self._accounts.of(command.participant)
        chosen = [
            order
            for order in account.open_orders.values()
            if order.id not in account.firm_legs and symbol in (None, order.instrument)
        ]
        for order in chosen:
            self._cancel(order, "requested", command.id)
        self._journal.record(
            AllCancelled(
                *self._journal.stamp(), command.participant, command.id, len(chosen), symbol
            )
        )

    def close(self) -> None:
        """Cancel every order and open leg, held or not, and forget the used ids."""
        for account in self._accounts.by_participant.values():
            for order in list(account.open_orders.values()):
                self._cancel(order, "session_closed", None)
        self._accounts.by_participant.clear()

    def _arrive(self, instrument: Instrument, order: Order) -> None:
        self._trading.sweep(instrument, order)
        if order.open:
            instrument.book.rest(order)

    def _cancel(self, order: Order, reason: CancelReason, command_id: str | None) -> None:
        self._journal.record(
            OrderCancelled(
                product=self._journal.product,
                at=self._journal.now,
                seq=self._journal.next_seq(),
                participant=order.participant,
                order=order.id,
                instrument=order.instrument,
                side=order.side,
                price=order.price.text,
                quantity=order.open,
                reason=reason,
                id=command_id,
            )
        )
        self._listings.instruments[order.instrument].book.reduce(order, order.open)
        self._accounts.forget_if_done(order)
