"""A record is read by its edition, and the first edition reads it as 0.1.0 did."""

import json

import pytest

from callmarket.messages.commands import MendClock, PlaceOrder, StartEdition, Unreadable
from callmarket.messages.shapes import edition_of
from callmarket.messages.wire import decode_command, decode_marker, encode
from tests.messages.samples import FIRST_SAMPLES, SAMPLES

ORDER = encode(FIRST_SAMPLES["place_order"])
REPEATS = {
    "quantity": ORDER[:-1] + b',"quantity":1000}',
    "price": ORDER[:-1] + b',"price":11.5}',
    "side": ORDER[:-1] + b', "s\\u0069de" : "buy"}',
    "at": ORDER[:-1] + b',"at":1,"at":1}',
    "type": ORDER[:-1] + b',"type":"place_order"}',
    "A": encode(FIRST_SAMPLES["set_lead_market_makers"]).replace(b'"A":', b'"A":"0.1","A":'),
    "ratio": encode(FIRST_SAMPLES["define_combination"]).replace(
        b'"ratio":', b'"ratio":2,"ratio":'
    ),
    "id": encode(FIRST_SAMPLES["close_session"])[:-1] + b',"id":"other"}',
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

    assert decode_command(record) == MendClock(product="GE", id="sample", operator="OP")
    refusal = decode_command(record, 1)
    assert refusal.detail.startswith(
        'type "mend_clock" is not a command; use one of define_product'
    )
    assert refusal.detail.endswith("request_cross, report_trade")
    assert (edition_of(decode_command(record)), edition_of(decode_command(ORDER))) == (2, 1)


NEWER_FIELDS = [
    (kind, name)
    for kind, first in FIRST_SAMPLES.items()
    for name in SAMPLES[kind]
    if name not in first
]


@pytest.mark.parametrize(("kind", "name"), NEWER_FIELDS)
def test_the_first_edition_has_no_newer_field_not_even_at_its_default(kind, name):
    assert edition_of(decode_command(encode(FIRST_SAMPLES[kind]), 1)) == 1
    for value in (SAMPLES[kind][name], None):
        refusal = decode_command(encode(FIRST_SAMPLES[kind] | {name: value}), 1)
        assert refusal.detail.startswith(f'{kind} has no field "{name}"; its fields are ')
        assert name not in refusal.detail.partition(";")[2]
        assert refusal.operator is None


@pytest.mark.parametrize("kind", sorted(SAMPLES.keys() - FIRST_SAMPLES.keys()))
def test_the_first_edition_has_no_newer_command(kind):
    assert decode_command(encode(SAMPLES[kind]), 1).detail.startswith(f'type "{kind}" is not a')


def test_a_newer_field_makes_a_command_need_the_second_edition():
    assert edition_of(decode_command(encode(FIRST_SAMPLES["place_order"] | {"once": True}))) == 2


def test_a_marker_is_no_command_and_no_command_is_a_marker():
    marker = b'{"type": "start_edition", "edition": 2}'

    assert decode_marker(marker) == StartEdition(edition=2)
    assert "`callmarket upgrade` writes" in decode_command(marker).detail
    for other in (ORDER, b'{"edition": 2}', marker[:-1] + b', "product": "GE"}', b"[", None):
        assert decode_marker(other) is None
    assert isinstance(decode_command(ORDER), PlaceOrder)
