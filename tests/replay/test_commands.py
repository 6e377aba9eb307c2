"""The operator's commands as they are typed: on a terminal, into a pipe, and with bad input."""

import io
import json
import os
import pty
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from callmarket.cli.display import meter
from callmarket.cli.history.logs import moment
from callmarket.cli.history.what_if import ChangeFlags
from callmarket.errors import CallmarketError
from callmarket.replay.log import topic_log
from callmarket.streams.settings import Settings
from tests.replay.logs import DAY_FILE, that_day

DAY_MS = 86_400_000


def on_terminal(*arguments, env=None):
    """The exit status, and the lines shown, with no colours and single spaces."""
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "callmarket", *map(str, arguments)]
    environment = os.environ | {"COLUMNS": "120"} | (env or {})
    with subprocess.Popen(command, env=environment, stdout=terminal) as process:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # how Linux says that the terminal has closed
            while chunk := os.read(screen, 65536):
                shown += chunk
    os.close(screen)
    text = re.sub(r"\x1b\[[0-9;]*m", "", shown.decode())
    return process.returncode, [" ".join(line.split()) for line in text.splitlines()]


def printed(done):
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_book_shows_a_ladder_with_the_front_of_each_queue():
    options = "--file", DAY_FILE, "--at", "2010-07-19 14:03:01.000 UTC", "--depth", 1, "--queue", 3

    _, lines = on_terminal("book", "NQ", "CALL", *options)

    assert lines[0] == "NQ CALL at 2010-07-19 14:03:01.000 UTC; the session is open."
    assert lines[4:6] == [
        "14 159 A a1×57, LMM m1×8, B b1×47 and 1 more",
        "65 13 LMM m2×40, B b2×25",
    ]
    assert "In all there are 2 bid and 2 offer levels; --depth shows more." in lines
    assert lines[-1] == "BROKER x1 100 13.5 14:03:15.000"


def test_book_reads_kafka_up_to_a_time(finished_day, callmarket):
    [*_, last] = finished_day.messages("events")

    levels = printed(callmarket("book", "NQ", "CALL", "--at", last["at"], env=finished_day.env))

    assert [(each["price"], each["lots"], len(each["queue"])) for each in levels] == [
        ("14.5", 30, 1),
        ("14", 159, 4),
        ("13", 65, 2),
        ("12.75", 50, 1),
    ]


def test_explain_shows_every_part_of_the_working(finished_day):
    _, lines = on_terminal("explain", "NQ", 6, env=finished_day.env)

    assert lines[0].endswith("FUND buys 15 NQ:C1 at 13.6 from B.")
    assert "B b3 15 15 full 15 6 (this one)" in lines
    assert "FUT trade 8 10 × 0.45 = 4.5, down -4" in lines
    assert "upper 14.85 + 2.97 = 17.82, rounded up 17.85" in lines
    assert "13.6 is within 9.7 to 17.85: it stands." in lines
    assert lines[-1] == "price buys 15 CALL 13.5 + 2 × 0.05 13.6"


def test_order_shows_a_life_from_kafka(finished_day):
    _, lines = on_terminal("order", "ZW", "FUND", "f1", env=finished_day.env)

    assert [line.split(maxsplit=2)[2] for line in lines[2:-1]] == [
        "order_accepted FUND f1: buy 10 CALL at 1.75",
        "trade #1 FUND buys 10 CALL at 1.75 from A (full 10)",
        "trade_adjusted #1 from 1.75 to 1.125 (fair value 0.375, range 0 to 1.125)",
    ]
    assert lines[-1] == "order_summary f1 is filled, with 10 of 10 lots traded"


def test_actions_reads_kafka_into_a_pipe(finished_day, callmarket):
    done = callmarket("actions", "--product", "ZW", env=finished_day.env)

    *listed, total = printed(done)
    assert [(each["command"], each["answer"]["type"]) for each in listed] == [
        ("define_product", "product_defined"),
        ("list_future", "future_listed"),
        ("list_option", "option_listed"),
        ("open_session", "session_opened"),
    ]
    assert (total["type"], total["count"]) == ("fair_value_total", 1)


def test_a_halt_shows_in_actions_and_in_the_book(tmp_path):
    halt = {"type": "halt", "product": "NQ", "instrument": "FUT", "operator": "ANN"}
    garbled = halt | {"\x1b[2J": 1}
    file = tmp_path / "halted.jsonl"
    file.write_text(f"{DAY_FILE.read_text()}{json.dumps(halt)}\n{json.dumps(garbled)}\n")

    _, listed = on_terminal("actions", "--operator", "ANN", "--day", "2010-07-19", "--file", file)
    _, book = on_terminal("book", "NQ", "CALL", "--file", file)

    assert listed[1] == "2010-07-19 14:03:00.000 NQ ANN halt applied FUT → cancelled 2 orders"
    assert listed[2].startswith("2010-07-19 14:03:00.000 NQ ANN halt refused malformed: ")
    assert "\x1b" not in listed[2]
    assert book[0].endswith("the session is open, and trading is halted.")


