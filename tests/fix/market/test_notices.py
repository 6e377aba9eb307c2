"""Instruments, session status and RFQs."""

import pytest

from callmarket.fix.market.instruments import FRAGMENT_BYTES, legs
from callmarket.messages.terms import FuturesLeg, OptionLeg
from callmarket.messages.wire import encode
from tests.fix.market.floor import Screen, entries_of, open_floor, pairs_of
from tests.wire_commands import by, by_operator, opening

HEDGED = by(
    "A",
    "define_combination",
    options=[{"instrument": "CALL", "ratio": 2}],
    futures=[{"instrument": "FUT", "delta": "-5e-1", "price": "1780.25"}],
)
LEGS = "555=2|600=CALL|609=OPT|623=2|624=1|600=FUT|609=FUT|623=0.5|624=2|"


def put(symbol, strike):
    terms = {"future": "FUT", "right": "put", "expiry": "2010-08-20"}
    return by_operator("list_option", symbol=symbol, strike=strike, **terms)


def test_a_list_gives_each_kind_of_instrument_with_its_terms_and_no_exponent():
    floor, screen = open_floor()
    floor.send(put("PUT", "1.8e3"), HEDGED)

    assert screen.ask("x", {320: "q", 559: "4"}) == [
        "35=y|320=q|322=7-1|560=0|393=4|893=Y|146=4|"
        "55=FUT|167=FUT|200=201009|541=20100917|336=NQ|"
        "55=CALL|167=OPT|200=201009|541=20100917|201=1|202=1780|711=1|311=FUT|336=NQ|"
        "55=PUT|167=OPT|200=201008|541=20100820|201=0|202=1800|711=1|311=FUT|336=NQ|"
        f"55=NQ:C1|167=MLEG|{LEGS}336=NQ|"
    ]


@pytest.mark.parametrize(
    ("criteria", "result", "found"),
    [
        ({559: "0", 55: "CALL"}, "0", ["ES CALL", "NQ CALL"]),
        ({559: "0", 55: "CALL", 336: "NQ"}, "0", ["NQ CALL"]),
        ({559: "1", 167: "FUT"}, "0", ["ES FUT", "NQ FUT"]),
        ({559: "3", 336: "ES"}, "0", ["ES FUT", "ES CALL"]),
        ({559: "0", 55: "NONE"}, "2", []),
        ({559: "3", 336: "GE"}, "2", []),
        ({559: "0"}, "1", []),
        ({559: "2", 460: "2"}, "1", []),
        ({559: "4", 263: "1"}, "1", []),
    ],
)
def test_a_list_holds_what_was_asked_for(criteria, result, found):
    floor, screen = open_floor()
    floor.send(*opening("ES"))
    screen.news()

    [answer] = screen.ask("x", {320: "q"} | criteria)

    assert f"|560={result}|393={len(found)}|893=Y|" in answer
    assert [f"{each[336]} {each[55]}" for each in entries_of(pairs_of(answer, "|"), 55)] == found


def test_a_long_list_comes_in_fragments_and_only_the_last_says_so():
    floor, screen = open_floor()
    floor.send(*[put(f"P{n}", str(n)) for n in range(1, 301)])

    fragments = screen.ask("x", {320: "q", 559: "4"})

    headings = [dict(pairs_of(each, "|")) for each in fragments]
    assert [(each[393], each[893]) for each in headings] == [("302", "N")] * 2 + [("302", "Y")]
    assert [int(each[146]) for each in headings] == [each.count("|55=") for each in fragments]
    assert sum(int(each[146]) for each in headings) == 302
    assert max(map(len, fragments)) < FRAGMENT_BYTES + 100


def test_our_tags_are_added_to_a_futures_leg_only_on_request():
    terms = [OptionLeg("CALL", 2)], [FuturesLeg("FUT", "-0.5", "1780.25")]

    assert legs(*terms, with_ours=False).replace("\x01", "|") == LEGS
    assert legs(*terms, with_ours=True).replace("\x01", "|") == LEGS + "566=1780.25|1017=0.5|"


def test_an_rfq_reaches_trading_sessions_with_no_name_and_with_its_legs():
    floor, trading = open_floor()
    drop_copy = Screen(floor.feed, is_trading=False)

    floor.send(HEDGED, by("B", "request_quote", instrument="NQ:C1", side="sell", quantity=5))

    assert trading.news() == [
        f"35=R|131=NQ/R7|146=1|55=NQ:C1|336=NQ|54=2|38=5|{LEGS}"
        "126=19700101-00:15:00.000|60=19700101-00:00:00.000|"
    ]
    assert not trading.sent[0].is_kept
    assert drop_copy.news() == []


def test_an_rfq_that_outlives_the_calendar_ends_with_it():
    floor, screen = open_floor(rfq_valid_ms=10**15)
    floor.send(by("B", "request_quote", instrument="CALL"))

    assert "|126=99991231-23:59:59.999|" in screen.news()[0]


def test_a_forged_symbol_cannot_add_a_field():
    floor, screen = open_floor()
    rfq = {"type": "quote_requested", "product": "NQ", "at": 0, "seq": 6, "live_until": 1}

    floor.read(encode(rfq | {"instrument": "€\x0144=1"}))

    assert "|55=\\u20ac\\x0144=1|336=NQ|" in screen.news()[0]


def test_everyone_hears_of_each_change_and_an_instruments_halt_leaves_its_product_open():
    floor, _ = open_floor()
    screen = Screen(floor.feed, is_trading=False)

    floor.send(
        by_operator("halt", instrument="FUT"),
        by_operator("resume", instrument="FUT"),
        by_operator("halt"),
        by_operator("resume"),
        by_operator("close_session"),
        by_operator("open_session", trade_date="2010-07-20"),
    )

    assert [each.partition("58=")[0] for each in screen.news()] == [
        "35=h|336=NQ|625=HALT FUT|325=Y|340=2|",
        "35=h|336=NQ|625=RESUME FUT|325=Y|340=2|",
        *[f"35=h|336=NQ|325=Y|340={status}|" for status in (1, 2, 3, 2)],
    ]


def test_a_status_request_gives_each_product_and_each_standing_halt():
    floor, screen = open_floor()
    floor.send(opening("ES")[0], by_operator("halt", instrument="CALL"))
    screen.news()

    assert [each.partition("58=")[0] for each in screen.ask("g", {335: "s", 263: "0"})] == [
        "35=h|335=s|336=ES|325=N|340=3|",
        "35=h|335=s|336=NQ|325=N|340=2|",
        "35=h|335=s|336=NQ|625=HALT CALL|325=N|340=2|",
    ]
    [unknown] = screen.ask("g", {335: "s", 263: "0", 336: "GE"})
    assert unknown.startswith("35=h|335=s|336=GE|340=6|567=1|58='GE' is not a product")


def test_news_carries_a_subscriptions_id_until_that_ends():
    floor, screen = open_floor()
    screen.ask("g", {335: "s", 263: "1", 336: "NQ"})

    floor.send(by_operator("halt"))
    assert screen.news() == ["35=h|335=s|336=NQ|325=Y|340=1|58=NQ is halted|"]
    assert screen.ask("g", {335: "s", 263: "2"}) == []
    floor.send(by_operator("resume"))
    assert screen.news() == ["35=h|336=NQ|325=Y|340=2|58=NQ is open for 2010-07-19|"]
    assert "|340=6|58=" in screen.ask("g", {335: "s", 263: "2"})[0]
