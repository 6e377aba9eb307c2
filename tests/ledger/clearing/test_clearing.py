import csv
from datetime import date

import pytest
from structlog.testing import capture_logs

from callmarket.cli.operating.clearing import clearing
from callmarket.cli.operating.spreadsheet import as_text
from callmarket.cli.options import Servers
from callmarket.errors import CallmarketError

SHOWN = "trade instrument quantity price buyer buy_account seller premium status final"


def clear(desk, capsys, trade_date="2010-07-19", product=None, **options):
    """Gives the rows, and what is said of them."""
    desk.settle()
    capsys.readouterr()
    settings = desk.exchange.settings
    servers = Servers(kafka=settings.kafka, postgres=settings.postgres, prefix=settings.prefix)
    clearing(product or desk.product, trade_date, servers=servers, **options)
    written, said = capsys.readouterr()
    rows = csv.DictReader(written.splitlines())
    return [" ".join(row[name] or "_" for name in SHOWN.split()) for row in rows], said


@pytest.fixture(autouse=True)
def _keeping_the_services_log_out_of_the_capture(monkeypatch):
    monkeypatch.setattr("callmarket.cli.running._configure_logging", lambda: None)
    with capture_logs():
        yield


def test_a_day_is_written_by_leg_at_the_prices_in_force(desk, callmarket):
    desk.define(CALL=1, PUT=-2, delta="-0.45")
    desk.trade(1, "30", buyer=("=1+1", "007"), seller="-5")
    desk.trade(7, "14")
    desk.do("cancel_trade", trade=2, reason="error", operator="ann")
    desk.reopen("2010-07-19")
    desk.trade(20, "9", ":C1", buyer=("B", "own"))
    desk.do("review_trade", trade=3, value="-6.5", delta="0", operator="bob")
    desk.reopen("2010-07-20")
    desk.trade(1, "14")
    desk.settle()

    done = callmarket("clearing", desk.product, "2010-07-19", "--only-final", env=desk.exchange.env)

    assert (done.returncode, done.stderr) == (0, f"{desk.product} 2010-07-19 is final.\n")
    rows = csv.DictReader(done.stdout.splitlines())
    assert [" ".join(row[name] or "_" for name in SHOWN.split()) for row in rows] == [
        "1 CALL 1 18.25 '=1+1 '007 '-5 _ adjusted true",
        "3 CALL 20 14.15 B own A -4.65 adjusted true",
        "3 PUT 40 9.4 A _ B -4.65 adjusted true",
        "3 FUT 9 1790.25 A _ B -4.65 adjusted true",
    ]
    operators = desk.select("operator", "reviews", "seq")
    assert [name for (name,) in operators if name] == ["ann", "bob"]


def test_two_leg_prices_make_two_rows_and_no_lots_make_none(desk, capsys):
    desk.define(CALL=1, PUT=-2, delta="0.01")
    desk.trade(3, "-6.4", ":C1")

    assert clear(desk, capsys)[0] == [
        "1 CALL 3 13.55 B _ A -6.4 unchecked false",
        "1 PUT 3 9.95 A _ B -6.4 unchecked false",
        "1 PUT 3 10 A _ B -6.4 unchecked false",
    ]


def test_a_day_is_final_once_a_later_one_has_opened_and_its_verdicts_are_in(desk, capsys):
    desk.trade(1, "14")
    desk.reopen("2010-07-19")
    assert "not final: it can change until a session has opened" in clear(desk, capsys)[1]
    with pytest.raises(CallmarketError, match="is not final"):
        clear(desk, capsys, only_final=True)
    assert capsys.readouterr().out == ""

    desk.reopen("2010-07-20")
    assert clear(desk, capsys)[1].endswith("2010-07-19 is final.\n")

    desk.exchange.stop("surveillance")
    try:
        desk.reopen("2010-07-19", mends_date=True)
        assert "not final: it can change" in clear(desk, capsys)[1]
        desk.trade(2, "30")
        desk.reopen("2010-07-21")
        desk.trade(3, "14")
        rows, said = clear(desk, capsys)
    finally:
        desk.exchange.start("surveillance")
    assert rows[1:] == ["2 CALL 2 30 B _ A _ pending false"]
    assert "not final: some of its verdicts have yet to reach the ledger" in said

    assert clear(desk, capsys)[0][1:] == ["2 CALL 2 18.25 B _ A _ adjusted true"]
    assert clear(desk, capsys, "2010-07-20")[0] == []
    assert desk.select("trade_date, final", "trade_dates", "1") == [
        (date(2010, 7, 19), True),
        (date(2010, 7, 20), True),
        (date(2010, 7, 21), False),
    ]


@pytest.mark.parametrize(
    ("product", "trade_date", "complaint"),
    [
        ("NONE", "2010-07-19", "no product 'NONE': `callmarket status` lists"),
        (None, "9999-12-31", "no session of .* on 9999-12-31: the nearest is on 2010-07-19"),
        (None, "2010-02-30", "not a date: write it like 2010-07-19"),
        (None, "2010-W29-1", "not a date"),
    ],
)
def test_a_refusal_says_what_to_change(desk, capsys, product, trade_date, complaint):
    with pytest.raises(CallmarketError, match=complaint):
        clear(desk, capsys, trade_date, product)
    assert capsys.readouterr().out == ""


def test_only_a_name_that_a_spreadsheet_would_misread_gets_an_apostrophe():
    misread = ["=1+1", "-5", "+A", "@x", "1E5", "007", "$5", "(5)", "TRUE", "DEC-06", "mar1", "'a"]
    plain = ["FUND", "NQ:C1", "DEC", "E5", "MARKET", "TRUER", "a=1"]

    assert [as_text(name) for name in misread] == [f"'{name}" for name in misread]
    assert [as_text(name) for name in plain] == plain
