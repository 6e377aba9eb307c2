"""The same commands give the same bytes: in any process, and across any snapshot."""

import json
import os
import subprocess
import sys

import msgspec
import pytest

from callmarket.matching import snapshot
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from callmarket.surveillance.desk import Surveillance
from callmarket.surveillance.state import WatchState
from tests.effort import seeds
from tests.model.traffic import random_log

RUN = """
import sys
from callmarket.files.command_file import read_commands
from callmarket.messages.wire import encode
from callmarket.replay.offline import run
sys.stdout.buffer.write(encode(list(run(read_commands(sys.stdin.buffer)))))
"""


def published(exchange, log):
    return [encode(exchange.apply(decode_command(encode(command)), at)) for command, at in log]


def saved(exchange):
    return snapshot.dump(exchange.matcher), encode(exchange.surveillance.states())


def restored(matcher, surveillance):
    exchange = OfflineExchange()
    exchange.matcher = snapshot.load(matcher)
    exchange.surveillance = Surveillance(msgspec.json.decode(surveillance, type=list[WatchState]))
    return exchange


def test_the_hash_seed_changes_no_byte():
    lines = "\n".join(json.dumps(command | {"at": at}) for command, at in random_log(1, 1000))
    outputs = {
        subprocess.run(
            [sys.executable, "-c", RUN],
            input=lines.encode(),
            env=os.environ | {"PYTHONHASHSEED": hash_seed},
            capture_output=True,
            check=True,
        ).stdout
        for hash_seed in ("0", "1", "4242")
    }
    assert len(outputs) == 1
    assert outputs.pop().count(b'"type":"trade"') > 100


@pytest.mark.parametrize("seed", seeds(3))
def test_a_restore_at_any_one_cut_changes_nothing_that_follows(seed):
    log = random_log(seed, 40)
    expected = published(OfflineExchange(), log)
    exchange = OfflineExchange()
    for cut in range(len(log)):
        assert published(restored(*saved(exchange)), log[cut:]) == expected[cut:], f"cut {cut}"
        published(exchange, [log[cut]])


@pytest.mark.parametrize("seed", seeds(6))
def test_a_restore_after_every_command_changes_nothing(seed):
    steady, restarted = OfflineExchange(), OfflineExchange()
    for entry in random_log(seed, 150):
        assert published(restarted, [entry]) == published(steady, [entry])
        restarted = restored(*saved(restarted))
        assert restarted.matcher.next_deadlines() == steady.matcher.next_deadlines()


@pytest.mark.parametrize("seed", seeds(3))
def test_a_product_is_unaffected_by_the_others(seed):
    log = random_log(seed, 200)
    together = zip(log, published(OfflineExchange(), log), strict=True)
    entries, expected = zip(
        *[(e, said) for e, said in together if e[0]["product"] == "P"], strict=True
    )
    assert published(OfflineExchange(), entries) == list(expected)
