"""The sessions that 0.1.0 ran are indexed by the upgrade's one replay."""

import json
import subprocess
import sys
from contextlib import contextmanager

from callmarket.stages.jobs import JOBS
from callmarket.streams.log.editions import start_edition
from callmarket.streams.log.layout import create_topics
from tests.replay.past.test_damage import answers, days
from tests.streams.rigging import replayed, running_until_crash
from tests.upgrade.release import Release


@contextmanager
def matcher_of(release):
    command = [sys.executable, "-m", "callmarket", "matcher"]
    with subprocess.Popen(command, env=release.env, stderr=subprocess.DEVNULL) as matcher:
        try:
            yield
        finally:
            matcher.terminate()


def test_an_old_session_costs_only_itself_after_the_upgrade(idle_exchange, tmp_path):
    exchange, commands = idle_exchange, days("14")
    (tmp_path / "env").write_text("".join(f"{k}={v}\n" for k, v in exchange.env.items()))
    old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path)
    old.run("init", "--partitions", 1)
    old.run("send", "-", input="\n".join(map(json.dumps, commands)))
    with matcher_of(old):
        exchange.settle("matcher")
    before, slow = answers(exchange)
    assert before[0][0] == old.lines("explain", "NQ", 41)[0]

    # It needs neither of the index's topics, and goes on from 0.1.0's snapshot.
    with running_until_crash(exchange, JOBS["matcher"]) as matcher:
        assert replayed(matcher) == 0
        exchange.run(create_topics(exchange.settings))
        exchange.run(start_edition(exchange.settings, 1))
        exchange.wait_until(lambda: len(exchange.records("snapshots.matcher")) == 2)
        assert replayed(matcher) == len(commands)

    after, quick = answers(exchange)
    assert (after, slow > len(commands), quick < len(commands)) == (before, True, True)
