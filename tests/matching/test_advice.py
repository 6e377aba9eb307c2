"""Each refusal of a quote or by a control has its reason, and says what to change."""

import pytest

from tests.market import entry, open_market

PROTECT = {"type": "set_quote_protection", "participant": "A", "window_ms": 1}
COUNT = "must be from 1 to 10^15"
BAD_SETTINGS = [
    (PROTECT | {"window_ms": 0}, "bad_quantity", f"window_ms 0 {COUNT}"),
    (PROTECT | {"quantity": 0}, "bad_quantity", f"quantity 0 {COUNT}"),
    (PROTECT | {"fills": 10**16}, "bad_quantity", f"fills {10**16} {COUNT}"),
    (PROTECT | {"delta": "0"}, "bad_delta", "delta 0 must be above zero"),
    (
        {"type": "cancel_after", "participant": "A", "timeout_ms": -1},
        "bad_quantity",
        "timeout_ms -1 must be from 0 to 10^15",
    ),
    (
        {"type": "mass_quote", "participant": "A", "quotes": []},
        "bad_quantity",
        "give 1 to 200 quotes, and not 0",
    ),
    (
        {"type": "set_limits", "party": "A", "max_order_quantity": 0},
        "bad_quantity",
        f"max_order_quantity 0 {COUNT}",
    ),
    (
        {"type": "set_limits", "party": "A", "max_position": -1},
        "bad_quantity",
        "max_position -1 must be from 0 to 10^15",
    ),
    ({"type": "set_price_band", "width": "0"}, "bad_price", "width 0 must be above zero"),
    ({"type": "set_price_band", "share": "-1"}, "bad_shares", "share -1 must be above zero"),
    (
        {"type": "amend_product", "futures_tick": "0"},
        "bad_price",
        "futures_tick 0 must be above zero",
    ),
    (
        {"type": "amend_product", "rules": {"top_share": "0.6"}},
        "bad_shares",
        "top_share must be from 0 to 0.5",
    ),
    (
        {"type": "delist", "instrument": "JUN"},
        "unknown_instrument",
        "JUN is not listed, or has expired; check the symbol",
    ),
    ({"type": "halt", "once": True}, "malformed", "halt: give an id, or leave out once"),
]


@pytest.mark.parametrize(("command", "reason", "detail"), BAD_SETTINGS)
def test_a_bad_setting_is_told_what_to_change(command, reason, detail):
    [event] = open_market().send(command["type"], **command)
    assert (event["reason"], event["detail"]) == (reason, detail)


@pytest.mark.parametrize(
    ("bid", "offer", "reason", "detail"),
    [
        ((None, "9"), None, "bad_quantity", "give bid_quantity with the bid"),
        (None, (5, None), "bad_price", "give the offer with offer_quantity"),
        ((5, "9"), (5, "9"), "bad_price", "bid 9 must be below offer 9"),
        (None, (-1, "9"), "bad_quantity", "offer_quantity -1 must be from 1 to 1000000 lots"),
        ((5, "9.5"), None, "bad_price", "bid 9.5 is not on the 1 tick; the nearest are 9 and 10"),
    ],
)
def test_a_bad_entry_is_told_what_to_change(bid, offer, reason, detail):
    [answer] = open_market().mass_quote("MM", entry("CALL", bid, offer))
    assert answer["refused"] == [
        {"instrument": "CALL", "reason": reason, "detail": detail, "entry": 1}
    ]


def test_each_control_that_stops_an_order_says_so_in_its_turn():
    market = open_market()
    market.fair_value("10", "0.5")
    market.must("suspend", party="A")
    market.must("halt")
    market.must("set_price_band", width="2")
    market.must("set_limits", party="A", max_order_quantity=5, max_position=3)

    def advice(enter=market.buy, lots=6, at="13"):
        return enter("A", lots, at=at)[0]["detail"]

    assert advice() == "you are suspended; ask the operator to reinstate you"
    market.must("reinstate", party="A")
    assert advice() == "CALL is halted; wait until it resumes, or cancel"
    market.must("resume")
    assert advice() == "a bid of 13 is outside the price band of CALL; the most is 12"
    assert advice(market.sell, at="7") == (
        "an offer of 7 is outside the price band of CALL; the least is 8"
    )
    assert advice(at="12") == "6 lots of CALL are over your limit of 5 in one order"
    assert advice(market.sell, lots=4) == (
        "with your open orders you could be short 4 CALL, and your limit is 3;"
        " send less, or cancel some"
    )


def test_a_tripped_maker_is_told_to_reset():
    market = open_market()
    market.must("set_quote_protection", "MM", window_ms=1, fills=1)
    market.quote("MM", (1, "9"))
    market.sell("T", 1, at="9")
    assert market.quote("MM", (1, "9"))[0]["detail"] == (
        "your quote protection has tripped; send a mass quote with reset to quote again"
    )


def test_a_resend_is_told_that_it_was_not_applied():
    market = open_market()
    market.must("halt", id="x", once=True)
    assert market.send("halt", id="x", once=True)[0]["detail"] == (
        "id x was already used in this session, so this was not applied;"
        " a new command needs its own"
    )
