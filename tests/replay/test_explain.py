import re
from collections import Counter
from fractions import Fraction
from random import Random

import pytest

from callmarket.errors import CallmarketError
from callmarket.messages.events import Trade
from callmarket.messages.wire import type_of
from callmarket.replay.explain.explainer import explain
from tests.effort import seeds
from tests.model.traffic import random_log
from tests.replay.logs import DAY, at_once, excerpt_of, messages_of, next_session, quote
from tests.wire_commands import by, by_operator, cross, opening, order, trade


def explained(product, number, log=DAY):
    return explain(excerpt_of(log, product=product), number)


def lines(working):
    return [(each.step, each.subject, each.arithmetic, each.result) for each in working]


async def test_each_allocation_step_shows_its_arithmetic_on_the_level_as_it_stood():
    found = await explained("NQ", 2)

    assert [(each.order, each.open, each.trade) for each in found.level.queue] == [
        ("a1", 100, 1),
        ("m1", 40, 2),
        ("b1", 60, 3),
        ("c1", 60, 4),
    ]
    assert lines(found.lots) == [
        ("lmm", "LMM", "101 × 0.3 = 30.3", "30"),
        ("top", "A a1", "101 × 0.25 = 25.25", "25"),
        ("pro_rata", "A a1", "46 × 75/205 = 16.82…", "16"),
        ("pro_rata", "LMM m1", "46 × 10/205 = 2.24…", "2"),
        ("pro_rata", "B b1", "46 × 60/205 = 13.46…", "13"),
        ("pro_rata", "C c1", "46 × 60/205 = 13.46…", "13"),
        ("residual", "A a1", "2 left, for the largest order (75)", "2"),
    ]


async def test_a_sweep_meets_its_second_level_with_what_it_had_left():
    offers = [order(name, "sell", 10, price) for name, price in ("A4", "B5", "C5")]

    found = await explained("NQ", 2, at_once([*opening(), *offers, order("T", "buy", 13, "5")]))

    assert (found.level.price, found.level.quantity) == ("5", 3)
    assert lines(found.lots)[-2:] == [
        ("residual", "2 orders", "1 left / 2 largest orders (10) = 0.5", "0"),
        ("time", f"B {offers[1]['id']}", "1 left, for the oldest order with room", "1"),
    ]


async def test_futures_are_rounded_for_the_whole_order_and_then_shared_out():
    assert [line[1:] for line in lines((await explained("NQ", 8)).futures)] == [
        ("the whole order", "60 × 0.45 = 27, rounded half up", "-27"),
        ("trade 5", "20 × 0.45 = 9", "-9"),
        ("trade 6", "15 × 0.45 = 6.75, up: largest fractions first", "-7"),
        ("trade 7", "15 × 0.45 = 6.75, up: largest fractions first", "-7"),
        ("trade 8", "10 × 0.45 = 4.5, down", "-4"),
    ]


async def test_each_step_of_a_cross():
    steps = [(await explained("NQ", number)).lots[0] for number in (9, 10, 11)]

    assert [(each.arithmetic, each.result) for each in steps] == [
        ("min(bid 100, offer 100) × 0.5 = 50", "50"),
        ("min(bid 50, offer 50) × 0.6 = 30", "30"),
        ("min(bid 20, offer 20)", "20"),
    ]


async def test_the_no_bust_working_leads_to_the_adjusted_price():
    [(review, working)] = (await explained("ZW", 1)).reviews

    assert review.price == "1.125"
    assert [(each.step, each.result) for each in working] == [
        ("delta risk", "0.3"),
        ("premium risk", "0.075"),
        ("minimum", "1"),
        ("allowance", "1"),
        ("offer", "0.875"),
        ("range", "0.175"),
        ("upper", "1.125"),
        ("bid", "0"),
        ("lower", "0"),
    ]


async def test_later_reviews_follow_each_under_the_rule_of_its_time():
    later = [
        by("B", "report_trade", trade=1),
        by_operator("set_no_bust", no_bust={"row": "static", "width": "20", "cap": "1"}),
        by_operator("review_trade", trade=1, value="13.5", delta="0.28"),
        by_operator("cancel_trade", trade=2, reason="another trade"),
    ]

    found = await explained("NQ", 1, at_once([*opening(), *trade("20"), *trade("14"), *later]))

    assert [
        (type_of(review), [w.arithmetic for w in sums[:1]]) for review, sums in found.reviews
    ] == [
        ("trade_adjusted", ["0.28 × 12"]),
        ("trade_reported", []),
        ("trade_stands", ["the static width"]),
    ]


@pytest.mark.parametrize("number", [0, -1, 12, 10**30])
async def test_an_unknown_trade_is_refused_with_those_that_exist(number):
    with pytest.raises(CallmarketError, match=f"NQ has no trade {number}; its trades are 1 to 11"):
        await explained("NQ", number)


