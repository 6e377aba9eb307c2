from tests.market import open_market


def test_a_halt_does_not_reach_an_option_through_its_expired_futures_old_symbol():
    market = open_market()
    market.must("list_future", symbol="JUL", expiry="2006-07-10")
    terms = {"right": "call", "strike": "95", "expiry": "2006-12-18"}
    market.must("list_option", symbol="LATE", future="JUL", **terms)
    market.next_session()
    market.must("list_option", symbol="JUL", future="DEC", **terms)

    market.must("halt", instrument="JUL")

    assert (market.rfq("JUL").refusal, market.rfq("LATE").refusal) == ("halted", None)
