from collections import Counter

import pytest

from callmarket.errors import CallmarketError
from callmarket.messages.events import Trade
from callmarket.messages.wire import type_of
from callmarket.replay.selection import Selection
from callmarket.replay.what_if.changes import Changes
from callmarket.replay.what_if.differences import AnswerDiffers, Outcome, Totals, VerdictDiffers
from callmarket.replay.what_if.twins import what_if
from tests.effort import seeds
from tests.model.traffic import random_log
from tests.replay.logs import DAY, at_once, excerpt_of, messages_of, next_session, quote
from tests.wire_commands import by, by_operator, cross, opening, order, trade

STATIC = {"row": "static", "width": "14", "cap": "1"}


async def differences(log, no_bust=None, shares=None, rules=None, **selected):
    changes = Changes.checked(no_bust, shares, rules or {})
    return [each async for each in what_if(excerpt_of(log), changes, Selection(**selected))]


def verdicts(found):
    return [(v.trade, v.was, v.would_be) for v in found if isinstance(v, VerdictDiffers)]


async def test_which_of_todays_adjustments_would_have_stood_under_the_static_method():
    today = [*trade("14"), *trade("20"), *trade("30")]
    log = [*at_once([*opening(), *trade("20")]), *at_once(today, at=1000)]

    found = await differences(log, STATIC, since=1000, verdict="trade_adjusted")

    adjusted = Outcome("trade_adjusted", "18.25")
    assert verdicts(found) == [
        (3, adjusted, Outcome("trade_stands", "20")),
        (4, adjusted, Outcome("trade_adjusted", "21.5")),
    ]


async def test_a_changed_rule_outlasts_the_operators_own_changes():
    unchecked = by_operator("set_no_bust", no_bust={"row": "non_farm_payroll"})

    found = await differences(at_once([*opening(), unchecked, *trade("20")]), STATIC)

    assert verdicts(found) == [
        (1, Outcome("trade_unchecked", reason="no_range"), Outcome("trade_stands", "20"))
    ]


async def test_whose_fills_a_larger_lmm_share_would_have_moved():
    found = await differences(DAY, shares={"LMM": "0.4"})

    assert [(each.order, each.was, each.would_be) for each in found] == [
        ("a1", 43, 39),
        ("m1", 32, 40),
        ("b1", 13, 11),
        ("c1", 13, 11),
    ]


async def test_a_command_that_would_have_been_refused_is_named():
    [refused, *_] = await differences(DAY, shares={})

    assert isinstance(refused, AnswerDiffers)
    assert (refused.id, refused.was, refused.would_be) == (
        "i1",
        "accepted",
        "not_lead_market_maker",
    )


async def test_manual_review_would_have_flagged_what_was_adjusted():
    assert verdicts(await differences(DAY, rules={"review": "manual"})) == [
        (1, Outcome("trade_adjusted", "1.125"), Outcome("trade_flagged", "1.75"))
    ]


async def test_a_report_reaches_the_same_trade_though_the_numbers_have_drifted():
    shared = [order("A", "sell", 100, "14"), order("LMM", "sell", 2, "14")]
    log = [
        *at_once([*opening(), *shared, order("T", "buy", 10, "14"), *trade("13")]),
        (by("B", "report_trade", trade=2), 2000),
    ]

    found = await differences(log, shares={"LMM": "0.2"}, rules={"report_window_ms": 1000})

    assert verdicts(found) == [
        (2, Outcome("trade_reported"), Outcome("review_refused", reason="too_late"))
    ]


async def test_a_cross_that_is_held_longer_still_trades_all_its_lots():
    totals = Totals()
    log = [*at_once([*opening(), cross(100, "14")]), (by_operator("tick"), 25_000)]

    for each in await differences(log, rules={"cross_hold_ms": 60_000}):
        totals.add(each)

    assert [(each.participant, each.bought, each.sold) for each in totals.fills()] == [
        ("BROKER", 0, 0)
    ]


