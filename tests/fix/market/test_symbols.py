"""Finding an order's product."""

from datetime import date

import pytest

from callmarket.fix.market.symbols import named_product
from callmarket.fix.refusal import Refused
from callmarket.fix.wire.message import Fields
from callmarket.messages import events
from tests.fix.market.floor import group, open_floor
from tests.wire_commands import opening


def reason(symbols, symbol, named=None):
    with pytest.raises(Refused) as refused:
        symbols.product_of(symbol, named)
    return refused.value.reason


def test_a_product_is_named_bare_or_in_a_group():
    assert named_product(Fields({336: "NQ"}, {})) == "NQ"
    assert named_product(Fields({}, {386: group(336, ["ES", "NQ"])})) == "ES"
    assert named_product(Fields({}, {386: []})) is None


def test_a_symbol_needs_its_product_once_a_second_lists_it():
    floor, _ = open_floor()
    symbols = floor.feed.symbols
    assert symbols.product_of("CALL", None) == "NQ"

    floor.send(*opening("ES"))

    assert reason(symbols, "CALL") == "ambiguous_symbol"
    assert symbols.products() == ["ES", "NQ"]


def test_a_named_product_is_left_to_the_matcher_unless_it_cannot_be_one():
    symbols = open_floor()[0].feed.symbols

    assert symbols.product_of("NONE", "GE") == "GE"
    assert reason(symbols, "CALL", "N Q") == reason(symbols, None) == "unknown_instrument"


def test_events_are_believed_before_the_publisher_has_caught_up():
    floor, screen = open_floor()
    symbols = floor.feed.symbols
    assert (symbols.product_of("CALL", None), reason(symbols, "NQ:C1")) == (
        "NQ",
        "unknown_instrument",
    )

    symbols.observe(events.CombinationDefined("NQ", 0, 9, "A", "c", "NQ:C1", (), (), True))
    symbols.observe(events.InstrumentExpired("NQ", 0, 10, "CALL"))
    symbols.observe(events.FutureListed("GE", 0, 2, "DEC", date(2010, 12, 1)))

    assert [symbols.product_of(each, None) for each in ("NQ:C1", "DEC")] == ["NQ", "GE"]
    assert reason(symbols, "CALL") == "unknown_instrument"
    assert screen.watch("NQ:C1") == ["35=W|262=v|55=NQ:C1|268=0|"]
