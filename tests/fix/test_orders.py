"""Orders, cancels, replaces and status, on a real exchange."""

import pytest

from tests.fix.client import now
from tests.wire_commands import by_operator, order

STATE = (150, 39, 11, 41, 38, 14, 151)


@pytest.fixture
def product(fix):
    return fix.open_product()


@pytest.fixture
def fund(fix, product):
    with fix.client("FUND", product) as client:
        yield client


def test_an_order_keeps_its_id_through_fills_a_replace_and_a_cancel(fix, product, fund):
    first = fund.order("buy", 10, "13.5", "A", more="1=acct")
    fix.exchange.send([order("MM", "sell", 4, "13.5", product=product)])
    fill = fund.expect("8")
    fund.replace("A", "B", "buy", 12, "13.25")
    fund.cancel("B", "C")
    reports = [first, fill, fund.expect("8"), fund.expect("8")]

    assert [each.show(*STATE) for each in reports] == [
        "150=0|39=0|11=A|38=10|14=0|151=10",
        "150=F|39=1|11=A|38=10|14=4|151=6",
        "150=5|39=1|11=B|41=A|38=12|14=4|151=8",
        "150=4|39=4|11=C|41=B|38=12|14=4|151=0",
    ]
    assert fill.show(31, 32, 6, 75, 851, 527) == "31=13.5|32=4|6=13.5|75=20100719|851=1|527=1"
    assert {each.show(37, 198, 1) for each in reports} == {
        f"37={first[37]}|198={fund.comp_id}:A|1=acct"
    }
    assert len({each[17] for each in reports}) == 4


def test_an_order_may_be_changed_before_it_is_acknowledged(fund):
    place = fund.framed("D", fund.order_fields("buy", 5, "13", "A"))
    replace = fund.framed("G", "41=A|" + fund.order_fields("buy", 6, "13", "B"))
    status = fund.framed("H", "11=A|55=CALL|54=1")
    fund.link.sendall(place + replace + status + fund.framed("F", f"41=B|11=C|54=1|60={now()}"))

    assert fund.reports(4, 150, 39, 11, 41) == [
        "150=I|39=A|11=A",
        "150=0|39=0|11=A",
        "150=5|39=0|11=B|41=A",
        "150=4|39=4|11=C|41=B",
    ]


def test_a_cancel_is_too_late_or_unknown(fix, product, fund):
    fix.exchange.send([order("MM", "sell", 1, "13.5", product=product)])
    fund.link.sendall(
        fund.framed("D", fund.order_fields("buy", 1, "13.5", "A"))
        + fund.framed("F", f"41=A|11=B|54=1|60={now()}")
    )
    placed, _ = fund.expect("8"), fund.expect("8")
    raced = fund.expect("9")
    fund.replace("A", "C", "buy", 2, "13")
    fund.cancel("never", "D")

    assert [each.show(37, 11, 41, 39, 434, 102) for each in (raced, *map(fund.expect, "99"))] == [
        f"37={placed[37]}|11=B|41=A|39=2|434=1|102=0",
        f"37={placed[37]}|11=C|41=A|39=2|434=2|102=0",
        "37=NONE|11=D|41=never|39=8|434=1|102=1",
    ]


@pytest.mark.parametrize(
    ("old", "new", "code", "cause"),
    [
        ("44=13", "44=13.1", "99", "bad_price: price 13.1 is not on the 0.25 tick"),
        ("44=13", "44=13.0000000001", "99", "bad_price: tag 44 must have at most 9"),
        ("44=13|", "", "99", "bad_price: give tag 44"),
        ("38=100", "38=100.5", "13", "bad_quantity: tag 38 must be a whole number"),
        ("38=100", "38=" + "9" * 30, "13", "bad_quantity: tag 38 must be under"),
        ("38=100", "38=0", "13", "bad_quantity"),
        ("38=100|", "", "13", "bad_quantity: give tag 38"),
        ("40=2", "40=1", "11", "unsupported: the exchange has only limit orders"),
        ("40=2", "40=2|59=1", "11", "unsupported: TimeInForce (59) must be 0 or 3 or 4"),
        ("40=2", "40=2|111=10", "11", "unsupported: the exchange has no MaxFloor (111)"),
        ("54=1", "54=5", "11", "unsupported: Side (54)"),
        ("40=2", "40=2|1=two words", "15", "bad_account"),
        ("55=CALL", "55=PUT", "1", "unknown_instrument"),
        ("55=CALL", "55=caf\xe9 \x00", "1", "unknown_instrument"),
        ("336=P", "336=X", "1", "unknown_product"),
    ],
)
def test_an_order_that_cannot_be_taken_is_rejected_with_the_cause(fund, old, new, code, cause):
    fund.send("D", fund.order_fields("buy", 100, "13", "A").replace(old, new))
    report = fund.expect("8")

    assert report.show(150, 39, 11, 103, 14, 151) == f"150=8|39=8|11=A|103={code}|14=0|151=0"
    assert report[58].startswith(cause)
    assert fund.order("buy", "100.0", ".5", "A").show(150, 38, 44) == "150=0|38=100|44=0.5"


