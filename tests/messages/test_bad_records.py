"""Any record gives one `rejected` that says what to change."""

import json

import pytest

from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import decode_command
from tests.market import open_market, play
from tests.messages.samples import SAMPLES

ORDER = json.dumps(SAMPLES["place_order"]).encode()


def changed(kind="place_order", **written):
    """A sample with some fields set to JSON text, which need not be valid."""
    fields = {name: json.dumps(value) for name, value in SAMPLES[kind].items()} | written
    pairs = [f"{json.dumps(name)}:{text}" for name, text in fields.items() if text is not None]
    return ("{" + ",".join(pairs) + "}").encode()


BAD_RECORDS = {
    "null": (None, "malformed", "the record is empty; send one JSON object"),
    "empty": (b"", "malformed", "the record is empty; send one JSON object"),
    "not UTF-8": (b'{"type":"\xff"}', "malformed", "byte 10 is not UTF-8"),
    "UTF-16": (ORDER.decode().encode("utf-16"), "malformed", "encode the record as UTF-8"),
    "byte order mark": (b"\xef\xbb\xbf" + ORDER, "malformed", "remove the byte order mark"),
    "cut short": (ORDER[:30], "malformed", "stops being JSON at character"),
    "two objects": (ORDER + ORDER, "malformed", "send one JSON object"),
    "a list": (b"[]", "malformed", "not an object"),
    "JSON null": (b"null", "malformed", "not an object"),
    "deep": (b"[" * 60_000, "malformed", "nested over 16 deep"),
    "deep field": (changed(price="[" * 9000 + "]" * 9000), "malformed", "nested over 16 deep"),
    "too long": (ORDER.ljust(MAX_COMMAND_BYTES + 1), "malformed", "at most 65536 bytes"),
    "far too long": (b"[" * 2_000_000, "malformed", "at most 65536 bytes"),
    "NUL in a name": (changed(id='"a\\u0000"'), "malformed", "id must be 1 to 64 printable"),
    "newline in a name": (changed(id='"a\\n"'), "malformed", "id must be 1 to 64 printable"),
    "NUL in text": (changed("cancel_trade", reason='"\\u0000"'), "malformed", "with no NUL"),
    "surrogate": (changed("cancel_trade", reason='"\\ud800"'), "malformed", "lone surrogate"),
    "huge price": (changed(price="1e999999999999"), "bad_price", "must be under 10^9"),
    "huge quantity": (changed(quantity="9" * 30), "bad_quantity", "from 1 to 1000000"),
    "vast quantity": (changed(quantity="9" * 50_000), "bad_quantity", "from 1 to 1000000"),
    "huge trade": (changed("report_trade", trade="9" * 30), "malformed", "a trade's number"),
    "NaN": (changed(price="NaN"), "malformed", "price must be a decimal number"),
    "infinity": (changed(quantity="Infinity"), "malformed", "a whole number, not Infinity"),
    "true": (changed(quantity="true"), "malformed", "quantity must be a whole number, not true"),
    "a fraction": (changed(quantity="1.5"), "malformed", "a whole number, not 1.5"),
    "no type": (changed(type=None), "malformed", "add the field type"),
    "misspelt type": (changed(type='"place-order"'), "malformed", "did you mean place_order?"),
    "missing fields": (changed(side=None, price=None), "malformed", "needs side and price"),
    "unknown field": (changed(qty="1"), "malformed", 'has no field "qty"; its fields are'),
    "a field named like a path": (changed(**{"x` - at `$.y": "1"}), "malformed", "has no field"),
    "one named like a real path": (changed(**{"x` - at `$.id": "1"}), "malformed", "has no field"),
    "wrong side": (changed(side='"BUY"'), "malformed", 'one of buy, sell, not "BUY"'),
    "no such day": (changed("open_session", trade_date='"2006-02-30"'), "malformed", "a date"),
    "empty indication": (
        changed("post_indication", bid=None, offer=None),
        "malformed",
        "give a bid, an offer or both",
    ),
    "bad leg": (
        changed("define_combination", options='[{"instrument":"CALL","ratio":"1"}]'),
        "malformed",
        'options[0].ratio must be a whole number, not "1"',
    ),
}


@pytest.mark.parametrize("name", BAD_RECORDS)
def test_a_bad_record_gives_one_rejection_that_says_what_to_change(name):
    record, reason, advice = BAD_RECORDS[name]
    market = open_market()
    [event] = play(market.exchange, record, 0)
    assert (event["type"], event["reason"]) == ("rejected", reason)
    assert advice in event["detail"]
    assert market.trade("10").fills == {"SELLER": 1}


def test_a_record_at_the_size_limit_is_read():
    assert decode_command(ORDER.ljust(MAX_COMMAND_BYTES)) == decode_command(ORDER)


def test_an_oversized_record_is_answered_to_its_sender():
    [event] = play(open_market().exchange, ORDER.ljust(MAX_COMMAND_BYTES + 1), 0)
    assert (event["product"], event["participant"], event["id"]) == ("GE", "A", "sample")


def test_a_record_on_the_wrong_partition_is_refused_without_touching_its_product():
    market = open_market()
    [event] = market.exchange.apply(decode_command(ORDER), 99, is_misplaced=True)
    assert (event.reason, event.seq, event.id) == ("wrong_partition", None, "sample")
    assert "key the record by product" in event.detail
    assert market.rfq()[0]["at"] == 0
