"""One product: its clock, its session, and which rule each command goes to.

The clock never goes back unless it is mended. Before a command is applied, even one that is then
rejected, every deadline at or before its time fires.
"""

from datetime import date
from typing import cast

from callmarket.matching.accounts import Accounts
from callmarket.matching.allocation import Priorities
from callmarket.matching.amendments import amended
from callmarket.matching.band import checked_band
from callmarket.matching.clock import mend_clock
from callmarket.matching.crosses import Crosses
from callmarket.matching.definitions import checked_lmm_shares
from callmarket.matching.delisting import delist
from callmarket.matching.halts import halt, resume
from callmarket.matching.journal import Journal
from callmarket.matching.limits import checked_limits
from callmarket.matching.listings import Listings
from callmarket.matching.mass_quotes import MassQuoting
from callmarket.matching.once import Once
from callmarket.matching.orders import Orders
from callmarket.matching.protection import Protection
from callmarket.matching.quotes import post_indication, request_quote
from callmarket.matching.referrals import referral
from callmarket.matching.rejection import Rejection
from callmarket.matching.silence import Silence
from callmarket.matching.suspension import reinstate, require_unsuspended, suspend
from callmarket.matching.trade_dates import require_trade_date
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
from callmarket.messages.editions import FIRST
from callmarket.messages.events import (
    AmendmentApplied,
    Event,
    LeadMarketMakersSet,
    LimitsSet,
    PriceBandSet,
    ProductAmended,
    ProductDefined,
    Rejected,
    SessionClosed,
    SessionOpened,
)
from callmarket.messages.terms import Rules


