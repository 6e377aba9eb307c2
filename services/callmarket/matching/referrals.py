"""Commands that are meant for surveillance.

The matcher checks their numbers and passes them on as events, so that surveillance has one
ordered input and each takes effect at its place in the log.
"""

from callmarket.matching.definitions import checked_fair_value, checked_no_bust
from callmarket.matching.instruments import FairValue
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.messages.commands import (
    CancelTrade,
    ReportTrade,
    ReviewTrade,
    SetFairValue,
    SetNoBust,
)
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.events import (
    Event,
    FairValueSet,
    NoBustSet,
    ReportReceived,
    ReviewRequested,
    TradeCancelRequested,
)


def referral(
    command: SetFairValue | SetNoBust | ReviewTrade | CancelTrade | ReportTrade,
    listings: Listings,
    journal: Journal,
) -> Event:
    if isinstance(command, SetFairValue):
        instrument = listings.tradable(command.instrument)
        value, delta = checked_fair_value(
            command.value, command.delta, of_option=instrument.is_option
        )
        # For the price band, and for quote protection.
        instrument.fair = FairValue(parse_decimal(value), parse_decimal(delta), journal.now)
        return FairValueSet(*journal.stamp(), command.instrument, value, delta, command.id)
    if isinstance(command, SetNoBust):
        rule = checked_no_bust(command.no_bust)
        return NoBustSet(*journal.stamp(), rule, command.id)
    if isinstance(command, ReviewTrade):
        # Only surveillance remembers trades, so it applies the limits that are an option's alone.
        value, delta = checked_fair_value(command.value, command.delta, of_option=False)
        journal.last_review += 1
        return ReviewRequested(*journal.stamp(), command.trade, value, delta, command.id)
    journal.last_review += 1
    if isinstance(command, CancelTrade):
        return TradeCancelRequested(*journal.stamp(), command.trade, command.reason, command.id)
    return ReportReceived(*journal.stamp(), command.participant, command.id, command.trade)