def assert_lots_follow_from_their_sums(line):
    if shown := re.search(r"= ([\d.]+)…?(?:; it has only (\d+))?$", line.arithmetic):
        assert int(line.result) == int(shown[2] or Fraction(shown[1])), line


def assert_limit_is_rounded_its_stated_way(line):
    if shown := re.search(r"= (-?[\d.]+), rounded (up|down)$", line.arithmetic):
        moved = Fraction(line.result) - Fraction(shown[1])
        assert 0 <= (moved if shown[2] == "up" else -moved) < 1, line


@pytest.mark.parametrize("seed", seeds(3))
async def test_the_sums_shown_give_the_exchanges_results_on_a_random_day(seed):
    log = random_log(seed, 200)
    trades = messages_of(log, Trade)
    assert len(trades) > 20

    for made in Random(seed).sample(trades, 20):
        found = await explained(made.product, made.trade, log)

        assert found.trade == made
        for line in found.lots:
            assert_lots_follow_from_their_sums(line)
        for _, working in found.reviews:
            for line in working:
                assert_limit_is_rounded_its_stated_way(line)
        if found.level is not None:
            given = sum((Counter(each.allocation) for each in found.level.queue), Counter())
            shown = sum((Counter({each.step: int(each.result)}) for each in found.lots), Counter())
            assert shown == given
            on_offer = sum(each.open for each in found.level.queue)
            assert given.total() == min(found.level.quantity, on_offer)


async def test_a_sweep_shows_the_level_without_what_self_match_prevention_cancelled():
    offers = [order(name, "sell", 10, price, id=name) for name, price in ("A4", "T5", "B5")]
    sweep = order("T", "buy", 14, "5", self_match="cancel_resting")

    found = await explained("NQ", 2, at_once([*opening(), *offers, sweep]))

    assert [(each.order, each.quantity) for each in found.self_matches] == [("T", 10)]
    assert (found.level.quantity, [each.order for each in found.level.queue]) == (4, ["B"])


async def test_each_order_of_a_mass_quote_meets_the_book_as_the_one_before_left_it():
    twice = quote("MM", ("14", "20"), ("14", "20"), id="m")

    found = await explained("NQ", 2, at_once([*opening(), order("A", "sell", 15, "14"), twice]))

    assert (found.level.order, found.level.queue[0].open) == ("m/2/buy", 5)


async def test_the_rules_and_ticks_are_those_in_force_at_the_trade():
    amend = by_operator(
        "amend_product", rules={"cross_priority_share": "0.2"}, ticks=[{"tick": "1"}]
    )
    today = at_once([*opening(), amend, cross(100, "14")])
    log = today + at_once([*next_session(), cross(100, "14")], at=30_000)

    shown = [await explained("NQ", number, log) for number in (1, 4)]

    assert [each.lots[0].arithmetic[-10:] for each in shown] == ["× 0.5 = 50", "× 0.2 = 20"]
    assert [each.reviews[0][1][3].arithmetic for each in shown] == [
        "the greatest, rounded up to the 0.25 tick",
        "the greatest, rounded up to the 1 tick",
    ]


async def test_leg_prices_start_from_the_values_at_the_trade_even_after_a_delisting():
    put = {"future": "FUT", "right": "put", "strike": "1780", "expiry": "2010-09-17"}
    legs = [{"instrument": "CALL", "ratio": 2}, {"instrument": "PUT", "ratio": -1}]
    log = [
        *opening(orders_need_rfq=False),
        by_operator("list_option", symbol="PUT", **put),
        by("B", "define_combination", options=legs),
        *trade("27.1", 3, instrument="NQ:C1"),
        by_operator("delist", instrument="CALL"),
        by_operator("review_trade", trade=1, value="27", delta="0.5"),
    ]

    [(_, first), (_, later)] = (await explained("NQ", 1, at_once(log))).reviews

    assert lines(first) == [
        ("start", "CALL", "fair value 13.5, rounded half up to the 0.05 tick", "13.5"),
        ("start", "PUT", "no fair value, so one tick", "0.05"),
        ("sum", "one lot", "2 × 13.5 − 1 × 0.05", "26.95"),
        (
            "difference",
            "one lot",
            "premium 27.1 − 26.95: 3 × 0.05, dealt in turn to 3 a lot",
            "0.15",
        ),
        ("price", "buys 3 CALL", "13.5 + 1 × 0.05", "13.55"),
        ("price", "buys 3 CALL", "13.5 + 2 × 0.05", "13.6"),
        ("price", "sells 3 PUT", "0.05 + 0 × 0.05", "0.05"),
    ]
    assert [each for each in later if each.part == "legs"] == first
