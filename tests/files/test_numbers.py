import pytest

from callmarket.files.numbers import (
    AmbiguousNumber,
    Notation,
    groups_thousands,
    marks_shown,
    read_number,
)
from callmarket.messages.decimals import format_decimal


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("94.765", "94.765"),
        ("1 6/8", "1.75"),
        ("1-6/8", "1.75"),
        ("-1 6/8", "-1.75"),
        ("10/64", "0.15625"),
        ("1¾", "1.75"),
        (".5", "0.5"),
        ("+2.", "2"),
        ("−3", "-3"),
        ("1,5", "1.5"),
        ("0,125", "0.125"),
        ("1,250.50", "1250.5"),
        ("1.250,50", "1250.5"),
        ("1\N{NO-BREAK SPACE}250,5", "1250.5"),
        ("1,250,000", "1250000"),
        ("$13.50", "13.5"),
        ("2.5E-3", "0.0025"),
    ],
)
def test_number_is_read_exactly(written, meant):
    assert format_decimal(read_number(written)) == meant


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("1,250", "ambiguous: write 1250 or 1.2500"),
        ("1'16", "eighths, 32nds or 64ths"),
        ("1-16", "eighths, 32nds or 64ths"),
        ("1/3", "not exact"),
        ("1/0", "proper fraction"),
        ("1 9/8", "proper fraction"),
        ("1,2,3", "must be a number"),
        ("inf", "must be a number"),
        ("", "must be a number"),
        ("1e999999999", "under 10"),
        ("0.1234567891", "9 decimal places"),
        ("9" * 65, "at most 64 characters"),
    ],
)
def test_refusal_names_the_cause(written, cause):
    with pytest.raises(ValueError, match=cause):
        read_number(written)


def test_only_the_users_word_makes_a_mark_a_thousands_separator():
    assert format_decimal(read_number("1,250", Notation(","))) == "1.25"
    assert format_decimal(read_number("1,250", Notation(".", is_stated=True))) == "1250"
    with pytest.raises(AmbiguousNumber):
        read_number("1.250", Notation(","))


def test_only_numbers_that_read_one_way_show_the_mark():
    assert marks_shown(["1,250", "99", "1.300"]) == set()
    assert marks_shown(["1,250", "0,5", "1.300,25"]) == {","}
    assert marks_shown(["1.250", "1.000.000"]) == {","}


def test_computed_input_is_rounded_but_still_bounded():
    assert format_decimal(read_number("0.183456789612345", rounded=True)) == "0.18345679"
    assert read_number("1e-99999999", rounded=True) == 0
    with pytest.raises(ValueError, match="under 10"):
        read_number("1e99999999999999999999", rounded=True)


@pytest.mark.parametrize(
    ("written", "ticks_per_point", "meant"),
    [
        ("123-4", 8, "123.5"),
        ("123'4", 8, "123.5"),
        ("'16", 64, "0.25"),
        ("110-16+", 32, "110.515625"),
        ("110'162", 32, "110.5078125"),
        ("0'015", 64, "0.0234375"),
    ],
)
def test_ticks_are_read_once_their_size_is_known(written, ticks_per_point, meant):
    assert format_decimal(read_number(written, Notation(ticks_per_point=ticks_per_point))) == meant


def test_too_many_ticks_are_refused():
    with pytest.raises(ValueError, match="not a price in ticks of 1/32"):
        read_number("1-40", Notation(ticks_per_point=32))


def test_lakhs_are_read():
    assert format_decimal(read_number("1,17,189.50")) == "117189.5"


def test_column_shows_thousands_only_if_it_groups_them_all():
    assert groups_thousands(["950", "1,000", "1,250.5"], ".")
    assert not groups_thousands(["1,250", "1300"], ".")
    assert not groups_thousands(["1,250", "1.3"], ".")
