import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing

from tests.wire_commands import by, by_operator, opening, trade

EXAMPLE = [sys.executable, "-m", "callmarket.examples.positions"]


def run(store, env):
    command = [*EXAMPLE, store]
    return subprocess.run(command, env=os.environ | env, capture_output=True, text=True)


def trades_in(store):
    try:
        with closing(sqlite3.connect(f"file:{store}?mode=ro", uri=True)) as database:
            return database.execute("SELECT count(*) FROM trades").fetchone()[0]
    except sqlite3.OperationalError:
        return 0


def test_positions_are_exact_with_futures_and_corrections_after_a_kill(idle_exchange, tmp_path):
    exchange, store = idle_exchange, tmp_path / "positions.db"
    exchange.init()
    exchange.start("matcher", "surveillance")
    put = {"future": "FUT", "right": "put", "strike": "1700", "expiry": "2010-09-17"}
    legs = {
        "options": [{"instrument": "CALL", "ratio": 1}, {"instrument": "PUT", "ratio": -2}],
        "futures": [{"instrument": "FUT", "delta": "-0.45", "price": "1750"}],
    }
    exchange.send(
        [
            *opening(orders_need_rfq=False),
            by_operator("list_option", symbol="PUT", **put),
            by("A", "define_combination", **legs),
            *trade("20", 10),  # adjusted to 18.25
            *trade("30", 3),  # adjusted, and later let stand
            *trade("14", 7),  # later cancelled
            *[command for _ in range(2000) for command in trade("13.25")],
        ]
    )

    with subprocess.Popen([*EXAMPLE, store, "--follow"], env=os.environ | exchange.env) as follower:
        try:
            exchange.wait_until(lambda: trades_in(store) > 3 or follower.poll() is not None)
            assert follower.poll() is None
        finally:
            follower.kill()
    exchange.send(
        [
            *trade("-0.05", 20, instrument="NQ:C1"),
            by_operator("review_trade", trade=2, value="30", delta="0.5"),
            by_operator("cancel_trade", trade=3, reason="in error"),
        ]
    )
    exchange.settle()
    restarted = run(store, exchange.env)

    assert restarted.stderr == ""
    # 10 × 18.25 + 3 × 30 + 2000 × 13.25 − 20 × 0.05
    assert [json.loads(line) for line in restarted.stdout.splitlines()] == [
        {"product": "NQ", "participant": "A", "premium": "26771.5"}
        | {"lots": {"CALL": -2033, "FUT": 9, "PUT": 40}},
        {"product": "NQ", "participant": "B", "premium": "-26771.5"}
        | {"lots": {"CALL": 2033, "FUT": -9, "PUT": -40}},
    ]


def test_a_file_that_is_no_store_is_refused_in_one_line(tmp_path):
    notes = tmp_path / "notes.txt"
    notes.write_text("not a database\n" * 100)

    refused = run(notes, {})

    assert refused.returncode == 1
    assert refused.stderr == f"positions: cannot use {notes}: file is not a database\n"
