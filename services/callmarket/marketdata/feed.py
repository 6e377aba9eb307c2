"""One product's events and reviews, as what everyone may see of them."""

from collections.abc import Container
from typing import Self, TypeVar

from callmarket.marketdata.depth import Depth
from callmarket.marketdata.pictures import picture_of
from callmarket.marketdata.state import CorrectingReview, FeedState, Secrets
from callmarket.marketdata.view import MarketView, ProductView
from callmarket.messages import events, reviews
from callmarket.messages import market_data as public
from callmarket.messages.kinds import ACCEPTED, CANCELLED, PUBLIC_TRADE, REPLACED, TRADE
from callmarket.messages.market_data import MarketData

C = TypeVar("C", bound=public.Cross)


class Feed:
    def __init__(self, view: ProductView, secrets: Secrets, at: int) -> None:
        self.view = view
        self.product: str = view.definition.product
        # The time of the last event.
        self.at = at
        self._secrets = secrets
        self._depth = Depth(view, secrets.orders, secrets.incoming)

    @classmethod
    def of(cls, event: events.ProductDefined) -> Self:
        definition = public.ProductDefined(
            event.product,
            event.at,
            seq=1,
            ticks=event.ticks,
            futures_tick=event.futures_tick,
            orders_need_rfq=event.rules.orders_need_rfq,
            rfq_valid_ms=event.rules.rfq_valid_ms,
        )
        return cls(ProductView(definition), Secrets(), event.at)

    @classmethod
    def restored(cls, state: FeedState) -> Self:
        market = MarketView()
        for part in state.picture:
            market.apply(part)
        [view] = market.products.values()
        view.seq = state.seq
        return cls(view, state.secrets, state.at)

    def state(self) -> FeedState:
        return FeedState(self.at, self.view.seq, picture_of(self.view, self.at), self._secrets)

    def picture(self) -> list[public.Picture]:
        parts = picture_of(self.view, self.at)
        self.view.seq = parts[-1].seq
        return parts

    def correction(self, review: CorrectingReview) -> public.Correction:
        self.view.seq += 1
        about = review.product, review.at, self.view.seq, review.trade, review.instrument
        if isinstance(review, reviews.TradeCancelled):
            return public.TradeCancelled(*about)
        return public.TradeCorrected(*about, review.traded_price, review.price)

    def apply(self, event: events.Sequenced, out: list[MarketData]) -> None:
        self.at = event.at
        if type(event) is ACCEPTED:
            self._depth.accept(event, out)
        elif type(event) is TRADE:
            out.append(self._trade(event))
            self._depth.trade(event, out)
        elif type(event) is CANCELLED:
            self._depth.cancel(event, out)
        elif type(event) is REPLACED:
            self._depth.replace(event, out)
        elif type(event) is events.LeadMarketMakersSet:
            self._withdraw_indications(event.shares, out)
        elif (notice := self._notice(event)) is not None:
            self._announce(notice, out)
            if type(event) is events.CrossExposed:
                self._depth.expose(event, out)

    def _trade(self, trade: events.Trade) -> public.Trade:
        self.view.seq = seq = self.view.seq + 1
        return PUBLIC_TRADE(
            trade.product,
            trade.at,
            seq,
            trade.trade,
            trade.instrument,
            trade.price,
            trade.quantity,
            trade.via,
            trade.triggers_conditional_orders,
            trade.aggressor,
            trade.futures,
        )

    def _notice(self, event: events.Sequenced) -> MarketData | None:
        match event:
            case events.QuoteRequested():
                live_until = event.at + self.view.definition.rfq_valid_ms
                return public.QuoteRequested(
                    *self._stamp(), event.instrument, live_until, event.quantity, event.side
                )
            case events.IndicationPosted():
                return self._indication(event)
            case events.CrossEntered():
                return self._cross_entered(event)
            case events.CrossExposed():
                number = self._secrets.crosses[event.participant][event.cross]
                return self._cross_moved_on(number, public.CrossExposed)
            case events.CrossCompleted():
                self._depth.complete(event)
                number = self._secrets.crosses[event.participant].pop(event.cross)
                completed = self._cross_moved_on(number, public.CrossCompleted)
                completed.cancelled = event.cancelled
                return completed
            case events.FutureListed():
                return public.FutureListed(*self._stamp(), event.symbol, event.expiry)
            case events.OptionListed(symbol=symbol, future=future, right=right, strike=strike):
                return public.OptionListed(
                    *self._stamp(), symbol, future, right, strike, event.expiry
                )
            case events.CombinationDefined(is_new=True):
                return public.CombinationDefined(
                    *self._stamp(), event.instrument, event.options, event.futures
                )
            case events.InstrumentExpired():
                for numbers in self._secrets.indications.values():
                    numbers.pop(event.instrument, None)
                return public.InstrumentExpired(*self._stamp(), event.instrument, event.delisted)
            case events.TradingHalted():
                return public.TradingHalted(*self._stamp(), event.instrument)
            case events.TradingResumed():
                return public.TradingResumed(*self._stamp(), event.instrument)
            case events.AmendmentApplied(ticks=ticks, futures_tick=futures_tick, rules=rules):
                return public.ProductAmended(
                    *self._stamp(), ticks, futures_tick, rules.orders_need_rfq, rules.rfq_valid_ms
                )
            case events.ClockMended():
                return public.ClockMended(*self._stamp(), event.was)
            case events.SessionOpened():
                return public.SessionOpened(*self._stamp(), event.trade_date)
            case events.SessionClosed():
                self._secrets.orders.clear()
                self._secrets.crosses.clear()
                self._secrets.indications.clear()
                return public.SessionClosed(*self._stamp(), event.trade_date)
        return None

    def _indication(self, event: events.IndicationPosted) -> public.IndicationPosted:
        """Numbered by instrument and session, so that a number cannot follow its poster about."""
        numbers = self._secrets.indications.setdefault(event.participant, {})
        if event.instrument not in numbers:
            self._secrets.last_indication += 1
            numbers[event.instrument] = self._secrets.last_indication
        return public.IndicationPosted(
            *self._stamp(), numbers[event.instrument], event.instrument, event.bid, event.offer
        )

    def _withdraw_indications(self, lmms: Container[str], out: list[MarketData]) -> None:
        for poster in [each for each in self._secrets.indications if each not in lmms]:
            for instrument, number in self._secrets.indications.pop(poster).items():
                self._announce(public.IndicationWithdrawn(*self._stamp(), number, instrument), out)

    def _cross_entered(self, event: events.CrossEntered) -> public.CrossEntered:
        self._depth.hold(event)
        self._secrets.last_cross = number = self._secrets.last_cross + 1
        self._secrets.crosses.setdefault(event.participant, {})[event.cross] = number
        return self._cross(public.CrossEntered, number, event)

    def _cross_moved_on(self, number: int, kind: type[C]) -> C:
        return self._cross(kind, number, self.view.crosses[number])

    def _cross(self, kind: type[C], number: int, terms: events.CrossEntered | public.Cross) -> C:
        return kind(
            *self._stamp(),
            cross=number,
            instrument=terms.instrument,
            price=terms.price,
            quantity=terms.quantity,
            improves=terms.improves,
            exposes_at=terms.exposes_at,
            completes_at=terms.completes_at,
        )

    def _announce(self, notice: MarketData, out: list[MarketData]) -> None:
        self.view.apply(notice)
        out.append(notice)

    def _stamp(self) -> tuple[str, int, int]:
        """The `product`, `at` and `seq` of the next message."""
        self.view.seq += 1
        return self.product, self.at, self.view.seq
