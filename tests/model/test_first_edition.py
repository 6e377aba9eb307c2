"""The first edition publishes nothing new, and a later one takes over from all that it knew."""

import json

import pytest

from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import StartEdition, Unreadable
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from tests.effort import seeds
from tests.model.test_replay import published, restored, saved
from tests.model.traffic import random_log

NEWER_FIELDS = {"operator", "time_in_force", "self_match", "account", "terminal", "is_quote"}
NEWER_FIELDS |= {"buy_account", "sell_account", "cause", "cancelled", "delisted", "mends_date"}
NEWER_FIELDS |= {"last_review", "legs"}


def first_exchange():
    exchange = OfflineExchange()
    exchange.matcher = Matcher(1)
    return exchange


def without_newer_fields(log):
    older = NEWER_FIELDS | {"once"}
    return [({k: v for k, v in command.items() if k not in older}, at) for command, at in log]


@pytest.mark.parametrize("seed", seeds(2))
def test_the_first_edition_gives_no_newer_field(seed):
    log, exchange, messages = random_log(seed, 150), first_exchange(), []
    for as_sent, (plain, at) in zip(log, without_newer_fields(log), strict=True):
        for command in (as_sent[0], plain):
            messages += json.loads(encode(exchange.apply(decode_command(encode(command), 1), at)))
    trades = [m for m in messages if m["type"] == "trade"]
    assert any(":" in trade["instrument"] for trade in trades)
    assert not any("options" in trade for trade in trades)
    assert {name for message in messages for name in message} & NEWER_FIELDS == set()


@pytest.mark.parametrize("seed", seeds(3))
def test_after_an_upgrade_the_events_are_those_of_an_exchange_that_needed_none(seed):
    log, upgraded, newest = random_log(seed, 150), first_exchange(), OfflineExchange()
    cut = len(log) // 2
    for command, at in without_newer_fields(log[:cut]):
        if not isinstance(decode_command(encode(command), 1), Unreadable):
            for exchange in (upgraded, newest):
                published(exchange, [(command, at)])
    upgraded = restored(*saved(upgraded))
    upgraded.apply(StartEdition(edition=2), 0)
    # An earlier trade has no legs, whenever it is reviewed.
    rest = [entry for entry in log[cut:] if entry[0]["type"] != "review_trade"]
    assert published(upgraded, rest) == published(newest, rest)
