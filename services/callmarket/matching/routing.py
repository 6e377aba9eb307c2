"""Which rule each command goes to, apart from those about one order."""

from typing import TYPE_CHECKING

from callmarket.matching.allocation import Priorities
from callmarket.matching.amendments import amended
from callmarket.matching.band import checked_band
from callmarket.matching.clock import mend_clock
from callmarket.matching.definitions import checked_lmm_shares
from callmarket.matching.delisting import delist
from callmarket.matching.halts import halt, resume
from callmarket.matching.limits import checked_limits
from callmarket.matching.mass_quotes import MassQuoting
from callmarket.matching.quotes import post_indication, request_quote
from callmarket.matching.referrals import referral
from callmarket.matching.rejection import Rejection
from callmarket.matching.suspension import reinstate, suspend
from callmarket.messages import commands
from callmarket.messages.events import (
    LeadMarketMakersSet,
    LimitsSet,
    PriceBandSet,
    ProductAmended,
)

if TYPE_CHECKING:
    from callmarket.matching.market import Market


def serve_participant(market: "Market", command: commands.ParticipantCommand) -> None:
    listings, journal = market.listings, market.journal
    match command:
        case commands.MassQuote():
            market.require_trader(command)
            MassQuoting(
                command, listings, market.accounts, market.orders, market.trading, market.protection
            ).apply(journal)
        case commands.CancelAfter():
            market.require_open()
            market.silence.set_deadline(command)
        case commands.CancelAll():
            market.require_open()
            market.orders.cancel_all(command)
        case commands.RequestCross():
            market.require_trader(command)
            market.crosses.enter(command)
        case commands.RequestQuote():
            market.require_trader(command)
            instrument = listings.tradable(command.instrument)
            listings.require_trading(instrument)
            request_quote(command, instrument, journal)
        case commands.PostIndication():
            market.require_trader(command)
            lmms = market.trading.priorities.lmm_shares
            post_indication(command, listings.tradable(command.instrument), lmms, journal)
        case commands.DefineCombination():
            listings.define_combination(command)
        case commands.SetQuoteProtection():
            market.protection.set_limits(command)
        case commands.ReportTrade():
            journal.record(referral(command, listings, journal))
        case _:
            raise AssertionError(f"no rule takes {command}")


def serve_operator(market: "Market", command: commands.OperatorCommand, at: int) -> None:
    listings, accounts, journal = market.listings, market.accounts, market.journal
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
            _set_lead_market_makers(market, command)
        case commands.OpenSession():
            market.open(command)
        case commands.CloseSession():
            market.close(command)
        case commands.SetLimits():
            _set_limits(market, command)
        case commands.SetPriceBand():
            listings.band = band = checked_band(command)
            terms = (None, None) if band is None else (band.width, band.share)
            journal.record(PriceBandSet(*journal.stamp(), *terms, command.id))
        case commands.Suspend():
            suspend(command, accounts, market.orders, market.crosses, journal)
        case commands.Reinstate():
            reinstate(command, accounts, journal)
        case commands.Halt():
            halt(command, listings, market.orders, market.crosses, journal)
        case commands.Resume():
            resume(command, listings, journal)
        case commands.Delist():
            delist(command, listings, accounts, market.orders, market.crosses, journal)
        case commands.AmendProduct():
            market.amended = new = amended(market.amended or market.definition, command)
            journal.record(
                ProductAmended(*journal.stamp(), new.ticks, new.futures_tick, new.rules, command.id)
            )
        case commands.MendClock():
            mend_clock(
                command, at, listings, market.crosses, market.silence, market.protection, journal
            )
            market.opened_at = min(market.opened_at, at)
        case commands.DefineProduct():
            raise Rejection(
                "already_exists", f"{command.product} is already defined; use another name"
            )
        case _:
            raise AssertionError(f"no rule takes {command}")


def _set_lead_market_makers(market: "Market", command: commands.SetLeadMarketMakers) -> None:
    shares = checked_lmm_shares(command.shares)
    market.trading.priorities = Priorities(market.definition.rules, shares)
    market.journal.record(LeadMarketMakersSet(*market.journal.stamp(), shares, command.id))


def _set_limits(market: "Market", command: commands.SetLimits) -> None:
    party, limits = command.party, checked_limits(command)
    if limits is None:
        market.accounts.limits.pop(party, None)
    else:
        market.accounts.limits[party] = limits
    market.accounts.recount_exposure(party, market.listings.instruments)
    terms = command.max_order_quantity, command.max_position
    market.journal.record(LimitsSet(*market.journal.stamp(), party, *terms, command.id))