def test_replay_of_a_product_gives_its_published_messages(finished_day, callmarket):
    published = finished_day.messages("events") + finished_day.messages("reviews")

    replayed = printed(callmarket("replay", "--product", "ZW", env=finished_day.env))

    assert replayed == [each for each in published if each["product"] == "ZW"]


def test_replay_says_what_would_have_differed():
    change = "--no-bust", "row=static,width=2,cap=1", "--lmm", "LMM=0.4"

    _, lines = on_terminal("replay", DAY_FILE, *change)

    assert "14:00:10.000 NQ fills 32 fills 40 LMM m1: sell CALL at 14" in lines
    assert (
        "14:02:05.000 ZW adjusted to 1.125 stands trade 1: FUND buys 10 CALL at 1.75 from A"
    ) in lines
    assert "adjusted stands 1" in lines
    assert "NQ LMM the same 8 more" in lines


def test_audit_exits_1_with_the_difference_and_0_after_a_rebuild(finished_day, callmarket):
    env, prefix = finished_day.env, finished_day.settings.prefix
    finished_day.query("UPDATE trades SET buyer = $1 WHERE trade = 3", "\x1b[2J")

    assert on_terminal("audit", env=env) == (
        1,
        [
            f"First difference: table {prefix}.trades, product NQ, trade 3",
            "problem buyer differs",
            r"found \x1b[2J",
            "expected FUND",
        ],
    )
    rebuilt = callmarket("ledger", "--rebuild", env=env)
    assert rebuilt.stderr == f"Rebuilt {prefix}: 9 trades, 9 reviews.\n"
    status, lines = on_terminal("audit", env=env)
    assert (status, lines[-1]) == (0, "No difference from what the 35 commands give.")


def test_status_shows_services_and_sessions(finished_day):
    _, lines = on_terminal("status", env=finished_day.env)

    assert "matcher 0 1 nobody 0" in lines
    assert "NQ 1 open 2010-07-19 ZW 1 open 2010-07-19" in " ".join(lines)
    assert "Warning: ZW's session of 2010-07-19 still trades options that expired" in " ".join(
        lines
    )


@pytest.mark.parametrize("command", ["status", "audit", "export", "ledger --rebuild"])
def test_no_server_is_one_line_that_names_it(callmarket, command):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{not_listening.getsockname()[1]}"

        done = callmarket(*command.split(), env={"CALLMARKET_KAFKA": address})

    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == f"callmarket: cannot connect to Kafka at {address}: is it running?\n"


async def test_missing_topics_say_what_to_run(callmarket_servers):
    with pytest.raises(CallmarketError, match=r"has no absent\.commands: run `callmarket init`"):
        await anext(topic_log(Settings(kafka=callmarket_servers.kafka, prefix="absent")))


@pytest.mark.parametrize(
    "written",
    ["2010-07-19T14:00:00Z", "2010-07-19T09:00:00-05:00", "2010-07-19 14:00", "1279548000000"],
)
def test_a_time_may_be_written_in_several_ways(written):
    assert moment("--at", written) == that_day("14:00:00")


def test_replay_until_a_day_includes_that_day(callmarket):
    day = "--since", "2010-07-19", "--until", "2010-07-19"

    [verdict] = printed(callmarket("replay", DAY_FILE, *day, "--verdict", "adjusted"))

    assert (verdict["product"], verdict["price"]) == ("ZW", "1.125")


def test_today_is_the_start_of_the_day_in_utc():
    before, today, after = time.time(), moment("--since", "today"), time.time()

    assert today in (before // 86_400 * DAY_MS, after // 86_400 * DAY_MS)
    assert moment("--at", "14:00:01.5") % DAY_MS == 50_401_500


@pytest.mark.parametrize("written", ["", "noon", "25:00", "2010-02-30", "-1", "9" * 5000], ids=len)
def test_a_bad_time_is_refused_with_the_forms_that_will_do(written):
    with pytest.raises(CallmarketError, match=r"--at must be like 2010-07-19T14:00:00Z"):
        moment("--at", written)


def test_a_date_without_dashes_is_not_taken_for_milliseconds():
    with pytest.raises(CallmarketError, match="--at 20100720 could be milliseconds"):
        moment("--at", "20100720")


@pytest.mark.parametrize("written", ["", "LMM", "A=0.1,A=0.2"])
def test_a_change_that_is_not_pairs_is_refused(written):
    with pytest.raises(CallmarketError, match="--lmm takes name=value pairs"):
        ChangeFlags(lmm=written).checked()


@pytest.mark.parametrize(
    ("is_terminal", "shown"),
    [
        (True, "\r\x1b[KAuditing: 2,000 records, 50%\r\x1b[K"),
        (False, "Auditing: 2,000 records, 50%\n"),
    ],
)
def test_progress_appears_only_once_a_read_is_long(monkeypatch, is_terminal, shown):
    errors, clock = io.StringIO(), iter([0, 0.5, 11])
    errors.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", errors)
    monkeypatch.setattr(meter, "time", type("Clock", (), {"monotonic": lambda: next(clock)}))

    with meter.Meter("Auditing") as progress:
        progress(1000, 0.25)
        progress(2000, 0.5)

    assert errors.getvalue() == shown
