"""One product: its clock, its session, and which rule each command goes to.

The clock never goes back unless it is mended. Before a command is applied, even one that is then
rejected, every deadline at or before its time fires.
"""

from datetime import date

from callmarket.matching.accounts import Accounts
from callmarket.matching.allocation import Priorities
from callmarket.matching.clock import mend_clock
from callmarket.matching.crosses import Crosses
from callmarket.matching.definitions import checked_lmm_shares
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.matching.orders import Orders
from callmarket.matching.quotes import post_indication, request_quote
from callmarket.matching.referrals import referral
from callmarket.matching.rejection import Rejection
from callmarket.matching.trading import Trading
from callmarket.messages import commands
from callmarket.messages.commands import (
    CancelOrder,
    Command,
    Logged,
    PlaceOrder,
    ReplaceOrder,
    Unreadable,
)
from callmarket.messages.events import (
    Event,
    LeadMarketMakersSet,
    ProductDefined,
    Rejected,
    SessionClosed,
    SessionOpened,
)


class Market:
    def __init__(self, definition: ProductDefined) -> None:
        rules = definition.rules
        self.definition = definition
        self.trade_date: date | None = None
        self.is_open = False
        # Of the latest session.
        self.opened_at = definition.at
        self.journal = Journal(definition.product, definition.at)
        self.journal.last_seq = definition.seq
        self.listings = Listings(definition, self.journal)
        self.accounts = Accounts(rules.max_open_orders)
        self.trading = Trading(Priorities(rules, {}), self.accounts, self.journal)
        self.orders = Orders(rules, self.listings, self.accounts, self.trading, self.journal)
        self.crosses = Crosses(rules, self.listings, self.accounts, self.trading, self.journal)

    def apply(self, command: Command | Unreadable, at: int) -> list[Event]:
        now = max(self.journal.now, at)
        self.crosses.fire_deadlines(now)
        self.journal.now = now
        try:
            self._dispatch(command, at)
        except Rejection as rejection:
            self.journal.record(rejected(command, rejection, now, self.journal.next_seq()))
        return self.journal.take()

    def next_deadline(self) -> int | None:
        return self.crosses.deadlines[0][0] if self.crosses.deadlines else None

    def _dispatch(self, command: Command | Unreadable, at: int) -> None:
        match command:
            case PlaceOrder():
                self._require_open()
                self.orders.place(command)
            case CancelOrder():
                self._require_open()
                self.orders.cancel(command)
            case ReplaceOrder():
                self._require_open()
                self.orders.replace(command)
            case commands.CancelAll():
                self._require_open()
                self.orders.cancel_all(command)
            case commands.RequestCross():
                self._require_open()
                self.crosses.enter(command)
            case commands.RequestQuote():
                self._require_open()
                request_quote(command, self.listings.tradable(command.instrument), self.journal)
            case commands.PostIndication():
                self._require_open()
                instrument = self.listings.tradable(command.instrument)
                lmms = self.trading.priorities.lmm_shares
                post_indication(command, instrument, lmms, self.journal)
            case commands.DefineCombination():
                self.listings.define_combination(command)
            case commands.ListFuture():
                self.listings.list_future(command)
            case commands.ListOption():
                self.listings.list_option(command)
            case commands.SetLeadMarketMakers():
                self._set_lead_market_makers(command)
            case commands.OpenSession():
                self._open(command)
            case commands.CloseSession():
                self._close(command)
            case commands.MendClock():
                mend_clock(command, at, self.listings, self.crosses, self.journal)
                self.opened_at = min(self.opened_at, at)
            case commands.Tick():
                pass
            case commands.DefineProduct():
                raise Rejection(
                    "already_exists", f"{command.product} is already defined; use another name"
                )
            case Unreadable():
                raise Rejection("malformed", command.detail)
            case _:
                self.journal.record(referral(command, self.listings, self.journal))

    def _require_open(self) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "the session is closed; wait until it opens")

    def _set_lead_market_makers(self, command: commands.SetLeadMarketMakers) -> None:
        shares = checked_lmm_shares(command.shares)
        self.trading.priorities = Priorities(self.definition.rules, shares)
        self.journal.record(LeadMarketMakersSet(*self.journal.stamp(), shares, command.id))

    def _open(self, command: commands.OpenSession) -> None:
        if self.is_open:
            raise Rejection("session_open", f"close the session of {self.trade_date} first")
        if self.trade_date is not None and command.trade_date < self.trade_date:
            raise Rejection(
                "bad_trade_date",
                f"trade_date {command.trade_date} must be {self.trade_date} or later",
            )
        self.trade_date, self.is_open, self.opened_at = command.trade_date, True, self.journal.now
        self.listings.drop_expired(command.trade_date)
        self.journal.record(SessionOpened(*self.journal.stamp(), command.trade_date, command.id))

    def _close(self, command: commands.CloseSession) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "no session is open; send open_session first")
        assert self.trade_date is not None
        self.is_open = False
        self.orders.close()
        self.crosses.deadlines.clear()
        for instrument in self.listings.instruments.values():
            instrument.last_rfq_at = None
        self.journal.record(SessionClosed(*self.journal.stamp(), self.trade_date, command.id))


def rejected(command: Logged, rejection: Rejection, at: int, seq: int | None = None) -> Rejected:
    return Rejected(
        product=command.product,
        at=at,
        seq=seq,
        participant=getattr(command, "participant", None),
        id=command.id,
        reason=rejection.reason,
        detail=rejection.detail,
    )