def test_a_cl_ord_id_is_used_once_in_a_session_and_any_text_may_be_one(fix, product, fund):
    for id in ("A", "with spaces \xe9\x00" + "x" * 100):
        assert fund.order("buy", 1, "13", id)[150] == "0"
        assert fund.order("buy", 2, "13", id).show(150, 103, 39, 151) == "150=8|103=6|39=0|151=1"
        fund.cancel(id, id + "c")
        assert fund.expect("8").show(150, 41) == f"150=4|41={id}"
        assert fund.order("buy", 1, "13", id).show(150, 103) == "150=8|103=6"
    with fix.client("FUND", product) as other:
        assert other.order("buy", 1, "13", "A")[150] == "0"


def test_a_possible_resend_is_passed_over_only_if_it_has_been_seen(fund):
    fund.order("buy", 1, "13", "A")
    fund.order("buy", 1, "13.1", "B")
    for id in "ABC":
        fund.send("D", fund.order_fields("buy", 1, "13", id), header="97=Y")

    assert fund.reports(2, 150, 11) == ["150=I|11=A", "150=0|11=C"]


def test_a_cl_ord_id_of_an_earlier_session_names_nothing(fix):
    product = fix.open_product(orders_need_rfq=False)
    with fix.client("FUND", product) as fund:
        fund.order("buy", 1, "13", "A")
        fund.order("buy", 1, "13.1", "B")
        opening = by_operator("open_session", product, trade_date="2010-07-20")
        fix.exchange.send([by_operator("close_session", product), opening])
        fix.exchange.settle("matcher")
        fund.expect("8")
        fund.order("buy", 1, "13", "C")
        fund.send("H", "11=A|55=CALL|54=1")
        for id in "AB":
            fund.send("D", fund.order_fields("buy", 1, "13", id), header="97=Y")

        assert fund.reports(3, 150, 39, 11) == [
            "150=I|39=8|11=A",
            "150=0|39=0|11=A",
            "150=0|39=0|11=B",
        ]


def test_a_replace_is_held_to_an_order_that_has_yet_to_be_acknowledged(fund):
    place = fund.framed("D", fund.order_fields("buy", 5, "13", "A"))
    fund.link.sendall(place + fund.framed("G", "41=A|" + fund.order_fields("sell", 5, "15", "B")))

    assert fund.expect("9").show(39, 102) == "39=A|102=99"
    assert fund.reports(1, 150, 44) == ["150=0|44=13"]


def test_a_cancel_that_meets_an_order_from_elsewhere_is_still_answered(fix, product, fund):
    fix.exchange.send([order("FUND", "buy", 1, "13", product=product, id=f"{fund.comp_id}:A")])
    place = fund.framed("D", fund.order_fields("buy", 5, "13", "A"))
    fund.link.sendall(place + fund.framed("F", f"41=A|11=B|54=1|60={now()}"))

    assert fund.reports(1, 150, 103) == ["150=8|103=6"]
    assert "from elsewhere" in fund.expect("9")[58]


def test_an_id_has_at_most_128_characters(fund):
    assert fund.order("buy", 1, "13", "x" * 128)[150] == "0"
    fund.send("D", fund.order_fields("buy", 1, "13", "x" * 129))
    fund.send("i", f"117=Q|296=1|302=s|304=1|295=1|299={'x' * 129}|55=CALL")

    assert [fund.expect("j")[58] for _ in "Di"] == [
        f"malformed: tag {tag} must have at most 128 characters" for tag in (11, 299)
    ]


