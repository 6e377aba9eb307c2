"""Market data held against the matcher itself, on random traffic."""

import json
import re
from collections import Counter
from decimal import Decimal
from typing import get_args

import msgspec
import pytest

from callmarket.marketdata import pictures, publisher
from callmarket.marketdata.publisher import Publisher
from callmarket.marketdata.state import PublisherState
from callmarket.marketdata.view import MarketView
from callmarket.matching.matcher import Matcher
from callmarket.messages.market_data import CrossExposed, LevelChanged, MarketData, Picture
from callmarket.messages.wire import decode_command, encode, type_of
from tests.effort import seeds
from tests.marketdata.public import PublicExchange, books_of, contents, view_of
from tests.model.traffic import random_log


@pytest.fixture(autouse=True)
def _frequent_small_pictures(monkeypatch):
    monkeypatch.setattr(publisher, "ROUND_UPDATES", 20)
    monkeypatch.setattr(pictures, "ENTRIES_PER_PART", 5)


def published(log):
    exchange = PublicExchange()
    for command, at in log:
        exchange.apply(command, at)
    return exchange.published


def matchers_books(market):
    return {
        symbol: tuple(
            [(level.price.text, level.lots) for level in side.levels()]
            for side in (instrument.book.bids, instrument.book.offers)
        )
        for symbol, instrument in market.listings.instruments.items()
    }


@pytest.mark.parametrize("seed", seeds(8))
def test_books_rebuilt_from_updates_alone_equal_the_matchers_after_every_command(seed):
    exchange, view = PublicExchange(), MarketView()
    for command, at in random_log(seed, 250):
        for message in exchange.apply(command, at):
            if not isinstance(message, Picture):
                view.apply(message)
        markets = exchange.exchange.matcher.markets
        assert view.products.keys() == markets.keys()
        for name, market in markets.items():
            product = view.products[name]
            assert books_of(product) == matchers_books(market)
            assert product.is_open == market.is_open
            assert len(product.crosses) == len(market.crosses.deadlines)
            assert product.definition.ticks == market.definition.ticks
            for symbol, instrument in market.listings.instruments.items():
                assert product.is_halted(symbol) == instrument.is_halted


@pytest.mark.parametrize("seed", seeds(3))
def test_an_ioc_or_a_fok_never_shows_in_a_book_even_for_a_moment(seed):
    exchange, shown, fleeting = PublicExchange(), Counter(), 0
    for command, at in random_log(seed, 200):
        # What a deadline does is not the order's doing.
        for sent in ({"type": "tick", "product": command["product"]}, command):
            is_fleeting = sent.get("time_in_force") in ("ioc", "fok")
            fleeting += is_fleeting
            for message in exchange.apply(sent, at):
                if isinstance(message, LevelChanged):
                    level = message.product, message.instrument, message.side, message.price
                    assert not is_fleeting or message.quantity < shown[level]
                    shown[level] = message.quantity
    assert fleeting > 20


@pytest.mark.parametrize("seed", seeds(2))
def test_a_publisher_restored_after_every_event_publishes_the_same(seed):
    matcher, steady, restarted = Matcher(), Publisher(), Publisher()
    for command, at in random_log(seed, 100):
        for event in matcher.apply(decode_command(encode(command)), at):
            assert encode(restarted.apply_events([event])) == encode(steady.apply_events([event]))
            restarted = Publisher(
                msgspec.json.decode(encode(restarted.state()), type=PublisherState)
            )


@pytest.mark.parametrize("seed", seeds(6))
def test_no_book_is_ever_crossed_and_only_an_exposed_cross_locks_one(seed):
    view = MarketView()
    for message in published(random_log(seed, 300)):
        view.apply(message)
        if isinstance(message, LevelChanged):
            product = view.products[message.product]
            bids, offers = books_of(product)[message.instrument]
            if bids and offers and Decimal(bids[0][0]) >= Decimal(offers[0][0]):
                exposed = [
                    (cross.instrument, cross.price, cross.price)
                    for cross in product.crosses.values()
                    if isinstance(cross, CrossExposed)
                ]
                assert (message.instrument, bids[0][0], offers[0][0]) in exposed


@pytest.mark.parametrize("seed", seeds(6))
def test_each_picture_shows_exactly_what_the_updates_before_it_did(seed):
    from_updates, from_pictures, compared = MarketView(), MarketView(), 0
    for message in published(random_log(seed, 300)):
        if not isinstance(message, Picture):
            from_updates.apply(message)
            continue
        from_pictures.apply(message)
        if message.part == message.parts:
            expected = contents(from_updates.products[message.product]) | {"seq": message.seq}
            assert contents(from_pictures.products[message.product]) == expected
            compared += 1
    assert compared > 10


@pytest.mark.parametrize("seed", seeds(2))
def test_a_reader_that_starts_anywhere_before_the_last_pictures_ends_up_the_same(seed):
    messages = published(random_log(seed, 80))
    expected = {name: contents(each) for name, each in view_of(messages).products.items()}
    last_round = max(n for n, each in enumerate(messages) if getattr(each, "starts_round", False))
    for start in range(last_round + 1):
        late = view_of(messages[start:])
        assert {name: contents(each) for name, each in late.products.items()} == expected


@pytest.mark.parametrize("seed", seeds(3))
def test_seq_counts_each_products_messages(seed):
    messages = published(random_log(seed, 200))
    for product in ("P", "Q"):
        seqs = [each.seq for each in messages if each.product == product]
        assert seqs == list(range(1, len(seqs) + 1))


def with_marked_secrets(command):
    private = ("participant", "party", "operator", "id", "order", "reason", "terminal")
    marked = {
        key: f"SECRET{value}" if key in private or key.endswith("account") else value
        for key, value in command.items()
    }
    if "shares" in command:
        marked["shares"] = {f"SECRET{name}": share for name, share in command["shares"].items()}
    return marked


def test_no_name_id_account_terminal_or_free_text_is_published():
    types = set()
    for seed in seeds(6):
        log = [(with_marked_secrets(command), at) for command, at in random_log(seed, 300)]
        records = [encode(each) for each in published(log)]
        assert not [record for record in records if re.search(b"SECRET|/buy|/sell", record)]
        types |= {json.loads(record)["type"] for record in records}
    assert types == {type_of(each) for each in get_args(MarketData)}
