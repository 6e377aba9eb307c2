"""Each command's fields and their types, for code that walks a record beside its definition."""

from functools import cache

from msgspec import inspect

from callmarket.messages.commands import Command


@cache
def command_shapes() -> dict[str, inspect.StructType]:
    """By `type`."""
    union = inspect.type_info(Command)
    assert isinstance(union, inspect.UnionType)
    return {str(each.tag): each for each in union.types if isinstance(each, inspect.StructType)}


def when_given(shape: inspect.Type) -> inspect.Type:
    """An optional field's type without its None."""
    return shape.types[0] if isinstance(shape, inspect.UnionType) else shape
