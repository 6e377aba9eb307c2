"""One product's trade numbers, the parties to its latest trades, and its makers' reports."""

from typing import Self

from callmarket.messages import events
from callmarket.projections.makers import Makers
from callmarket.projections.order import OrdersState
from callmarket.projections.tallies import ActivityState

_PARTIES_KEPT = 20_000


class Activity:
    def __init__(self, makers: Makers) -> None:
        self.makers = makers
        # Trades before the first of the latest session can no longer be reviewed.
        self.first_trade = 1
        self.last_trade = 0
        # The buyer and seller of the latest trades, in the last two sessions. The ledger has all.
        self.parties: dict[int, tuple[str, str]] = {}

    @classmethod
    def of(cls, definition: events.ProductDefined) -> Self:
        return cls(Makers(definition.rules.rfq_valid_ms))

    @classmethod
    def restored(cls, state: ActivityState, orders: OrdersState) -> Self:
        activity = cls(Makers.restored(state.makers, orders))
        activity.first_trade, activity.last_trade = state.first_trade, state.last_trade
        activity.parties = state.parties
        return activity

    def state(self) -> ActivityState:
        return ActivityState(self.makers.state(), self.first_trade, self.last_trade, self.parties)

    def observe(self, event: object) -> None:
        self.makers.apply(event)
        if type(event) is events.Trade:
            self.last_trade = event.trade
            self.parties[event.trade] = (event.buyer, event.seller)
            self.parties.pop(event.trade - _PARTIES_KEPT, None)
        elif type(event) is events.SessionOpened:
            # The session before stays, since its last reviews may be still on their way.
            first = self.first_trade
            self.parties = {trade: pair for trade, pair in self.parties.items() if trade >= first}
            self.first_trade = self.last_trade + 1
