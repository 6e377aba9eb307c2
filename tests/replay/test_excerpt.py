import pytest

from callmarket.errors import CallmarketError
from callmarket.messages.events import Trade
from callmarket.replay.offline import OfflineExchange
from tests.replay.logs import DAY, at_once, excerpt_of, that_day
from tests.wire_commands import by_operator, opening, trade


async def trades_in(log, **part):
    steps = excerpt_of(log, **part).play(OfflineExchange())
    return [(m.product, m.trade) async for step in steps for m in step if isinstance(m, Trade)]


@pytest.mark.parametrize(
    ("until", "trades"),
    [("14:00:09.999", 0), ("14:00:10", 4), ("14:03:14.999", 8), ("14:03:15", 10), ("15:00:00", 11)],
)
async def test_until_includes_its_own_moment_and_the_deadlines_up_to_it(until, trades):
    assert len(await trades_in(DAY, product="NQ", until=that_day(until))) == trades


async def test_an_offset_is_included_and_fires_no_deadline():
    assert await trades_in(DAY, until_offset=20) == []
    assert len(await trades_in(DAY, until_offset=21)) == 4
    assert len(await trades_in(DAY, until_offset=len(DAY))) == 9


async def test_a_log_that_goes_on_leaves_its_deadlines_to_their_ticks():
    assert len(await trades_in(DAY, has_ended=False)) == 9
    assert len(await trades_in(DAY, has_ended=True)) == 12


async def test_a_clock_that_steps_back_does_not_bring_a_later_command_into_the_excerpt():
    log = [
        *at_once([*opening("NQ"), *opening("ES")]),
        *at_once(trade("14"), at=2000),
        *at_once([*trade("14"), *trade("14", product="ES")], at=500),
    ]

    assert await trades_in(log, until=1000) == [("ES", 1)]


@pytest.mark.parametrize(
    ("product", "cause"),
    [("nq", "no command for the product 'nq'"), ("", "1 to 64"), ("\udcff", "printable ASCII")],
)
async def test_a_product_that_is_not_there_is_refused(product, cause):
    with pytest.raises(CallmarketError, match=cause):
        await trades_in(DAY, product=product)


def with_a_mended_clock(stamped_ahead):
    year, tick = 365 * 86_400_000, by_operator("tick")
    ahead = [(tick, year)] * stamped_ahead
    return [
        *at_once(opening(), 10),
        *ahead,
        (by_operator("mend_clock"), 20),
        *at_once(trade("14"), 30),
    ]


async def times_of(log, until):
    return [each.at async for each in excerpt_of(log, product="NQ", until=until).entries()]


async def test_a_stamp_from_the_future_ends_an_excerpt_only_until_it_is_mended():
    assert (await times_of(with_a_mended_clock(1), until=15))[-1] == 10
    assert (await times_of(with_a_mended_clock(1), until=30))[-3:] == [20, 30, 30]
    with pytest.raises(CallmarketError, match="over 10,000 commands with stamps from the future"):
        await times_of(with_a_mended_clock(10_001), until=30)
