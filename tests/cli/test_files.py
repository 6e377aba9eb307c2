"""`run`, `send`, `list` and `price`, as users type them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.chains.desk import CALL, CHAIN, PUT
from tests.wire_commands import opening

TERMS = ["--tick", "0.05", "--futures-tick", "1/4", "--no-bust", "equities", "--futures-range", "1"]
PRICES = "symbol,future_price,volatility,settle\nC,100,20%,\nP,100,,7.9655675\n"
ORDER = {"type": "place_order", "product": "NQ", "participant": "A", "id": "1", "instrument": "C"}


def test_send_sends_all_or_nothing_where_run_reports_each_line(idle_exchange, callmarket, tmp_path):
    idle_exchange.init()
    good = [*opening("NQ"), ORDER | {"side": "BUY", "price": "1 6/8", "quantity": 0}]
    bad = [*good, good[-1] | {"price": "1,250"}]
    for name, commands in (("good.json", good), ("bad.json", bad)):
        (tmp_path / name).write_text("\n".join(map(json.dumps, commands)), encoding="utf-16")

    refused = callmarket("send", "bad.json", env=idle_exchange.env)
    ran = callmarket("run", "bad.json")

    assert refused.returncode == 1
    for done in (refused, ran):
        assert f'bad.json, line {len(bad)}: price "1,250" is ambiguous' in done.stderr
    assert idle_exchange.records("commands") == []
    assert (ran.returncode, json.loads(ran.stdout.splitlines()[-1])["reason"]) == (0, "malformed")

    assert callmarket("send", "good.json", env=idle_exchange.env).returncode == 0
    strict = ORDER | {"side": "buy", "price": "1.75", "quantity": 0}
    assert idle_exchange.messages("commands") == [*good[:-1], strict]
    alone = callmarket("send", "-", env=idle_exchange.env, input=json.dumps(strict))
    assert alone.stderr == "Sent 1 command.\n"


def test_dry_runs_print_a_day_with_no_server(callmarket, tmp_path):
    (tmp_path / "prices.csv").write_text(PRICES)

    listed = callmarket("list", "-", "--product", "X", "--dry-run", *TERMS, input=CHAIN)
    offline = ["--dry-run", "--after", "-", "--trade-date", "2021-01-04"]
    priced = callmarket("price", "prices.csv", "--product", "X", *offline, input=listed.stdout)

    values = map(json.loads, priced.stdout.splitlines())
    assert [(each["value"], each["delta"]) for each in values] == [CALL, PUT]


@pytest.mark.long
def test_stranger_goes_from_a_spreadsheet_to_watched_values(idle_exchange, callmarket, tmp_path):
    exchange, env, prices = idle_exchange, idle_exchange.env, tmp_path / "prices.csv"
    exchange.init()
    exchange.start("matcher")
    listing = ["list", "-", "--product", "X"]
    pricing = ["price", str(prices), "--product", "X", "--trade-date", "2021-01-04"]

    assert "X is not defined" in callmarket(*listing, env=env, input=CHAIN).stderr
    listed = callmarket(*listing, *TERMS, env=env, input=CHAIN)
    assert listed.stderr == "Listed the new product X, 2 futures and 2 options.\n"
    prices.write_text(PRICES)
    assert callmarket(*pricing, env=env).stderr == "Sent 2 fair values, by black76.\n"

    os.utime(prices, (0, 0))
    command = [sys.executable, "-m", "callmarket", *pricing, "--watch"]
    with subprocess.Popen(command, env=os.environ | env, stderr=subprocess.PIPE) as watching:
        try:
            assert b"the file is not fresh" in watching.stderr.readline()
            prices.write_text(PRICES)
            exchange.wait_for("events", "fair_value_set", 4)
            legs = [{"instrument": "C", "ratio": 1}, {"instrument": "P", "ratio": 1}]
            sender = {"product": "X", "participant": "A", "id": "1"}
            session = {"type": "open_session", "product": "X", "trade_date": "2021-01-04"}
            exchange.send([session, {"type": "define_combination", **sender, "options": legs}])
            values = exchange.wait_for("events", "fair_value_set", 5)
        finally:
            watching.terminate()

    assert watching.returncode == 0
    straddle = ("15.931135", "0.079656")
    assert [(each["value"], each["delta"]) for each in values] == [CALL, PUT, CALL, PUT, straddle]


def test_list_says_that_it_does_not_change_a_defined_products_terms(callmarket):
    docs = Path(__file__).parents[2] / "docs"
    listing = (
        "list",
        docs / "chain.csv",
        "--product",
        "NQ",
        "--dry-run",
        "--after",
        docs / "day.jsonl",
    )

    assert "terms given for it were not used" in callmarket(*listing, "--tick", "0.01").stderr
    assert "terms given" not in callmarket(*listing).stderr
