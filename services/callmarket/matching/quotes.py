"""Requests for quote, and lead market makers' indications. Neither touches the book."""

from collections.abc import Container

from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.rejection import Rejection, checked_quantity
from callmarket.messages.commands import PostIndication, RequestQuote
from callmarket.messages.events import IndicationPosted, QuoteRequested


def request_quote(command: RequestQuote, instrument: Instrument, journal: Journal) -> None:
    if command.quantity is not None:
        checked_quantity(command.quantity)
    instrument.last_rfq_at = journal.now
    journal.record(
        QuoteRequested(
            *journal.stamp(),
            participant=command.participant,
            id=command.id,
            instrument=instrument.symbol,
            quantity=command.quantity,
            side=command.side,
        )
    )


def post_indication(
    command: PostIndication, instrument: Instrument, lmms: Container[str], journal: Journal
) -> None:
    if command.participant not in lmms:
        raise Rejection(
            "not_lead_market_maker", "only a lead market maker may indicate; place an order instead"
        )
    prices = instrument.prices
    bid = None if command.bid is None else prices.checked(command.bid, "bid").text
    offer = None if command.offer is None else prices.checked(command.offer, "offer").text
    journal.record(
        IndicationPosted(
            *journal.stamp(), command.participant, command.id, instrument.symbol, bid, offer
        )
    )
