from tests.market import open_market


def test_a_resend_is_a_duplicate_before_any_other_check():
    market = open_market()
    market.sell("A", 5, at="10")
    market.must("cancel_order", "A", order="A", id="x", once=True)
    assert market.send("cancel_order", "A", order="A", id="x", once=True).refusal == "duplicate_id"
    assert market.send("cancel_order", "A", order="A", id="x").refusal == "unknown_order"
    assert market.sell("A", 5, at="10", id="x").refusal == "duplicate_id"


def test_a_rejection_leaves_the_id_free_but_a_refused_review_uses_it():
    market = open_market()
    assert market.send("cancel_order", "A", order="A", id="x", once=True).refusal == "unknown_order"
    assert market.send("report_trade", "A", trade=1, id="x", once=True).refusal == "unknown_trade"
    assert market.send("report_trade", "A", trade=1, id="x", once=True).refusal == "duplicate_id"


def test_each_operator_has_ids_of_its_own_even_with_a_participants_name():
    market = open_market()
    market.sell("ANN", 1, at="10", id="x")
    answers = [market.send("halt", id="x", once=True, operator=o) for o in ("ANN", None, "ANN")]
    assert [answer.refusal for answer in answers] == [None, None, "duplicate_id"]


def test_a_close_forgets_every_id_but_its_own():
    market = open_market()
    market.must("resume", id="earlier", once=True)
    market.must("close_session", id="close", once=True)
    market.must("open_session", trade_date="2006-07-11")
    assert market.send("close_session", id="close", once=True).refusal == "duplicate_id"
    assert market.send("resume", id="earlier", once=True).refusal is None
