"""The simulator, against a matcher in this process."""

from collections import Counter
from datetime import date

import pytest

from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import (
    AmendProduct,
    CancelAfter,
    CloseSession,
    Delist,
    Halt,
    OpenSession,
    PlaceOrder,
    Reinstate,
    RequestQuote,
    Resume,
    SetQuoteProtection,
    Suspend,
)
from callmarket.messages.editions import FIRST, NEWEST
from callmarket.messages.terms import TickBand
from callmarket.messages.wire import decode_command, encode, type_of
from callmarket.replay.offline import OfflineExchange
from callmarket.simulation.product import MAKERS
from callmarket.simulation.script import START_MS, script
from callmarket.simulation.simulator import Simulator
from callmarket.simulation.view import View

DAY_MS = 86_400_000


@pytest.mark.parametrize("seed", [1, 2])
def test_day_has_every_kind_of_business_and_no_rejection(seed):
    exchange = OfflineExchange()
    commands = [decode_command(encode(each)) for each in script("SIM", seed, 5, 900)]
    messages = [message for each in commands for message in exchange.apply(each, each.at)]
    counts = Counter(map(type_of, messages))
    trades = [message for message in messages if type_of(message) == "trade"]

    assert counts["rejected"] == counts["review_refused"] == counts["trade_unchecked"] == 0
    assert {"quote_requested", "indication_posted", "order_replaced"} <= counts.keys()
    assert {"cross_completed", "trade_reported"} <= counts.keys()
    assert counts["protection_tripped"] > 0
    assert counts["timeout_expired"] == 0
    # A maker's own entries may trip it.
    assert {each.reason for each in refusals(messages)} <= {"protection_tripped"}
    assert not any(trade.buyer in MAKERS and trade.seller in MAKERS for trade in trades)
    assert 0 < counts["trade_adjusted"] < counts["trade_stands"] / 20
    assert any(trade.futures for trade in trades)
    assert {"lmm", "top", "pro_rata"} <= {step for trade in trades for step in trade.allocation}


def test_seed_decides_the_day():
    assert list(script("SIM", 7, 5, 30)) == list(script("SIM", 7, 5, 30))
    assert list(script("SIM", 7, 5, 30)) != list(script("SIM", 8, 5, 30))


def test_rate_and_duration_decide_how_much_the_traders_send():
    sent = [each for each in script("SIM", 1, 20, 50) if hasattr(each, "participant")]
    sent = [each for each in sent if not isinstance(each, CancelAfter | SetQuoteProtection)]

    assert 900 < len(sent) <= 1010
    assert 49_000 < sent[-1].at - START_MS < 50_000


class Log:
    def __init__(self, edition=NEWEST):
        self.matcher, self.events, self.edition = Matcher(edition), [], edition

    def start(self, at):
        view = View("SIM")
        for event in self.events:
            view.observe(event)
        self.simulator, self.now = Simulator(view, 1, at, self.edition), at
        return self.play(self.simulator.opening())

    def play(self, commands):
        commands = [decode_command(encode(each), self.edition) for each in commands]
        events = [event for each in commands for event in self.matcher.apply(each, self.now)]
        for event in events:
            self.simulator.observe(event)
        self.events += events
        return events

    def trade(self, turns):
        return [event for _ in range(turns) for event in self.play(self.simulator.turn())]


@pytest.mark.parametrize("pause_ms", [1, DAY_MS, 400 * DAY_MS])
def test_restart_on_the_same_log_trades_on_with_no_rejection(pause_ms):
    log = Log()
    log.start(START_MS)
    log.trade(200)

    events = log.start(START_MS + pause_ms) + log.trade(200)

    assert "trade" in map(type_of, events)
    assert "rejected" not in map(type_of, events)
    assert max(o.expiry for o in log.simulator.view.options.values()) > date.fromtimestamp(
        log.now // 1000
    )


def test_makers_answer_an_outsiders_rfq_on_both_sides():
    log = Log()
    log.start(START_MS)
    log.play([RequestQuote(product="SIM", participant="ME", id="1", instrument="IXH27-C1800")])

    quotes = [each for each in log.trade(1) if type_of(each) == "order_accepted" and each.is_quote]

    assert {(each.instrument, each.side) for each in quotes} == {
        ("IXH27-C1800", "buy"),
        ("IXH27-C1800", "sell"),
    }