class Market:
    def __init__(self, definition: ProductDefined) -> None:
        # With the amendments that are in force, and with those to come if there are any.
        self.definition = definition
        self.amended: ProductDefined | None = None
        self.trade_date: date | None = None
        self.is_open = False
        # Of the latest session.
        self.opened_at = definition.at
        self.trades_at_opening = 0
        # The date of the last closed session that had a trade.
        self.last_traded: date | None = None
        self.journal = Journal(definition.product, definition.at)
        self.journal.last_seq = definition.seq
        self.listings = Listings(definition, self.journal)
        self.accounts = Accounts(definition.rules.max_open_orders)
        self.trading = Trading(Priorities(definition.rules, {}), self.accounts, self.journal)
        self.once = Once(self.accounts)
        self.protection = Protection(self.listings, self.journal)
        self.silence = Silence(self.journal)
        self._follow(definition.rules)

    def apply(self, command: Command | Unreadable, at: int) -> list[Event]:
        now = max(self.journal.now, at)
        if self._has_deadline_by(now):
            self._fire_deadlines(now)
        self.journal.now = now
        try:
            if command.once:
                self._dispatch_once(cast("Command", command), at)
            else:
                self._dispatch(command, at)
        except Rejection as rejection:
            self.journal.record(rejected(command, rejection, now, self.journal.next_seq()))
        self._check_protection()
        return self.journal.take()

    def next_deadline(self) -> int | None:
        of_crosses = [each[0] for each in self.crosses.deadlines[:1]]
        return min(of_crosses + [each[0] for each in self.silence.deadlines[:1]], default=None)

    def _follow(self, rules: Rules) -> None:
        """Only while no cross is pending."""
        self.orders = Orders(rules, self.listings, self.accounts, self.trading, self.journal)
        self.crosses = Crosses(rules, self.listings, self.accounts, self.trading, self.journal)

    def _has_deadline_by(self, time: int) -> bool:
        crosses, silences = self.crosses.deadlines, self.silence.deadlines
        if crosses and crosses[0][0] <= time:
            return True
        return len(silences) > 0 and silences[0][0] <= time

    def _fire_deadlines(self, up_to: int) -> None:
        """Earliest first, and on a tie in the order of the commands that set them."""
        while self._has_deadline_by(up_to):
            crosses, silences = self.crosses.deadlines, self.silence.deadlines
            if crosses and not (silences and silences[0][:2] < crosses[0][:2]):
                self.crosses.fire_next()
                self._check_protection()
            else:
                self.silence.fire_next(self.orders, self.crosses)

    def _check_protection(self) -> None:
        if self.trading.quote_fills:
            self.protection.check(self.trading, self.orders)

    def _dispatch_once(self, command: Command, at: int) -> None:
        self.once.require_unused(command)
        self._dispatch(command, at)
        self.once.note_applied(command)

    def _dispatch(self, command: Command | Unreadable, at: int) -> None:
        # `type` is quicker than a `case`, and these three are nearly all commands.
        if type(command) is PlaceOrder:
            self._require_trader(command)
            self.orders.place(command)
        elif type(command) is CancelOrder:
            self._require_open()
            self.orders.cancel(command)
        elif type(command) is ReplaceOrder:
            self._require_open()
            self.orders.replace(command)
        elif isinstance(command, Unreadable):
            raise Rejection("malformed", command.detail)
        elif isinstance(command, commands.ParticipantCommand):
            self._serve_participant(command)
        elif not isinstance(command, commands.Tick):
            self._serve_operator(command, at)
            if command.operator is not None:
                self.journal.name_operator(command.operator)

    def _serve_participant(self, command: commands.ParticipantCommand) -> None:
        listings, journal = self.listings, self.journal
        match command:
            case commands.MassQuote():
                self._require_trader(command)
                MassQuoting(
                    command, listings, self.accounts, self.orders, self.trading, self.protection
                ).apply(journal)
            case commands.CancelAfter():
                self._require_open()
                self.silence.set_deadline(command)
            case commands.CancelAll():
                self._require_open()
                self.orders.cancel_all(command)
            case commands.RequestCross():
                self._require_trader(command)
                self.crosses.enter(command)
            case commands.RequestQuote():
                self._require_trader(command)
                instrument = listings.tradable(command.instrument)
                listings.require_trading(instrument)
                request_quote(command, instrument, journal)
            case commands.PostIndication():
                self._require_trader(command)
                lmms = self.trading.priorities.lmm_shares
                post_indication(command, listings.tradable(command.instrument), lmms, journal)
            case commands.DefineCombination():
                listings.define_combination(command)
            case commands.SetQuoteProtection():
                self.protection.set_limits(command)
            case commands.ReportTrade():
                journal.record(referral(command, listings, journal))
            case _:
                raise AssertionError(f"no rule takes {command}")

    def _serve_operator(self, command: commands.OperatorCommand, at: int) -> None:
        listings, accounts, journal = self.listings, self.accounts, self.journal
        match command:
            case (
                commands.SetFairValue()
                | commands.SetNoBust()
                | commands.ReviewTrade()
                | commands.CancelTrade()
            ):
                journal.record(referral(command, listings, journal))
            case commands.ListFuture():
                listings.list_future(command)
            case commands.ListOption():
                listings.list_option(command)
            case commands.SetLeadMarketMakers():
                self._set_lead_market_makers(command)
            case commands.OpenSession():
                self._open(command)
            case commands.CloseSession():
                self._close(command)
            case commands.SetLimits():
                self._set_limits(command)
            case commands.SetPriceBand():
                listings.band = band = checked_band(command)
                terms = (None, None) if band is None else (band.width, band.share)
                journal.record(PriceBandSet(*journal.stamp(), *terms, command.id))
            case commands.Suspend():
                suspend(command, accounts, self.orders, self.crosses, journal)
            case commands.Reinstate():
                reinstate(command, accounts, journal)
            case commands.Halt():
                halt(command, listings, self.orders, self.crosses, journal)
            case commands.Resume():
                resume(command, listings, journal)
            case commands.Delist():
                delist(command, listings, accounts, self.orders, self.crosses, journal)
            case commands.AmendProduct():
                self.amended = new = amended(self.amended or self.definition, command)
                journal.record(
                    ProductAmended(
                        *journal.stamp(), new.ticks, new.futures_tick, new.rules, command.id
                    )
                )
            case commands.MendClock():
                mend_clock(
                    command, at, listings, self.crosses, self.silence, self.protection, journal
                )
                self.opened_at = min(self.opened_at, at)
            case commands.DefineProduct():
                raise Rejection(
                    "already_exists", f"{command.product} is already defined; use another name"
                )
            case _:
                raise AssertionError(f"no rule takes {command}")

    def _require_trader(self, command: commands.ParticipantCommand) -> None:
        self._require_open()
        if self.accounts.suspended:
            require_unsuspended(command.participant, self.accounts)

    def _require_open(self) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "the session is closed; wait until it opens")

    def _set_lead_market_makers(self, command: commands.SetLeadMarketMakers) -> None:
        shares = checked_lmm_shares(command.shares)
        self.trading.priorities = Priorities(self.definition.rules, shares)
        self.journal.record(LeadMarketMakersSet(*self.journal.stamp(), shares, command.id))

    def _set_limits(self, command: commands.SetLimits) -> None:
        party, limits = command.party, checked_limits(command)
        if limits is None:
            self.accounts.limits.pop(party, None)
        else:
            self.accounts.limits[party] = limits
        self.accounts.recount_exposure(party, self.listings.instruments)
        terms = command.max_order_quantity, command.max_position
        self.journal.record(LimitsSet(*self.journal.stamp(), party, *terms, command.id))

    def _open(self, command: commands.OpenSession) -> None:
        if self.is_open:
            raise Rejection("session_open", f"close the session of {self.trade_date} first")
        require_trade_date(command, self.trade_date, self.last_traded)
        journal = self.journal
        self.trade_date, self.is_open = command.trade_date, True
        self.opened_at, self.trades_at_opening = journal.now, journal.last_trade
        if self.amended is not None:
            self._apply_amendments(self.amended)
        self.listings.drop_expired(command.trade_date)
        journal.record(
            SessionOpened(
                *journal.stamp(),
                trade_date=command.trade_date,
                id=command.id,
                mends_date=command.mends_date,
                last_review=None if journal.edition == FIRST else journal.last_review or None,
            )
        )

    def _apply_amendments(self, terms: ProductDefined) -> None:
        self.definition, self.amended, rules = terms, None, terms.rules
        self.listings.set_terms(terms)
        self.accounts.reallow(rules.max_open_orders)
        self.trading.priorities = Priorities(rules, self.trading.priorities.spelled_shares)
        self._follow(rules)
        self.journal.record(
            AmendmentApplied(*self.journal.stamp(), terms.ticks, terms.futures_tick, rules)
        )

    def _close(self, command: commands.CloseSession) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "no session is open; send open_session first")
        assert self.trade_date is not None
        self.is_open = False
        self.orders.close()
        self.crosses.deadlines.clear()
        self.silence.replace_all([])
        self.protection.close()
        self.once.operators_ids.clear()
        if self.journal.last_trade > self.trades_at_opening:
            self.last_traded = self.trade_date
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
        operator=getattr(command, "operator", None),
    )
