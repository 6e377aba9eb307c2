"""Compiled code remembers where a class keeps a field, and must still read what Python would."""

import gc

import pytest

from callmarket.messages.sequence import SequenceCheck


def product_of(message):
    """As compiled code reads it: often enough to have remembered its place."""
    seen = set()
    for _ in range(3):
        check = SequenceCheck("events")
        check.check_all([message])
        seen |= set(check.last)
    [product] = seen
    return product


def slotted(*names, **attributes):
    message = type("Message", (), {"__slots__": names, "seq": 1, **attributes})()
    for name in names:
        setattr(message, name, f"in {name}")
    return message


def test_a_change_of_the_field_or_of_its_class_is_seen():
    message = slotted("product")
    assert product_of(message) == "in product"

    message.product = "changed"
    assert product_of(message) == "changed"

    type(message).product = property(lambda _: "computed")
    assert product_of(message) == "computed"


def test_a_change_of_a_base_class_is_seen():
    base = type(slotted("product"))
    message = type("Derived", (base,), {})()
    message.product = "own"
    assert product_of(message) == "own"

    base.__getattribute__ = lambda _, name: 1 if name == "seq" else "intercepted"
    assert product_of(message) == "intercepted"


def test_an_empty_slot_is_an_error():
    message = slotted("product")
    product_of(message)
    del message.product

    with pytest.raises(AttributeError, match="product"):
        product_of(message)


def test_a_slot_that_is_borrowed_from_another_class_is_refused():
    message = slotted("a", "b", product=type(slotted("a", "product")).product)

    for _ in range(3):
        with pytest.raises(TypeError, match="descriptor"):
            product_of(message)


def test_classes_that_come_and_go_are_not_confused():
    for number in range(5000):
        assert product_of(slotted(*"abc"[: number % 4], "product")) == "in product"
        if number % 500 == 0:
            gc.collect()
