"""A reader that starts from a snapshot knows what one that read from the start does."""

import json
from random import Random

import pytest

from callmarket.chains.catalogues import Catalogues
from callmarket.frontend.public import PublicData
from callmarket.gateway.product import Product
from callmarket.marketdata.tape import Tape
from callmarket.messages import market_data as public
from callmarket.messages.events import Event, ProductDefined
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from callmarket.simulation.view import View
from callmarket.stages.publisher import DigestingPublisherStage, PublisherStage
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.serving.stage import NeedsWholeLog
from callmarket.views.contents import outline_in, views_of, whole_in
from tests.effort import seeds
from tests.model.traffic import random_log
from tests.stages.memory import as_records
from tests.views.readers import known_to_product, known_to_public, known_to_simulator
from tests.wire_commands import opening, order


class Readers:
    def __init__(self, views=None):
        self.products, self.simulators = {}, {}
        self.catalogues, self.public = Catalogues(), PublicData(Metrics())
        if views is None:
            return
        for name, listed in outline_in(views).digests.items():
            self.catalogues[name] = listed.catalogue
            self.simulators[name] = View(name)
            self.simulators[name].take_over(whole_in(views))
        for name, (feed, digest) in whole_in(views).products().items():
            self.products[name] = Product.restored(digest, feed.secrets.orders)
            self.public.start_from(feed.picture, feed.seq, digest.tape)

    def read(self, message, published):
        if isinstance(message, ProductDefined):
            self.products[message.product] = Product(message)
            self.simulators[message.product] = View(message.product)
        if isinstance(message, Event) and message.seq is not None:
            self.products[message.product].apply(message)
            self.simulators[message.product].observe(message)
            self.catalogues.observe(message)
        for record in as_records(list(map(encode, published))):
            assert self.public.take(record, 0, 1)[1]

    def known(self):
        return (
            {name: known_to_product(each) for name, each in self.products.items()},
            {name: known_to_simulator(each) for name, each in self.simulators.items()},
            {name: vars(each) for name, each in self.catalogues.items()},
            known_to_public(self.public.market, self.public.tapes),
        )


def publish(stage, message):
    topic = "events" if isinstance(message, Event) else "reviews"
    return stage.apply(topic, as_records([encode(message)]))


@pytest.mark.parametrize("seed", seeds(5))
def test_a_snapshot_at_any_event_gives_each_reader_what_the_whole_log_does(seed):
    chance, exchange = Random(seed), OfflineExchange()
    plain, stage = PublisherStage(0, 1), DigestingPublisherStage(0, 1)
    from_start, late, compared = Readers(), [], 0
    for command, at in random_log(seed, 250):
        for message in exchange.apply(decode_command(encode(command)), at):
            published = publish(stage, message)
            assert list(map(encode, published)) == list(map(encode, publish(plain, message)))
            for readers in (from_start, *late):
                readers.read(message, published)
            if chance.random() < 0.02:
                state = stage.dump()
                late = [*late[-2:], Readers(views_of(state))]
                stage = DigestingPublisherStage(0, 1)
                stage.load(state)
        if chance.random() < 0.2:
            assert [each.known() for each in late] == [from_start.known()] * len(late)
            compared += len(late)
    assert compared > 50


def one_trade(stage):
    exchange = OfflineExchange()
    sides = order("SECRET1", "sell", 5, "14", account="SECRET2"), order("SECRET3", "buy", 2, "14")
    for command in (*opening(), *sides):
        for message in exchange.apply(decode_command(encode(command)), 0):
            publish(stage, message)
    return stage.dump()


def test_neither_the_public_part_nor_the_outline_has_an_order_or_its_owner():
    views = views_of(one_trade(DigestingPublisherStage(0, 1)))
    [(feed, digest)] = whole_in(views).products().values()
    assert (len(digest.tape.prints), list(feed.secrets.orders)) == (1, ["SECRET1"])
    assert b"SECRET" not in encode([feed.picture, digest.tape]) + views.partition(b"\n")[0]


def test_a_publisher_whose_snapshot_has_no_digests_asks_for_the_whole_log():
    with pytest.raises(NeedsWholeLog):
        DigestingPublisherStage(0, 1).load(one_trade(PublisherStage(0, 1)))


def test_digests_from_before_controls_were_kept_are_made_again_and_not_read():
    state = json.loads(one_trade(DigestingPublisherStage(0, 1)))
    for digest in state["digests"].values():
        del digest["controls"]

    with pytest.raises(NeedsWholeLog):
        DigestingPublisherStage(0, 1).load(encode(state))
    with pytest.raises(ValueError, match="earlier release"):
        whole_in(views_of(encode(state)))


@pytest.mark.parametrize("trades", [99, 100, 101, 200, 201, 250])
def test_a_tape_that_is_seldom_read_shows_what_one_that_is_read_at_each_trade_does(trades):
    at_once, later = Tape(), Tape()
    for number in range(1, 2 * trades + 1):
        symbol = "RARE" if number in (1, trades + 2) else "CALL"
        trade = public.Trade("NQ", 0, number, number, symbol, "14", 1, "book", True, "buy", ())
        at_once.apply(trade)
        assert at_once.last[symbol].trade == number
        later.apply(trade)
        if number == trades:
            for tape in (at_once, later):
                tape.apply(public.TradeCancelled("NQ", 0, number, 1, "RARE"))
            assert later.state() == at_once.state()
    assert later.state() == at_once.state()