def test_the_exchanges_own_cancellations_give_their_cause(fix, product, fund):
    fund.order("sell", 1, "14", "resting")
    fund.order("buy", 1, "14", "mine", more="8000=O")
    [resting] = fund.reports(1, 150, 11, 378, 58)
    fund.order("buy", 1, "13", "ioc", more="59=3")
    [unfilled] = fund.reports(1, 150, 11, 378, 58)
    fix.exchange.send([by_operator("close_session", product)])

    assert resting == "150=4|11=resting|378=8|58=self_match"
    assert unfilled == "150=4|11=ioc|378=8|58=unfilled"
    assert fund.reports(1, 150, 39, 11, 151) == ["150=C|39=C|11=mine|151=0"]
    assert fund.order("buy", 1, "13").show(150, 103) == "150=8|103=2"


def test_a_replace_cannot_change_the_side_and_one_below_the_fills_cancels(fix, product, fund):
    fund.order("buy", 10, "13.5", "A")
    fix.exchange.send([order("MM", "sell", 4, "13.5", product=product)])
    fund.expect("8")
    fund.replace("A", "B", "sell", 10, "13.5")
    assert fund.expect("9").show(39, 102) == "39=1|102=99"
    fund.replace("A", "B", "buy", 10, "13.6")
    assert fund.expect("9")[58].startswith("bad_price")
    fund.replace("A", "B", "buy", 3, "13.5")

    assert fund.reports(1, *STATE) == ["150=4|39=4|11=B|41=A|38=10|14=4|151=0"]


def test_cancel_all_reaches_every_product_and_only_this_session(fix, product, fund):
    with fix.client("FUND", product) as other:
        other.order("buy", 1, "13", "theirs")
        fund.order("buy", 1, "13", "A")
        fund.product = fix.open_product()
        fund.order("buy", 1, "13", "B")
        fund.send("q", f"11=all|530=7|60={now()}")

        assert sorted(fund.reports(2, 150, 11)) == ["150=4|11=A", "150=4|11=B"]
        assert fund.expect("r").show(11, 530, 531, 533) == "11=all|530=7|531=7|533=2"
        other.send("q", f"11=one|530=1|55=PUT|{other.named()}|60={now()}")
        assert other.expect("r").show(531, 532) == "531=0|532=1"
        other.send("q", f"11=one|530=1|55=CALL|{other.named()}|60={now()}")
        assert other.reports(1, 150, 11) == ["150=4|11=theirs"]
        assert other.expect("r").show(531, 533) == "531=1|533=1"


def test_status_tells_of_open_and_ended_orders(fund):
    fund.send("AF", "584=none|585=7")
    assert fund.reports(1, 150, 584, 911, 912) == ["150=I|584=none|911=0|912=Y"]
    for id in "ABC":
        fund.order("buy", 1, "13", id)
    fund.cancel("B", "D")
    fund.expect("8")
    fund.send("AF", "584=all|585=7")
    assert fund.reports(2, 150, 11, 911, 912) == [
        "150=I|11=A|911=2|912=N",
        "150=I|11=C|911=2|912=Y",
    ]
    for id in ("A", "B", "D", "E"):
        fund.send("H", f"11={id}|790=q|55=CALL|54=1")

    assert fund.reports(4, 150, 39, 11, 103, 790) == [
        "150=I|39=0|11=A|790=q",
        "150=I|39=4|11=D|790=q",
        "150=I|39=4|11=D|790=q",
        "150=I|39=8|11=E|103=5|790=q",
    ]


def test_a_symbol_of_several_products_needs_its_product(fix, product, fund):
    only = {"symbol": f"ONLY{product}", "future": "FUT", "right": "put", "strike": "1"}
    fix.open_product(by_operator("list_option", **only, expiry="2010-09-17"), orders_need_rfq=False)
    fund.product = None

    assert fund.order("buy", 1, "1", symbol=only["symbol"])[150] == "0"
    assert fund.order("buy", 1, "13")[58].startswith("ambiguous_symbol")
    assert fund.order("buy", 1, "13", more=f"386=1|336={product}")[150] == "0"


def test_any_other_message_is_unsupported(fund):
    fund.send("BE", "923=1|924=1|553=me")

    assert fund.expect("j").show(45, 372, 380) == "45=2|372=BE|380=3"
