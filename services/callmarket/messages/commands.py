"""The `commands` topic: everything that is asked of the exchange.

These types fix a command's form. Whether its numbers are in range is for the matcher to say.
"""

from datetime import date
from typing import ClassVar

from msgspec import Struct

from callmarket.messages.terms import FuturesLeg, NoBust, OptionLeg, Rules, TickBand
from callmarket.messages.values import (
    DecimalText,
    EditionNumber,
    FreeText,
    ListedSymbol,
    Name,
    Reference,
    Right,
    Side,
    TradeNumber,
)


class _Command(
    Struct,
    tag_field="type",
    frozen=True,
    kw_only=True,
    omit_defaults=True,
    forbid_unknown_fields=True,
    gc=False,
):
    product: Name
    # Only a command file's reader looks at this. On Kafka the broker's time is the clock.
    at: int | str | None = None


class OperatorCommand(_Command, frozen=True, kw_only=True):
    id: Name | None = None


class ParticipantCommand(_Command, frozen=True, kw_only=True):
    participant: Name
    id: Name


class DefineProduct(OperatorCommand, tag="define_product", frozen=True, kw_only=True):
    """Create an options market."""

    ticks: tuple[TickBand, ...]
    futures_tick: DecimalText
    no_bust: NoBust
    rules: Rules | None = None


class SetNoBust(OperatorCommand, tag="set_no_bust", frozen=True, kw_only=True):
    """Change the no-bust rule, from this place in the log onwards."""

    no_bust: NoBust


class ListFuture(OperatorCommand, tag="list_future", frozen=True, kw_only=True):
    """List a future, as an underlying and a leg. It cannot be traded on its own."""

    symbol: ListedSymbol
    expiry: date


class ListOption(OperatorCommand, tag="list_option", frozen=True, kw_only=True):
    """List an option on a listed future."""

    symbol: ListedSymbol
    future: Reference
    right: Right
    strike: DecimalText
    expiry: date


class SetLeadMarketMakers(OperatorCommand, tag="set_lead_market_makers", frozen=True, kw_only=True):
    """Replace the whole set of lead market makers and their shares."""

    shares: dict[Name, DecimalText]


class OpenSession(OperatorCommand, tag="open_session", frozen=True, kw_only=True):
    """Open trading, and drop the instruments that expired before the trade date."""

    trade_date: date


class CloseSession(OperatorCommand, tag="close_session", frozen=True, kw_only=True):
    """Cancel every open order and cross, and forget RFQs and used ids."""


class SetFairValue(OperatorCommand, tag="set_fair_value", frozen=True, kw_only=True):
    """State the value and delta against which an instrument's trades are judged."""

    instrument: Reference
    value: DecimalText
    delta: DecimalText


class ReviewTrade(OperatorCommand, tag="review_trade", frozen=True, kw_only=True):
    """Judge a trade again, with this value and delta."""

    trade: TradeNumber
    value: DecimalText
    delta: DecimalText


class CancelTrade(OperatorCommand, tag="cancel_trade", frozen=True, kw_only=True):
    """Cancel a trade for good."""

    trade: TradeNumber
    reason: FreeText


class Tick(OperatorCommand, tag="tick", frozen=True, kw_only=True):
    """Move the product's clock, so that deadlines fire on a quiet market."""


class MendClock(OperatorCommand, tag="mend_clock", frozen=True, kw_only=True):
    """Set the product's clock back to this command's time, after a stamp from the future."""


class DefineCombination(ParticipantCommand, tag="define_combination", frozen=True, kw_only=True):
    """Define a combination, or learn the symbol of the one that has these legs."""

    options: tuple[OptionLeg, ...]
    futures: tuple[FuturesLeg, ...] = ()


class RequestQuote(ParticipantCommand, tag="request_quote", frozen=True, kw_only=True):
    """Ask the market for prices (RFQ)."""

    instrument: Reference
    quantity: int | None = None
    side: Side | None = None


class PostIndication(ParticipantCommand, tag="post_indication", frozen=True, kw_only=True):
    """Show a lead market maker's prices, which never trade."""

    instrument: Reference
    bid: DecimalText | None = None
    offer: DecimalText | None = None

    def __post_init__(self) -> None:
        if self.bid is None and self.offer is None:
            raise ValueError("give a bid, an offer or both")


class PlaceOrder(ParticipantCommand, tag="place_order", frozen=True, kw_only=True):
    """Enter a limit order, which `id` names."""

    instrument: Reference
    side: Side
    price: DecimalText
    quantity: int


class ReplaceOrder(ParticipantCommand, tag="replace_order", frozen=True, kw_only=True):
    """Give an order a new price and a new total quantity, filled lots included."""

    order: Reference
    price: DecimalText
    quantity: int


class CancelOrder(ParticipantCommand, tag="cancel_order", frozen=True, kw_only=True):
    """Cancel what is open of an order."""

    order: Reference


class CancelAll(ParticipantCommand, tag="cancel_all", frozen=True, kw_only=True):
    """Cancel the participant's orders in the product, or in one instrument."""

    instrument: Reference | None = None


class RequestCross(ParticipantCommand, tag="request_cross", frozen=True, kw_only=True):
    """Enter a bid and an offer together (RFC), as the orders `<id>/buy` and `<id>/sell`."""

    instrument: Reference
    price: DecimalText
    quantity: int


class ReportTrade(ParticipantCommand, tag="report_trade", frozen=True, kw_only=True):
    """Put one's own trade before the operator as an error."""

    trade: TradeNumber


Command = (
    DefineProduct
    | SetNoBust
    | ListFuture
    | ListOption
    | SetLeadMarketMakers
    | OpenSession
    | CloseSession
    | SetFairValue
    | ReviewTrade
    | CancelTrade
    | Tick
    | DefineCombination
    | RequestQuote
    | PostIndication
    | PlaceOrder
    | ReplaceOrder
    | CancelOrder
    | CancelAll
    | RequestCross
    | ReportTrade
    | MendClock
)


class StartEdition(
    Struct,
    tag_field="type",
    tag="start_edition",
    frozen=True,
    kw_only=True,
    omit_defaults=True,
    forbid_unknown_fields=True,
):
    """The marker after which a partition is read by this edition. No sender may post it."""

    edition: EditionNumber
    at: int | str | None = None
    product: ClassVar[None] = None
    id: ClassVar[None] = None


class Unreadable(Struct, frozen=True):
    """A record that is no command: what is wrong with it, and as much as names its sender."""

    detail: str
    product: str | None = None
    participant: str | None = None
    id: str | None = None


# What a record of the log may turn out to be.
Logged = Command | StartEdition | Unreadable
