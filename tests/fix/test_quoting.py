"""RFQs, indications and mass quotes."""

import pytest

from tests.wire_commands import by, by_operator, order


@pytest.fixture
def product(fix):
    return fix.open_product(by_operator("set_lead_market_makers", shares={"MM": "0.3"}))


@pytest.fixture
def maker(fix, product):
    with fix.client("MM", product) as client:
        yield client


def mass_quote(client, id, *entries, more=""):
    numbered = "|".join(f"299=e{n}|{each}|{client.named()}" for n, each in enumerate(entries, 1))
    count = len(entries)
    return client.framed("i", f"117={id}|{more}|296=1|302=set|304={count}|295={count}|{numbered}")


def quote(client, *arguments, **options):
    client.link.sendall(mass_quote(client, *arguments, **options))
    return client.expect("b")


def resting(client):
    client.send("AF", "584=all|585=7")
    reports = [client.expect("8")]
    reports += [client.expect("8") for _ in range(int(reports[0][911]) - 1)]
    return [each.show(54, 44, 151) for each in reports if each[39] != "8"]


TWO_WAY = "55=CALL|132=13|133=14|134=5|135=5"


def test_each_symbol_of_an_rfq_is_acknowledged_or_rejected(maker):
    maker.send("R", f"131=q|146=2|55=CALL|{maker.named()}|54=1|38=50|55=PUT|{maker.named()}")

    assert maker.expect("AG").show(131, 658, 55) == "131=q|658=1|55=PUT"
    assert maker.expect("b").show(131, 297) == "131=q|297=0"
    maker.send("R", "131=r|146=1|55=NONE")
    assert maker.expect("AG").show(131, 658, 55) == "131=r|658=1|55=NONE"
    maker.assert_quiet()


def test_only_a_lead_market_maker_indicates_and_a_quote_is_never_firm(fix, product, maker):
    with fix.client("FUND", product) as fund:
        answers = []
        for client, kind in ((maker, 0), (maker, 1), (fund, 0)):
            client.send("S", f"117=i|537={kind}|55=CALL|{client.named()}|132=13|133=14")
            answers.append(client.expect("AI"))

    assert [(each[297], each.get(58, "").partition(":")[0]) for each in answers] == [
        ("0", ""),
        ("5", "unsupported"),
        ("5", "not_lead_market_maker"),
    ]


def test_a_mass_quote_lists_what_it_refused_and_its_fills_name_the_entry(fix, product, maker):
    quote(maker, "Q1", TWO_WAY)
    answer = quote(maker, "Q2", "55=PUT|132=1|134=1", "55=CALL|133=13.75|135=3")
    fix.exchange.send([order("FUND", "buy", 1, "14", product=product)])

    assert answer.show(117, 297, 296, 302, 295, 299, 368) == (
        "117=Q2|297=0|296=1|302=set|295=1|299=e1|368=1"
    )
    assert answer[58].startswith("entry e1: unknown_instrument")
    assert maker.reports(1, 150, 11, 526, 31, 151) == ["150=F|11=e2|526=Q2|31=13.75|151=2"]
    assert resting(maker) == ["54=1|44=13|151=5", "54=2|44=13.75|151=2"]


@pytest.mark.parametrize(
    "faulty", ["132=13.1|134=5", "132=13|134=5.5", "132=13|134=5|62=20300101-00:00:00"]
)
def test_a_faulty_entry_cancels_the_quotes_that_it_meant_to_move(maker, faulty):
    quote(maker, "Q1", TWO_WAY)

    assert quote(maker, "Q2", f"55=CALL|{faulty}").show(297, 299) == "297=5|299=e1"
    assert resting(maker) == []


def test_default_sizes_count_and_too_many_entries_are_refused(maker):
    assert quote(maker, "Q", *[TWO_WAY] * 201).show(297, 300) == "297=5|300=99"
    quote(maker, "Q", "55=CALL|132=13|133=14", more="293=2|294=3")

    assert resting(maker) == ["54=1|44=13|151=2", "54=2|44=14|151=3"]


def test_a_quote_cancel_reaches_quotes_on_their_way_and_leaves_orders(maker):
    maker.order("buy", 1, "12")
    quote(maker, "Q1", TWO_WAY, more="1=first")
    second = mass_quote(maker, "Q2", TWO_WAY, more="1=second|301=1")
    maker.link.sendall(second + maker.framed("Z", "117=Z|298=4"))

    assert maker.expect("b").show(117, 297) == "117=Z|297=4"
    assert resting(maker) == ["54=1|44=12|151=1"]


def test_a_trip_is_told_unasked_and_lasts_until_a_reset(fix, product, maker):
    quote(maker, "Q1", TWO_WAY)
    protection = by("MM", "set_quote_protection", product, window_ms=60_000, quantity=2)
    fix.exchange.send([protection, order("FUND", "buy", 2, "14", product=product)])

    assert maker.reports(1, 150, 32) == ["150=F|32=2"]
    assert maker.expect("b").show(117, 297) == "297=6"
    assert quote(maker, "Q2", TWO_WAY)[58].startswith("entry e1: protection_tripped")
    assert quote(maker, "Q3", TWO_WAY, more="9773=Y")[297] == "0"


def test_a_quote_that_the_exchange_cancels_is_reported(fix, product, maker):
    quote(maker, "Q1", TWO_WAY)
    fix.exchange.send([by_operator("halt", product)])

    assert maker.reports(2, 150, 11, 378, 58) == ["150=4|11=e1|378=6|58=halted"] * 2


def test_a_fill_names_the_entry_that_last_quoted_its_side(fix, product, maker):
    for id, entries in (
        ("Q1", [TWO_WAY]),
        ("Q2", ["55=CALL|132=13|134=5", "55=CALL|133=14|135=5"]),
    ):
        quote(maker, id, *entries)
    fix.exchange.send(
        [
            order("FUND", "sell", 1, "13", product=product),
            order("FUND", "buy", 1, "14", product=product),
        ]
    )

    assert maker.reports(2, 54, 11, 526) == ["54=1|11=e1|526=Q2", "54=2|11=e2|526=Q2"]


def test_an_entry_that_forgets_its_product_still_cancels_the_quotes_that_it_meant_to_move(
    fix, maker
):
    fix.open_product()
    quote(maker, "Q1", TWO_WAY)
    maker.product = None

    assert "ambiguous_symbol" in quote(maker, "Q2", TWO_WAY)[58]
    assert resting(maker) == []


def test_advice_is_in_the_terms_of_fix(fix):
    put = {"symbol": "PUT", "future": "FUT", "right": "put", "strike": "1", "expiry": "2010-09-17"}
    with fix.client("MM", fix.open_product(by_operator("list_option", **put))) as maker:
        advice = quote(maker, "Q", "55=PUT|132=1|134=1", "55=CALL|132=1")[58]

    assert "send a QuoteRequest (35=R) for PUT" in advice
    assert "give BidSize (134) with the bid" in advice