async def test_an_instrument_narrows_the_answer_and_a_misspelt_one_is_refused():
    assert await differences(DAY, shares={"LMM": "0.4"}, instrument="NQ:C1") == []
    with pytest.raises(CallmarketError, match="has no 'CAL'"):
        await differences(DAY, shares={"LMM": "0.4"}, instrument="CAL")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"no_bust": {"row": "static"}}, "takes width and cap"),
        ({"shares": {"A": "0.3", "B": "0.3"}}, "sum to 0.6"),
        ({"shares": {"\udcff": "0.3"}}, "not UTF-8"),
        ({"rules": {"top": 1}}, 'no field "top"'),
    ],
)
async def test_a_change_that_the_exchange_would_refuse_is_refused(change, cause):
    with pytest.raises(CallmarketError, match=cause):
        await differences(DAY, **change)


def lots_traded(log):
    lots = Counter()
    for each in messages_of(log, Trade):
        lots[each.product, each.buyer, "buy"] += each.quantity
        lots[each.product, each.seller, "sell"] += each.quantity
    return lots


@pytest.mark.parametrize("seed", seeds(3))
async def test_fill_totals_equal_those_of_a_log_edited_to_have_the_rules(seed):
    log, totals = random_log(seed, 300), Totals()
    rules = {"top_minimum": 1, "top_share": "0.4", "cross_hold_ms": 7000, "cross_share": "0.2"}
    edited = [
        (c | {"rules": c.get("rules", {}) | rules} if c["type"] == "define_product" else c, at)
        for c, at in log
    ]
    expected = lots_traded(edited)
    expected.subtract(lots_traded(log))

    for each in await differences(log, rules=rules):
        totals.add(each)

    found = Counter({(t.product, t.participant, "buy"): t.bought for t in totals.fills()})
    found.update({(t.product, t.participant, "sell"): t.sold for t in totals.fills()})
    assert any(expected.values())
    assert found == expected
    assert await differences(log) == []


def answers(found):
    return [(type_of(a), a.id, a.was, a.would_be) for a in found if isinstance(a, AnswerDiffers)]


async def test_a_changed_setting_holds_through_an_amendment():
    amend = by_operator(
        "amend_product", rules={"review": "manual"}, operator="ANN", id="1", once=True
    )
    log = at_once([*opening(), amend, amend, *next_session(), *trade("20")])

    found = await differences(log, rules={"review": "auto"})

    assert [(each.was.verdict, each.would_be.verdict) for each in found] == [
        ("trade_flagged", "trade_adjusted")
    ]


async def test_an_entry_of_a_mass_quote_that_would_have_been_refused():
    unasked = opening(orders_need_rfq=False)[:-1]
    log = at_once([*unasked, quote("MM", ("13", "14"), ("14", "13"), id="m")])

    found = await differences(log, rules={"orders_need_rfq": True})

    assert answers(found) == [("entry_differs", "m", "accepted", "no_rfq")]


async def test_a_quote_that_would_have_kept_its_id_is_still_the_same_quote():
    shared = [quote("MM", ("13", "14"), id="m1"), order("A", "sell", 30, "14", id="a")]
    later = [by("A", "cancel_all"), quote("MM", ("13", "15")), order("T", "buy", 5, "15")]
    lmm = by_operator("set_lead_market_makers", shares={"MM": "0.5"})
    log = at_once([*opening(), lmm, *shared, order("T", "buy", 20, "14"), *later])

    found = await differences(log, shares={})

    assert [(each.order, each.was, each.would_be) for each in found] == [
        ("m1/1/sell", 10, 5),
        ("a", 10, 15),
    ]


async def test_a_shorter_hold_would_have_met_an_order_before_its_owner_fell_silent():
    silent = [order("A", "sell", 10, "13", id="a"), by("A", "cancel_after", timeout_ms=10_000)]

    found = await differences(
        at_once([*opening(), *silent, cross(10, "13")]), rules={"cross_hold_ms": 5000}
    )

    assert (found[0].side, found[0].was, found[0].would_be) == ("sell", 10, 0)
    assert [(each.order, each.was, each.would_be) for each in found[1:]] == [("a", 0, 10)]


async def test_a_report_whose_id_only_the_changed_exchange_has_used():
    second = order("B", "buy", 1, "1", id="x")
    report = by("B", "report_trade", trade=1, id="x", once=True)
    log = at_once(
        [*opening(max_open_orders=1), *trade("14"), order("B", "buy", 1, "1"), second, report]
    )

    assert answers(await differences(log, rules={"max_open_orders": 2})) == [
        ("answer_differs", "x", "too_many_orders", "accepted"),
        ("answer_differs", "x", "accepted", "duplicate_id"),
    ]
