"""An exchange that 0.1.0 made and ran gets views and balances, with no step of their own."""

import subprocess
import sys
from contextlib import ExitStack

from callmarket.messages.wire import encode
from tests.upgrade.release import Release
from tests.views.readers import known_to_all, views_reach, without_views
from tests.wire_commands import by_operator, opening, order, trade

DAYS = [
    *opening(orders_need_rfq=False),
    by_operator("set_lead_market_makers", shares={"A": "0.3"}),
    *trade("14", 5),
    *(order("C", "buy", 1, "9") for _ in range(20)),
    by_operator("close_session"),
    by_operator("open_session", trade_date="2010-07-20"),
    *trade("14", 100),
    by_operator("cancel_trade", trade=2, reason="error"),
    *trade("14", 2),
    order("A", "sell", 60, "15", id="resting"),
]


def test_after_the_upgrade_readers_start_from_views_that_know_the_old_orders(
    idle_exchange, tmp_path
):
    exchange = idle_exchange
    exchange.run(exchange._delete())
    (tmp_path / "env").write_text("".join(f"{k}={v}\n" for k, v in exchange.env.items()))
    old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path)
    old.run("init", "--partitions", "1")
    old.run("send", "-", input=b"\n".join(map(encode, DAYS)).decode())
    services = "matcher", "surveillance", "publisher", "ledger"
    with ExitStack() as running:
        for name in services:
            command = [sys.executable, "-m", "callmarket", name]
            process = running.enter_context(subprocess.Popen(command, env=old.env))
            running.callback(process.terminate)
        exchange.wait_for("reviews", "trade_cancelled")
        exchange.settle(*services)
    assert exchange.records("snapshots.publisher")
    published = exchange.records("market-data")

    exchange.init()
    exchange.start("publisher", "ledger")
    exchange.wait_until(lambda: views_reach(exchange, "NQ", 1))
    exchange.wait_until(lambda: exchange.query("SELECT FROM carried WHERE trade = 3"))

    known, read = exchange.run(known_to_all(exchange.settings, "NQ"))
    with without_views():
        assert exchange.run(known_to_all(exchange.settings, "NQ"))[0] == known
    [(key, resting)] = known["simulator"][-1]
    assert (read, key, resting.instrument) == (0, ("A", "resting"), "CALL")
    assert exchange.records("market-data") == published
    held = exchange.query("SELECT participant, quantity FROM positions ORDER BY 1")
    assert held == [("A", -7), ("B", 7)]
