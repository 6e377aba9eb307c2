"""The simulator, against a matcher in this process."""

from collections import Counter
from datetime import date

import pytest

from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import CloseSession, RequestQuote
from callmarket.messages.wire import decode_command, encode, type_of
from callmarket.replay.offline import OfflineExchange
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
    assert 0 < counts["trade_adjusted"] < counts["trade_stands"] / 20
    assert any(trade.futures for trade in trades)
    assert {"lmm", "top", "pro_rata"} <= {step for trade in trades for step in trade.allocation}


def test_seed_decides_the_day():
    assert list(script("SIM", 7, 5, 30)) == list(script("SIM", 7, 5, 30))
    assert list(script("SIM", 7, 5, 30)) != list(script("SIM", 8, 5, 30))


def test_rate_and_duration_decide_how_much_the_traders_send():
    sent = [each for each in script("SIM", 1, 20, 50) if hasattr(each, "participant")]

    assert 900 < len(sent) <= 1010
    assert 49_000 < sent[-1].at - START_MS < 50_000


class Log:
    def __init__(self):
        self.matcher, self.events = Matcher(), []

    def start(self, at):
        view = View("SIM")
        for event in self.events:
            view.observe(event)
        self.simulator, self.now = Simulator(view, 1, at), at
        return self.play(self.simulator.opening())

    def play(self, commands):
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

    quotes = log.trade(1)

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
