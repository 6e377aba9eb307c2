import json
import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec import inspect

from callmarket.messages.commands import Command
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.diagnosis import DECIMAL_FIELDS
from callmarket.messages.values import DecimalText
from callmarket.messages.wire import decode_command
from tests.messages.samples import SAMPLES


def leaves(kind, name=None):
    """Each field's name and type, at any depth. Dicts are left whole."""
    if isinstance(kind, inspect.UnionType):
        return [leaf for each in kind.types for leaf in leaves(each, name)]
    if isinstance(kind, inspect.StructType):
        return [leaf for field in kind.fields for leaf in leaves(field.type, field.name)]
    if isinstance(kind, inspect.VarTupleType):
        return leaves(kind.item_type, name)
    return [] if isinstance(kind, inspect.NoneType) else [(name, kind)]


def test_decimal_fields_names_every_decimal_field_and_no_other():
    found, decimal = leaves(inspect.type_info(Command)), inspect.type_info(DecimalText)
    assert {name for name, kind in found if kind == decimal} == DECIMAL_FIELDS
    assert not {name for name, kind in found if kind != decimal} & DECIMAL_FIELDS
    assert {name for name, kind in found if isinstance(kind, inspect.DictType)} == {"shares"}


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_json_number_means_what_its_string_does(kind):
    record = json.dumps(SAMPLES[kind]).encode()
    with_numbers = re.sub(rb'"(-?[0-9.]+)"', rb"\1", record)
    assert decode_command(with_numbers) == decode_command(record)


def test_a_json_number_never_becomes_a_float():
    record = json.dumps(SAMPLES["place_order"]).replace('"10"', "999999999.000000001")
    assert decode_command(record.encode()).price == "999999999.000000001"


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.from_regex(r"-?[0-9]{1,11}(\.[0-9]{1,11})?([eE][-+]?[01]?[0-9])?", fullmatch=True))
def test_a_decimal_is_read_exactly_or_refused(text):
    billionths = Fraction(text) * ONE
    if billionths.denominator == 1 and abs(billionths) < ONE * ONE:
        assert parse_decimal(text) == billionths
        assert Fraction(format_decimal(parse_decimal(text))) == Fraction(text)
    else:
        with pytest.raises(ValueError, match="must"):
            parse_decimal(text)


@pytest.mark.parametrize(
    ("text", "spelling"), [("-0.0", "0"), ("0100.500", "100.5"), ("1E2", "100"), ("-5e-1", "-0.5")]
)
def test_a_decimal_has_one_spelling(text, spelling):
    assert format_decimal(parse_decimal(text)) == spelling
