"""The projections agree with the naive model and the matcher, also after being stored."""

from fractions import Fraction

import msgspec
import pytest

from callmarket.former.orders import ExplainedOrders, GatewayOrders
from callmarket.marketdata.publisher import Publisher
from callmarket.marketdata.view import MarketView
from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import decode_command, encode
from callmarket.projections.catalogue import Catalogue
from callmarket.projections.order import OrdersState
from callmarket.projections.orders import OpenOrders
from tests.model.traffic import random_log


def stored(state, kind):
    return msgspec.json.decode(msgspec.json.encode(state), type=kind)


def qualifiers(holder):
    return holder.self_match, holder.account, holder.terminal, holder.is_quote


def play(seed):
    """Each command's events for the product P, and its market in the matcher."""
    matcher = Matcher()
    for command, at, *_ in random_log(seed, 120):
        events = matcher.apply(decode_command(encode(command)), at)
        if command["product"] == "P":
            yield events, matcher.markets["P"]


@pytest.mark.parametrize("seed", range(6))
def test_orders_instruments_and_sessions_are_the_matchers(seed):
    orders, catalogue = OpenOrders(), Catalogue("P")
    for events, market in play(seed):
        orders = OpenOrders(stored(orders.by_participant, OrdersState))
        catalogue = stored(catalogue, Catalogue)
        for event in events:
            orders.observe(event)
            catalogue.observe(event)

        assert {(o.participant, o.id, o.open, o.is_firm) for o in orders.oldest_first()} == {
            (o.participant, o.id, o.open, o.id in account.firm_legs)
            for account in market.accounts.by_participant.values()
            for o in account.open_orders.values()
        }
        assert {(o.participant, o.id): qualifiers(o) for o in orders.oldest_first()} == {
            (o.participant, o.id): qualifiers(o.qualifiers) for o in market.orders.everyones()
        }
        assert catalogue.definition == market.definition
        for symbol, instrument in market.listings.instruments.items():
            for side in ("buy", "sell"):
                assert [
                    (o.id, o.price.text) for o in instrument.book.orders() if o.side == side
                ] == [(o.id, o.price) for o in orders.resting(symbol, side)]
        assert {*catalogue.options, *catalogue.combinations} == set(market.listings.instruments)
        assert (catalogue.is_open, catalogue.trade_date) == (market.is_open, market.trade_date)
        shares = catalogue.terms.lead_market_makers or {}
        assert {name: Fraction(share) * 10**9 for name, share in shares.items()} == (
            market.trading.priorities.lmm_shares
        )


@pytest.mark.parametrize("seed", range(6))
def test_the_public_deadlines_and_rfqs_are_the_matchers_also_after_a_mended_clock(seed):
    publisher, public = Publisher(), MarketView()
    for events, market in play(seed):
        for message in publisher.apply_events(events):
            public.apply(message)
        view, now = public.products["P"], market.journal.now

        assert sorted(due for due, _, _ in market.crosses.deadlines) == sorted(
            each.exposes_at if type(each).__name__ == "CrossEntered" else each.completes_at
            for each in view.crosses.values()
        )
        assert {each.instrument for each in view.live_rfqs(now)} == {
            symbol
            for symbol, each in market.listings.instruments.items()
            if each.last_rfq_at is not None
            and now - each.last_rfq_at <= market.definition.rules.rfq_valid_ms
        }


def test_the_first_releases_keepers_of_orders_show_the_same_orders():
    orders, of_gateway, of_explain, most = OpenOrders(), GatewayOrders(), ExplainedOrders(), 0
    for events, _ in play(1):
        for event in events:
            orders.observe(event)
            of_gateway.apply(event)
            of_explain.apply(event)
        expected = {(o.participant, o.id): o.open for o in orders.oldest_first()}
        most = max(most, len(expected))

        assert {o.key: o.open for o in of_explain.by_key.values()} == expected
        shown = [order for own in of_gateway.by_participant.values() for order in own.values()]
        assert {(o.participant, o.order): o.open for o in shown} == expected
        for best in orders.resting("CALL", "buy")[:1]:
            assert of_explain.level("CALL", "buy", best.price)[0].id == best.id
    assert most > 5
