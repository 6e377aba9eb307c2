"""One product: its clock and its session. `routing.py` says which rule each command goes to.

The clock never goes back unless it is mended. Before a command is applied, even one that is then
rejected, every deadline at or before its time fires.
"""

from datetime import date
from typing import cast

from callmarket.matching.accounts import Accounts
from callmarket.matching.allocation import Priorities
from callmarket.matching.crosses import Crosses
from callmarket.matching.failures import confine, thaw_or_refuse
from callmarket.matching.journal import Journal
from callmarket.matching.lateness import require_same_session, require_timely
from callmarket.matching.listings import Listings
from callmarket.matching.once import Once
from callmarket.matching.orders import Orders
from callmarket.matching.protection import Protection
from callmarket.matching.rejection import Rejection
from callmarket.matching.routing import serve_operator, serve_participant
from callmarket.matching.silence import Silence
from callmarket.matching.suspension import require_unsuspended
from callmarket.matching.trade_dates import require_trade_date
from callmarket.matching.trading import Trading
from callmarket.messages import commands
from callmarket.messages.commands import Command, Failure, Logged, Unreadable
from callmarket.messages.editions import FIRST
from callmarket.messages.events import (
    AmendmentApplied,
    Event,
    ProductDefined,
    Rejected,
    SessionClosed,
    SessionOpened,
)
from callmarket.messages.kinds import CANCEL, PLACE, REJECTED, REPLACE
from callmarket.messages.terms import Rules


class Market:
    def __init__(self, definition: ProductDefined) -> None:
        # With the amendments that are in force, and with those to come if there are any.
        self.definition = definition
        self.amended: ProductDefined | None = None
        self.trade_date: date | None = None
        self.is_open = False
        self.is_frozen = False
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
        if self.is_frozen and (refusal := thaw_or_refuse(self, command, at)):
            return self._refuse(command, refusal)
        now = max(self.journal.now, at)
        if self._has_deadline_by(now):
            self._fire_deadlines(now)
        self.journal.now = now
        try:
            if command.once:
                refusal = self._dispatch_once(cast("Command", command), at)
            else:
                refusal = self._dispatch(command, at)
        except Rejection as rejection:
            refusal = rejection
        if refusal is not None:
            self.journal.record(rejected(command, refusal, now, self.journal.next_seq()))
        self._check_protection()
        return self.journal.take()

    def fail(self, command: Logged, failure: Failure) -> list[Event]:
        return self._refuse(command, confine(self, failure))

    def next_deadline(self) -> int | None:
        return None if self.is_frozen else self.first_deadline()

    def first_deadline(self) -> int | None:
        of_crosses = [each[0] for each in self.crosses.deadlines[:1]]
        return min(of_crosses + [each[0] for each in self.silence.deadlines[:1]], default=None)

    def _refuse(self, command: Logged, rejection: Rejection) -> list[Event]:
        """For a product that has failed, whose ticks go on and must not fill the log."""
        journal = self.journal
        if not isinstance(command, commands.Tick):
            journal.record(rejected(command, rejection, journal.now, journal.next_seq()))
        return journal.take()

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

    def _dispatch_once(self, command: Command, at: int) -> Rejection | None:
        self.once.require_unused(command)
        if (refusal := self._dispatch(command, at)) is None:
            self.once.note_applied(command)
        return refusal

    def _dispatch(self, command: Command | Unreadable, at: int) -> Rejection | None:
        """Only a cancel's refusal is returned. Any other is raised."""
        if type(command) is PLACE:
            self.require_trader(command)
            self.orders.place(command)
        elif type(command) is CANCEL:
            self.require_open()
            return self.orders.try_cancel(command)
        elif type(command) is REPLACE:
            self.require_open()
            self.orders.replace(command)
        elif isinstance(command, Unreadable):
            raise Rejection("malformed", command.detail)
        elif isinstance(command, commands.ParticipantCommand):
            serve_participant(self, command)
        elif not isinstance(command, commands.Tick):
            serve_operator(self, command, at)
            if command.operator is not None:
                self.journal.name_operator(command.operator)
        return None

    def require_trader(self, command: commands.ParticipantCommand) -> None:
        self.require_open()
        if self.accounts.suspended:
            require_unsuspended(command.participant, self.accounts)

    def require_open(self) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "the session is closed; wait until it opens")

    def open(self, command: commands.OpenSession) -> None:
        if self.is_open:
            raise Rejection("session_open", f"close the session of {self.trade_date} first")
        require_trade_date(command, self.trade_date, self.last_traded)
        journal = self.journal
        require_timely(command, self.trade_date, journal.now)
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

    def close(self, command: commands.CloseSession) -> None:
        if not self.is_open:
            raise Rejection("session_closed", "no session is open; send open_session first")
        assert self.trade_date is not None
        require_same_session(command, self.trade_date, self.opened_at)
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
    return REJECTED(
        product=command.product,
        at=at,
        seq=seq,
        participant=getattr(command, "participant", None),
        id=command.id,
        reason=rejection.reason,
        detail=rejection.detail,
        operator=command.operator if hasattr(command, "operator") else None,
    )
