from tests.market import MINUTE, SECOND, open_market


def test_orders_go_at_the_last_deadline_that_was_set():
    market = open_market()
    market.buy("A", 5, at="10")
    market.must("cancel_after", "A", timeout_ms=1000)
    market.wait(999)
    market.must("cancel_after", "A", timeout_ms=1000)
    assert market.wait(999) == []
    answer = market.wait(MINUTE)
    assert [(e["type"], e["at"]) for e in answer] == [
        ("timeout_expired", 1999),
        ("order_cancelled", 1999),
    ]
    assert answer.causes == {"A": "timeout"}


def test_each_terminal_has_a_deadline_of_its_own_which_zero_removes():
    market = open_market()
    for terminal in ("T1", "T2", None):
        market.buy("A", 1, at="10", id=str(terminal), terminal=terminal)
        market.must("cancel_after", "A", timeout_ms=1000, terminal=terminal)
    for terminal in ("T1", None):
        market.must("cancel_after", "A", timeout_ms=0, terminal=terminal)
    assert market.wait(SECOND).cancelled == {"T2": 1}


def test_the_close_removes_every_deadline():
    market = open_market()
    market.must("cancel_after", "A", timeout_ms=1000)
    market.next_session()
    assert market.wait(MINUTE) == []


def test_a_tie_goes_to_the_earlier_command():
    market = open_market()
    for name in ("EARLY", "LATE"):
        market.sell(name, 10, at="10")
    market.must("cancel_after", "EARLY", timeout_ms=15 * SECOND)
    market.cross("X", 100, at="10")
    market.must("cancel_after", "LATE", timeout_ms=15 * SECOND)
    answer = market.wait(15 * SECOND)
    assert [trade["seller"] for trade in answer.trades] == ["LATE", "X"]


def test_a_cross_stays_firm_and_what_it_leaves_is_then_cancelled():
    market = open_market()
    market.cross("X", 100, at="11")
    market.must("cancel_after", "X", timeout_ms=1)
    assert market.wait(1).types == ["timeout_expired"]
    market.sell("A", 20, at="11")
    answer = market.wait(MINUTE)
    assert answer.types[-2:] == ["cross_completed", "order_cancelled"]
    assert (answer.cancelled, answer.causes) == ({"X/sell": 20}, {"X/sell": "timeout"})


def test_a_deadline_keeps_the_time_it_had_left_when_the_clock_is_mended():
    market = open_market()
    market.wait(60 * MINUTE)
    market.must("cancel_after", "A", timeout_ms=1000)
    market.now = MINUTE
    market.must("mend_clock")
    assert (market.wait(999).types, market.wait(1).types) == ([], ["timeout_expired"])
