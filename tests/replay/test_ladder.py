import pytest

from callmarket.errors import CallmarketError
from callmarket.replay.ladder import ladder
from tests.replay.logs import DAY, at_once, excerpt_of, that_day
from tests.wire_commands import by, by_operator, cross, opening, order


def book_at(clock, symbol="CALL"):
    return ladder(excerpt_of(DAY, product="NQ", until=that_day(clock)), symbol)


def queues(rungs):
    return [(rung.price, [(each.order, each.open) for each in rung.queue]) for rung in rungs]


async def test_the_book_just_before_a_trade_and_at_it():
    before, after = await book_at("14:00:09.999"), await book_at("14:00:10")

    assert queues(before.bids) == [("13", [("m2", 40), ("b2", 25)]), ("12.75", [("c2", 50)])]
    assert queues(before.offers) == [
        ("14", [("a1", 100), ("m1", 40), ("b1", 60), ("c1", 60)]),
        ("14.5", [("a2", 30)]),
    ]
    assert queues(after.offers)[0] == ("14", [("a1", 57), ("m1", 8), ("b1", 47), ("c1", 47)])
    assert (before.offers[0].lots, after.offers[0].lots) == (260, 159)


async def test_a_cross_is_held_outside_the_book_then_rests_in_it_then_goes():
    held, exposed, done = [await book_at(f"14:03:{second}") for second in (14, 15, 25)]

    assert [(each.cross, each.exposes_at) for each in held.held] == [("x1", that_day("14:03:15"))]
    assert held.bids[0].price == done.bids[0].price == "13"
    assert queues(exposed.bids)[0] == ("13.5", [("x1/buy", 20)])
    assert exposed.held == done.held == []


async def test_an_order_that_grows_goes_to_the_back_of_its_queue():
    bids = [order(name, "buy", 5, "13", id=name) for name in "AB"]
    log = at_once([*opening(), *bids, by("A", "replace_order", order="A", price="13", quantity=6)])

    found = await ladder(excerpt_of(log, product="NQ"), "CALL")

    assert queues(found.bids) == [("13", [("B", 5), ("A", 6)])]


async def test_the_close_leaves_nothing():
    commands = [order("A", "buy", 5, "13"), cross(10, "14"), by_operator("close_session")]

    found = await ladder(excerpt_of(at_once(opening() + commands), product="NQ"), "CALL")

    assert (found.is_open, found.bids, found.held) == (False, [], [])


@pytest.mark.parametrize(
    ("clock", "symbol", "cause"),
    [
        ("13:00:00", "CALL", "'NQ' is not defined at that time"),
        ("14:00:00", "NQ:C1", "no book for 'NQ:C1' at that time; it has CALL$"),
        ("15:00:00", "FUT", "no book for 'FUT' at that time; it has CALL, NQ:C1$"),
    ],
)
async def test_what_had_no_book_then_is_refused(clock, symbol, cause):
    with pytest.raises(CallmarketError, match=cause):
        await book_at(clock, symbol)
