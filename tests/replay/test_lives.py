import pytest

from callmarket.errors import CallmarketError
from callmarket.messages.wire import type_of
from callmarket.replay.lives.life import life
from tests.replay.logs import at_once, excerpt_of, next_session, quote
from tests.wire_commands import by, by_operator, cross, opening, order


async def steps_of(participant, id, *commands):
    """Those after the first session's opening."""
    excerpt = excerpt_of(at_once([*opening(), *commands]), product="NQ")
    return [each async for each in life(excerpt, participant, id)][1:]


def told(steps):
    return [each.reason if type_of(each) == "refusal" else type_of(each) for each in steps]


def ends(steps):
    summaries = [each for each in steps if type_of(each) == "order_summary"]
    return [(each.order, each.filled, each.state, each.cause) for each in summaries]


async def test_an_order_from_its_entry_to_its_end_and_its_trades_last_review():
    steps = await steps_of(
        "A",
        "a",
        order("A", "sell", 10, "20", id="a"),
        order("B", "buy", 3, "20", id="a"),
        by("A", "replace_order", order="a", price="20.01", quantity=8),
        by("A", "replace_order", order="a", price="20", quantity=8),
        order("A", "sell", 1, "30", id="a"),
        by_operator("suspend", party="A", operator="ANN"),
        by("A", "cancel_order", order="a"),
        by_operator("cancel_trade", trade=1, reason="an error"),
    )

    assert told(steps) == [
        *("order_accepted", "trade", "trade_adjusted", "bad_price", "order_replaced"),
        *("duplicate_id", "order_cancelled", "participant_suspended", "unknown_order"),
        *("trade_cancelled", "order_summary"),
    ]
    assert ends(steps) == [("a", 3, "cancelled", "suspended")]


async def test_an_id_has_a_life_in_each_session_that_used_it():
    again = order("A", "sell", 10, "20", id="a")

    steps = await steps_of("A", "a", again, *next_session(), *next_session("2010-07-21"), again)

    assert told(steps) == [
        *("order_accepted", "order_cancelled", "session_closed", "order_summary"),
        *("session_opened", "order_accepted", "order_summary"),
    ]
    assert ends(steps) == [("a", 0, "cancelled", "session_closed"), ("a", 0, "open", None)]
    assert str(steps[-1].trade_date) == "2010-07-21"


@pytest.mark.parametrize(("id", "legs"), [("x", ["x/buy", "x/sell"]), ("x/sell", ["x/sell"])])
async def test_a_cross_has_both_legs_and_a_leg_has_its_cross(id, legs):
    pull = by("BROKER", "cancel_order", order="x/sell")

    steps = await steps_of("BROKER", id, cross(0, "14", id="x"), cross(1, "14", id="x"), pull)

    assert told(steps)[: -len(legs)] == [
        *("bad_quantity", "cross_entered", "cross_in_progress", "cross_exposed"),
        *("trade", "trade_stands", "cross_completed"),
    ]
    assert ends(steps) == [(leg, 1, "filled", None) for leg in legs]


async def test_a_quote_is_moved_by_later_mass_quotes_until_an_entry_is_refused():
    later = [
        quote("MM", ("12", "14")),
        quote("MM", ("1", "1"), terminal="T2"),
        quote("MM", ("9", "9")),
    ]

    steps = await steps_of("MM", "m/1/buy", quote("MM", ("13", "14"), id="m"), *later)

    assert told(steps)[:-1] == ["order_accepted", "order_replaced", "order_cancelled", "bad_price"]
    assert ends(steps) == [("m/1/buy", 0, "cancelled", "refused")]


@pytest.mark.parametrize("id", ["m", "m/2", "m/2/sell"])
async def test_a_refused_entry_is_found_by_the_id_that_it_would_have_had(id):
    steps = await steps_of("MM", id, quote("MM", ("13", "14"), ("14", "13"), id="m"))

    [refusal] = [each for each in steps if type_of(each) == "refusal"]
    assert (refusal.reason, refusal.entry, refusal.terms["bid"]) == ("bad_price", 2, "14")


async def test_of_two_entries_for_one_instrument_the_refused_one_is_named():
    mixed = quote("MM", ("12", "14"), ("14", "13"), id="m")

    [refusal] = await steps_of("MM", "m/2", quote("MM", ("13", "14")), mixed)

    assert (refusal.entry, refusal.terms["bid"]) == (2, "14")


@pytest.mark.parametrize(
    ("guard", "alarm", "cause"),
    [
        (
            by("MM", "set_quote_protection", window_ms=9, fills=1),
            "protection_tripped",
            "protection",
        ),
        (by("MM", "cancel_after", timeout_ms=9), "timeout_expired", "timeout"),
    ],
)
async def test_what_set_off_a_cancellation_comes_before_it(guard, alarm, cause):
    quoted = quote("MM", ("13", "14"), id="m")

    steps = await steps_of("MM", "m/1/buy", guard, quoted, order("T", "buy", 1, "14"))

    assert told(steps) == ["order_accepted", alarm, "order_cancelled", "order_summary"]
    assert ends(steps) == [("m/1/buy", 0, "cancelled", cause)]


async def test_a_malformed_order_and_a_malformed_change_are_found():
    garbled = [order("A", "up", 1, "1", id="a"), by("A", "replace_order", order="a", price=[])]

    steps = await steps_of("A", "a", *garbled)

    assert [(each.command, each.reason) for each in steps] == [
        ("place_order", "malformed"),
        ("replace_order", "malformed"),
    ]


@pytest.mark.parametrize(
    ("participant", "id", "advice"),
    [
        ("a", "a", "that participant has sent nothing"),
        ("A", "b", "give the id of its place_order"),
        ("A", "c", "c is the id of a cancel_order, so try a"),
    ],
)
async def test_an_unknown_id_is_refused_with_what_to_try(participant, id, advice):
    sent = [order("A", "buy", 1, "1", id="a"), by("A", "cancel_order", order="a", id="c")]

    with pytest.raises(CallmarketError, match=advice):
        await steps_of(participant, id, *sent)
