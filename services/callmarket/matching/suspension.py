"""Suspending a participant, until it is reinstated.

Its crosses and then its orders are cancelled, and its RFQs, indications, orders, crosses and mass
quotes are refused.
"""

from callmarket.matching.accounts import Accounts
from callmarket.matching.crosses import Crosses
from callmarket.matching.journal import Journal
from callmarket.matching.orders import Orders
from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import Reinstate, Suspend
from callmarket.messages.events import ParticipantReinstated, ParticipantSuspended


def suspend(
    command: Suspend, accounts: Accounts, orders: Orders, crosses: Crosses, journal: Journal
) -> None:
    party = command.party
    accounts.suspended[party] = None
    pending = [cross for cross in crosses.pending() if cross.bid.participant == party]
    crosses.cancel_each(pending, "suspended")
    resting = orders.changeable(party)
    orders.cancel_each(resting, "suspended")
    journal.record(
        ParticipantSuspended(*journal.stamp(), party, len(resting), len(pending), command.id)
    )


def reinstate(command: Reinstate, accounts: Accounts, journal: Journal) -> None:
    accounts.suspended.pop(command.party, None)
    journal.record(ParticipantReinstated(*journal.stamp(), command.party, command.id))


def require_unsuspended(participant: str, accounts: Accounts) -> None:
    if participant in accounts.suspended:
        raise Rejection("suspended", "you are suspended; ask the operator to reinstate you")
