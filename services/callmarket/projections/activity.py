"""One product's trade numbers, the parties to its latest trades, and its makers' reports."""

from typing import Any, Final, Self

from callmarket.messages import events
from callmarket.messages.kinds import TRADE
from callmarket.projections.makers import Makers
from callmarket.projections.order import OrdersState
from callmarket.projections.tallies import ActivityState
from callmarket.projections.texts import Texts

_PARTIES_KEPT = 20_000
_OPENED: Final = events.SessionOpened


class Activity:
    def __init__(self, makers: Makers) -> None:
        self.makers = makers
        # Trades before the first of the latest session can no longer be reviewed.
        self.first_trade = 1
        self.last_trade = 0
        # The buyer and then the seller of the latest trades, oldest first. The ledger has all.
        self._parties: list[str] = []
        self._most_kept = _PARTIES_KEPT
        self._texts = Texts()

    @classmethod
    def of(cls, definition: events.ProductDefined) -> Self:
        return cls(Makers(definition.rules.rfq_valid_ms))

    @classmethod
    def restored(cls, state: ActivityState, orders: OrdersState) -> Self:
        activity = cls(Makers.restored(state.makers, orders))
        activity.first_trade, activity.last_trade = state.first_trade, state.last_trade
        activity._parties = state.parties
        return activity

    def state(self) -> ActivityState:
        return ActivityState(self.makers.state(), self.first_trade, self.last_trade, self._parties)

    def parties_to(self, trade: int) -> tuple[str, str] | None:
        """The buyer and the seller, if the trade is recent."""
        place = len(self._parties) - 2 * (self.last_trade - trade + 1)
        if 0 <= place < len(self._parties):
            return self._parties[place], self._parties[place + 1]
        return None

    def observe(self, event: Any) -> None:
        self.makers.apply(event)
        kind = type(event)
        if kind is TRADE:
            self.last_trade = event.trade
            self._parties.append(self._texts.shared(event.buyer))
            self._parties.append(self._texts.shared(event.seller))
            if len(self._parties) > 3 * self._most_kept:
                self._keep_latest(self._most_kept)
        elif kind is _OPENED:
            # The session before stays, since its last reviews may be still on their way.
            self._keep_latest(self.last_trade - self.first_trade + 1)
            self.first_trade = self.last_trade + 1

    def _keep_latest(self, trades: int) -> None:
        del self._parties[: max(0, len(self._parties) - 2 * trades)]
