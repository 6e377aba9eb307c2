"""Delisting an instrument, the options on it, and the combinations with any of those as a leg.

Their crosses and orders are cancelled, and all else about them is forgotten, as at expiry. Their
trades stand. The symbol may then be listed again, to mend a mistake.
"""

from callmarket.matching.accounts import Accounts
from callmarket.matching.crosses import Crosses
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.matching.orders import Orders
from callmarket.messages.commands import Delist
from callmarket.messages.events import InstrumentDelisted


def delist(
    command: Delist,
    listings: Listings,
    accounts: Accounts,
    orders: Orders,
    crosses: Crosses,
    journal: Journal,
) -> None:
    symbol = command.instrument
    listings.require_listed(symbol)
    options = [option for option, future in listings.option_futures.items() if future == symbol]
    symbols = listings.with_combinations(
        [symbol, *options] if symbol in listings.future_expiries else [symbol]
    )
    dropped = set(symbols)
    pending = [cross for cross in crosses.pending() if cross.instrument.symbol in dropped]
    crosses.cancel_each(pending, "delisted")
    orders.cancel_each(
        [each for each in orders.everyones() if each.instrument in dropped], "delisted"
    )
    listings.drop(symbols, is_delisted=True)
    for account in accounts.by_participant.values():
        for option in dropped.intersection(account.positions):
            del account.positions[option]
    journal.record(InstrumentDelisted(*journal.stamp(), symbol, command.id))
