"""Each command's fields and their types, for code that walks a record beside its definition."""

from collections.abc import Iterator
from functools import cache

from msgspec import inspect
from msgspec.structs import replace

from callmarket.messages.commands import Command
from callmarket.messages.editions import EARLIER, FIRST, NEWEST
from callmarket.messages.values import DecimalText

DECIMAL = inspect.type_info(DecimalText)


@cache
def command_shapes(edition: int = NEWEST) -> dict[str, inspect.StructType]:
    """By `type`."""
    union = inspect.type_info(Command)
    assert isinstance(union, inspect.UnionType)
    shapes = {str(each.tag): each for each in union.types if isinstance(each, inspect.StructType)}
    if edition == NEWEST:
        return shapes
    return {
        name: replace(
            shapes[name], fields=tuple(f for f in shapes[name].fields if f.name in fields.split())
        )
        for name, fields in EARLIER[edition].items()
    }


def edition_of(command: Command) -> int:
    """The first edition that has this command, with the fields that it uses."""
    for edition in range(FIRST, NEWEST):
        later = _later_fields(edition).get(type(command))
        if later is not None and (
            not later or all(getattr(command, each.name) == each.default for each in later)
        ):
            return edition
    return NEWEST


def when_given(shape: inspect.Type) -> inspect.Type:
    """An optional field's type without its None."""
    return shape.types[0] if isinstance(shape, inspect.UnionType) else shape


def decimal_fields(shape: inspect.Type) -> Iterator[str]:
    """The names of the fields that hold a decimal, at any depth."""
    shape = when_given(shape)
    if isinstance(shape, inspect.VarTupleType):
        yield from decimal_fields(shape.item_type)
    elif isinstance(shape, inspect.StructType):
        for field in shape.fields:
            if when_given(field.type) == DECIMAL:
                yield field.name
            yield from decimal_fields(field.type)


@cache
def _later_fields(edition: int) -> dict[type, list[inspect.Field]]:
    """For each command of an edition, the fields that it has gained since."""
    return {
        then.cls: [each for each in command_shapes()[name].fields if each not in then.fields]
        for name, then in command_shapes(edition).items()
    }
