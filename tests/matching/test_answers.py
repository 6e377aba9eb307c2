from typing import get_args

import pytest

from callmarket.messages.commands import Command
from callmarket.messages.wire import type_of
from tests.market import Market, open_market, play
from tests.messages.samples import SAMPLES

ANSWERED = [type_of(command) for command in get_args(Command) if type_of(command) != "tick"]


def sender(message):
    return message.get("participant"), message.get("operator"), message.get("id")


def senders(answer):
    return [sender(m) for m in answer if "event_seq" not in m]


@pytest.mark.parametrize("kind", ANSWERED)
def test_an_accepted_command_is_answered_with_its_sender_and_id(kind):
    market = open_market(lead_market_makers={"A": "0.1"})
    market.sell("A", 9, at="10")
    market.buy("B", 1, at="10")
    if kind == "open_session":
        market.must("close_session")
    # So that a command at time 0 finds the clock ahead.
    market.wait(1)
    answer = play(market.exchange, SAMPLES[kind], 0)
    assert answer.refusal is None
    assert sender(SAMPLES[kind]) in senders(answer)


@pytest.mark.parametrize("kind", ANSWERED)
def test_a_malformed_command_is_answered_with_its_sender_and_id(kind):
    answer = play(Market().exchange, SAMPLES[kind] | {"colour": "red"}, 0)
    assert answer.refusal == "malformed"
    assert senders(answer) == [sender(SAMPLES[kind])]
