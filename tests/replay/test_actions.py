from callmarket.messages.wire import type_of
from callmarket.replay.actions import FairValueTotal, Wanted, actions
from tests.replay.logs import at_once, excerpt_of
from tests.wire_commands import by, by_operator, cross, opening, order, trade

DAY_MS = 86_400_000


async def listed(log, product=None, **wanted):
    return [each async for each in actions(excerpt_of(log, product=product), Wanted(**wanted))]


def by_ann(type, **fields):
    return by_operator(type, operator="ANN", **fields)


def value(instrument="CALL"):
    return by_ann("set_fair_value", instrument=instrument, value="1", delta="0")


async def test_each_command_has_its_outcome_and_a_review_is_the_outcome_of_a_request():
    desk = [
        by_ann("suspend", party="A"),
        by_ann("delist", instrument="NONE"),
        by_ann("review_trade", trade=1, value="1", delta="0"),
        by_ann("cancel_trade", trade=9, reason="wrong"),
        by_ann("halt", instrumnet="CALL"),
        by_ann("halt", product="ES"),
    ]

    found = await listed(
        at_once([*opening(), *trade("14"), order("A", "buy", 1, "1"), *desk]), operator="ANN"
    )

    assert [(each.command, each.outcome, type_of(each.answer)) for each in found] == [
        ("suspend", "applied", "participant_suspended"),
        ("delist", "refused", "rejected"),
        ("review_trade", "applied", "trade_adjusted"),
        ("cancel_trade", "refused", "review_refused"),
        ("halt", "refused", "rejected"),
        ("halt", "refused", "rejected"),
    ]
    assert (found[0].terms, found[0].orders_cancelled) == ({"party": "A"}, 1)


async def test_the_matchers_ticks_and_what_participants_sent_are_left_out():
    noise = [by_operator("tick"), by("A", "place_order"), {"type": "nonsense"}]

    found = await listed(at_once([*noise, by_operator("open_session")]))

    assert [(each.command, each.answer.reason) for each in found] == [("open_session", "malformed")]


async def test_what_a_deadline_cancelled_is_not_put_down_to_the_next_command():
    silent = [cross(5, "14"), order("A", "buy", 1, "1"), by("A", "cancel_after", timeout_ms=5)]

    [action] = await listed(
        [*at_once([*opening(), *silent]), (by_ann("resume"), 9)], operator="ANN"
    )

    assert (action.at, action.orders_cancelled) == (9, 0)


async def test_a_day_and_a_product_may_be_chosen():
    log = [
        (by_ann("halt", product=name), at)
        for at in (DAY_MS - 1, DAY_MS, 2 * DAY_MS)
        for name in "XY"
    ]

    found = await listed(log, product="Y", day=DAY_MS)

    assert [(each.product, each.at) for each in found] == [("Y", DAY_MS)]


async def test_fair_values_are_summed_by_day_unless_refused_or_listed_or_hidden():
    log = [*at_once(opening()), (value(), 1), (value("NONE"), 2), (value(), 3), (value(), DAY_MS)]

    refused, *totals = await listed(log, operator="ANN")

    assert refused.answer.reason == "unknown_instrument"
    assert totals == [
        FairValueTotal("NQ", "ANN", 1, 3, 2),
        FairValueTotal("NQ", "ANN", DAY_MS, DAY_MS, 1),
    ]
    each = await listed(log, operator="ANN", fair_values="each")
    assert [action.at for action in each] == [1, 2, 3, DAY_MS]
    assert await listed(log, operator="ANN", fair_values="hidden") == []
