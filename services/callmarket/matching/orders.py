"""Placing, replacing and cancelling limit orders.

Checks run in this order: instrument or order, halt, price, quantity, id, RFQ, band, limit.

An `ioc` trades what it can, and the rest is cancelled. A `fok` that cannot trade whole is accepted
and cancelled, and changes nothing else.
"""

from callmarket.matching.accounts import Account, Accounts
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.level import Order, Qualifiers
from callmarket.matching.listings import Listings
from callmarket.matching.prices import Price
from callmarket.matching.rejection import Rejection, checked_quantity
from callmarket.matching.self_match import can_fill
from callmarket.matching.trading import Trading
from callmarket.messages.commands import CancelAll, CancelOrder, PlaceOrder, ReplaceOrder
from callmarket.messages.events import AllCancelled, CancelCause
from callmarket.messages.kinds import ACCEPTED, REPLACED
from callmarket.messages.terms import Rules
from callmarket.messages.values import TimeInForce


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
        self._listings.require_trading(instrument)
        price = instrument.prices.checked(command.price)
        quantity = checked_quantity(command.quantity)
        account, id, side = self._accounts.of(command.participant), command.id, command.side
        account.require_unused(id)
        self.require_rfq(instrument)
        self._listings.require_within_band(instrument, side, price)
        account.require_within_limits(instrument, side, quantity)
        account.require_room_for(1)

        order = Order(account.participant, id, instrument.symbol, side, price, quantity)
        self_match, booked_to, terminal = command.self_match, command.account, command.terminal
        if self_match != "allow" or booked_to is not None or terminal is not None:
            order.qualifiers = Qualifiers(self_match, booked_to, terminal, False)
        self._accounts.keep(account)
        self.enter(account, instrument, order, id, command.time_in_force)

    def replace(self, command: ReplaceOrder) -> None:
        account = self._accounts.of(command.participant)
        order = account.changeable_order(command.order)
        instrument = self._listings.instruments[order.instrument]
        self._listings.require_trading(instrument)
        price = instrument.prices.checked(command.price)
        quantity = checked_quantity(command.quantity)

        still_open = quantity - (order.quantity - order.open)
        if still_open <= 0:
            self._trading.cancel(instrument, order, command.id)
            return
        if self._listings.band is not None and not keeps_priority(order, price, still_open):
            self._listings.require_within_band(instrument, order.side, price)
        account.require_within_limits(instrument, order.side, still_open, order.open)
        self.move(account, instrument, order, price, still_open, command.id)

    def cancel(self, command: CancelOrder) -> None:
        """For programs written against 0.1.0. The market uses `try_cancel`."""
        if (refusal := self.try_cancel(command)) is not None:
            raise refusal

    def try_cancel(self, command: CancelOrder) -> Rejection | None:
        """Many cancels come too late, and raising would cost more than all the rest of one."""
        found = self._accounts.of(command.participant).changeable_or_why_not(command.order)
        if isinstance(found, Rejection):
            return found
        self._trading.cancel(self._listings.instruments[found.instrument], found, command.id)
        return None

    def cancel_all(self, command: CancelAll) -> None:
        symbol, terminal = command.instrument, command.terminal
        if symbol is not None:
            self._listings.tradable(symbol)
        chosen = [
            order
            for order in self.changeable(command.participant, terminal)
            if symbol in (None, order.instrument)
        ]
        self.cancel_each(chosen, None, command.id)
        self._journal.record(
            AllCancelled(
                *self._journal.stamp(),
                command.participant,
                command.id,
                len(chosen),
                symbol,
                terminal,
            )
        )

    def close(self) -> None:
        """Cancel every order and open leg, held or not, and forget the used ids."""
        for order in self.everyones():
            instrument = self._listings.instruments[order.instrument]
            self._trading.cancel(instrument, order, None, None, "session_closed")
        self._accounts.by_participant.clear()

    def require_rfq(self, instrument: Instrument) -> None:
        if self._need_rfq and instrument.last_rfq_at is None:
            raise Rejection("no_rfq", f"send a request_quote for {instrument.symbol} first")

    def everyones(self) -> list[Order]:
        accounts = self._accounts.by_participant.values()
        return [order for account in accounts for order in account.open_orders.values()]

    def changeable(self, participant: str, terminal: str | None = None) -> list[Order]:
        """A participant's orders, or one of its terminals', without the legs of pending crosses."""
        account = self._accounts.of(participant)
        return [
            order
            for order in account.open_orders.values()
            if order.id not in account.firm_legs and terminal in (None, order.qualifiers.terminal)
        ]

    def cancel_each(
        self, orders: list[Order], cause: CancelCause | None, command_id: str | None = None
    ) -> None:
        for order in orders:
            instrument = self._listings.instruments[order.instrument]
            self._trading.cancel(instrument, order, command_id, cause)

    def enter(
        self,
        account: Account,
        instrument: Instrument,
        order: Order,
        command_id: str,
        time_in_force: TimeInForce,
    ) -> None:
        """Accept an order that has passed its checks."""
        account.add(order)
        account.note_open(instrument, order.side, order.open)
        journal, qualifiers = self._journal, order.qualifiers
        journal.record(
            ACCEPTED(
                journal.product,
                journal.now,
                journal.next_seq(),
                order.participant,
                command_id,
                order.id,
                order.instrument,
                order.side,
                order.price.text,
                order.quantity,
                time_in_force,
                qualifiers.self_match,
                qualifiers.account,
                qualifiers.terminal,
                qualifiers.is_quote,
            )
        )
        if time_in_force == "day":
            self._arrive(instrument, order)
            return
        if time_in_force == "ioc" or can_fill(order, instrument.book.opposite(order), account):
            self._trading.sweep(instrument, order)
        if order.open:
            self._trading.cancel(instrument, order, None, "unfilled")

    def move(
        self,
        account: Account,
        instrument: Instrument,
        order: Order,
        price: Price,
        lots: int,
        command_id: str,
    ) -> None:
        """Give an order a price and open lots that have passed their checks."""
        stays, journal = keeps_priority(order, price, lots), self._journal
        account.note_open(instrument, order.side, lots - order.open)
        order.quantity += lots - order.open
        journal.record(
            REPLACED(
                journal.product,
                journal.now,
                journal.next_seq(),
                order.participant,
                command_id,
                order.id,
                order.instrument,
                order.side,
                price.text,
                order.quantity,
                lots,
                stays,
            )
        )
        if stays:
            instrument.book.reduce(order, order.open - lots)
        else:
            instrument.book.reduce(order, order.open)
            order.price, order.open = price, lots
            self._arrive(instrument, order)

    def _arrive(self, instrument: Instrument, order: Order) -> None:
        self._trading.sweep(instrument, order)
        if order.open:
            instrument.book.rest(order)


def keeps_priority(order: Order, price: Price, lots: int) -> bool:
    """An order keeps its place if its price is unchanged and its open lots do not grow."""
    return price.value == order.price.value and lots <= order.open
