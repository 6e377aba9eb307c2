"""A record is read by its edition, and the first edition reads it as 0.1.0 did."""

import json

import pytest

from callmarket.messages import decoding, editions, shapes
from callmarket.messages.commands import (
    MendClock,
    PlaceOrder,
    RequestQuote,
    StartEdition,
    Unreadable,
)
from callmarket.messages.shapes import edition_of
from callmarket.messages.wire import decode_command, decode_marker, encode
from tests.messages.samples import SAMPLES

ORDER = encode(SAMPLES["place_order"])
REPEATS = {
    "quantity": ORDER[:-1] + b',"quantity":1000}',
    "price": ORDER[:-1] + b',"price":11.5}',
    "side": ORDER[:-1] + b', "s\\u0069de" : "buy"}',
    "at": ORDER[:-1] + b',"at":1,"at":1}',
    "type": ORDER[:-1] + b',"type":"place_order"}',
    "A": encode(SAMPLES["set_lead_market_makers"]).replace(b'"A":', b'"A":"0.1","A":'),
    "ratio": encode(SAMPLES["define_combination"]).replace(b'"ratio":', b'"ratio":2,"ratio":'),
    "id": encode(SAMPLES["close_session"])[:-1] + b',"id":"other"}',
}


@pytest.mark.parametrize("name", REPEATS)
def test_a_name_that_is_given_twice_is_refused_from_the_second_edition_on(name):
    refusal = decode_command(REPEATS[name])

    assert (refusal.detail, refusal.product) == (f'"{name}" is given twice; remove one', "GE")
    assert not isinstance(decode_command(REPEATS[name], 1), Unreadable)


def test_the_first_edition_takes_the_last_value():
    assert decode_command(REPEATS["quantity"], 1).quantity == 1000


@pytest.mark.parametrize("kind", SAMPLES)
def test_commas_and_spaces_in_a_good_command_are_no_repeat(kind):
    record = json.dumps(SAMPLES[kind] | {"id": 'a,"id":b', "at": 5}, indent=1).encode()
    assert decode_command(record).id == 'a,"id":b'


def test_a_newer_command_is_refused_in_the_words_of_the_first_release():
    record = encode(SAMPLES["mend_clock"])

    assert decode_command(record) == MendClock(product="GE", id="sample")
    refusal = decode_command(record, 1)
    assert refusal.detail.startswith(
        'type "mend_clock" is not a command; use one of define_product'
    )
    assert refusal.detail.endswith("request_cross, report_trade")
    assert (edition_of(decode_command(record)), edition_of(decode_command(ORDER))) == (2, 1)


@pytest.fixture
def rfqs_once_had_no_side(monkeypatch):
    """No edition has yet added a field."""

    def forget():
        shapes.command_shapes.cache_clear()
        shapes._later_fields.cache_clear()

    monkeypatch.setitem(editions.EARLIER[1], "request_quote", "product participant id instrument")
    monkeypatch.setitem(
        decoding._NAMES[1], RequestQuote, {"type", "product", "participant", "id", "instrument"}
    )
    forget()
    yield
    monkeypatch.undo()
    forget()


@pytest.mark.parametrize("side", ["buy", None])
@pytest.mark.usefixtures("rfqs_once_had_no_side")
def test_a_newer_field_is_refused_even_with_its_default(side):
    plain = {k: v for k, v in SAMPLES["request_quote"].items() if k not in ("side", "quantity")}

    assert decode_command(encode(plain | {"side": side}), 1).detail == (
        'request_quote has no field "side"; its fields are product, participant, id, instrument'
    )
    assert edition_of(decode_command(encode(plain), 1)) == 1
    assert edition_of(decode_command(encode(plain | {"side": "buy"}))) == 2


def test_a_marker_is_no_command_and_no_command_is_a_marker():
    marker = b'{"type": "start_edition", "edition": 2}'

    assert decode_marker(marker) == StartEdition(edition=2)
    assert "`callmarket upgrade` writes" in decode_command(marker).detail
    for other in (ORDER, b'{"edition": 2}', marker[:-1] + b', "product": "GE"}', b"[", None):
        assert decode_marker(other) is None
    assert isinstance(decode_command(ORDER), PlaceOrder)