def test_nobody_trades_once_the_desk_has_closed_the_session():
    log = Log()
    log.start(START_MS)
    log.trade(50)
    log.play([CloseSession(product="SIM")])

    assert log.trade(50) == []


def trading_log(edition=NEWEST):
    log = Log(edition)
    log.start(START_MS)
    log.trade(100)
    return log


def quoting(log):
    return {each.participant for each in log.simulator.view.orders.values()} & set(MAKERS)


def refusals(events):
    entries = [entry for each in events for entry in getattr(each, "refused", ())]
    return entries + [each for each in events if type_of(each) == "rejected"]


def test_deadlines_are_renewed_in_time_however_slow_the_day_and_fire_once_it_ends():
    exchange = OfflineExchange()
    day = [each for sent in script("SIM", 1, 0.01, 500) for each in exchange.apply(sent, sent.at)]

    assert "timeout_expired" not in map(type_of, day)
    ending = [each.participant for each in exchange.finish() if type_of(each) == "timeout_expired"]
    assert ending == list(MAKERS)


def test_makers_that_trip_come_back_with_a_reset():
    log = Log()
    log.start(START_MS)
    sender = {"product": "SIM", "participant": "ME", "instrument": "IXH27-C1800"}
    log.play([RequestQuote(**sender, id="rfq")])
    log.trade(1)
    log.play(
        SetQuoteProtection(product="SIM", participant=each, id="p", window_ms=1, fills=1)
        for each in MAKERS
    )
    log.play(
        [PlaceOrder(**sender, id="1", side="buy", price="900", quantity=999, time_in_force="ioc")]
    )
    assert quoting(log) == set()

    assert refusals(log.trade(3)) == []
    assert quoting(log) == set(MAKERS)


def test_makers_that_timed_out_come_back():
    log = trading_log()
    log.play(log.simulator.renewals(log.now))
    log.now += 60_000
    assert "timeout_expired" in map(type_of, log.play(log.simulator.renewals(log.now)))
    assert quoting(log) == set()

    log.trade(6)

    assert quoting(log) == set(MAKERS)


def test_nothing_is_sent_during_a_halt_and_the_makers_return_after_it():
    log = trading_log()
    log.play([Halt(product="SIM")])
    assert log.trade(50) == []

    log.play([Resume(product="SIM")])
    log.trade(6)

    assert quoting(log) == set(MAKERS)


@pytest.mark.parametrize("edition", [FIRST, NEWEST])
@pytest.mark.parametrize(
    "desk",
    [
        [Halt(product="SIM", instrument="IXH27")],
        [Delist(product="SIM", instrument="IXH27")],
        [Suspend(product="SIM", party=each) for each in ("ALDER", "FUND", "BROKER")],
        [
            AmendProduct(product="SIM", ticks=(TickBand(tick="0.5"),), futures_tick="7"),
            CloseSession(product="SIM"),
            OpenSession(product="SIM", trade_date=date(2027, 1, 5)),
        ],
    ],
    ids=lambda desk: type_of(desk[0]),
)
def test_trading_goes_on_around_what_the_desk_did_with_nothing_refused(desk, edition):
    log = trading_log(edition)
    # The exchange may have been upgraded since the simulator started.
    log.edition = NEWEST
    log.play(desk)

    events = log.trade(200)

    assert "trade" in map(type_of, events)
    assert refusals(events) == []


def test_a_reinstated_maker_quotes_again():
    log = trading_log()
    log.play([Suspend(product="SIM", party="ALDER")])
    log.trade(20)
    assert "ALDER" not in quoting(log)

    log.play([Reinstate(product="SIM", party="ALDER")])
    log.trade(4)

    assert "ALDER" in quoting(log)


def test_nothing_is_sent_once_everything_is_delisted_and_a_restart_lists_it_again():
    log = trading_log()
    log.play([Delist(product="SIM", instrument=each) for each in log.simulator.view.futures])

    assert log.trade(50) == log.simulator.fair_values(log.now) == []
    assert "trade" in map(type_of, log.start(START_MS + 1) + log.trade(100))


def test_at_the_first_edition_the_makers_use_single_orders():
    log = trading_log(FIRST)

    assert log.simulator.renewals(log.now) == refusals(log.events) == []
    assert {"order_replaced", "trade"} <= set(map(type_of, log.events))
