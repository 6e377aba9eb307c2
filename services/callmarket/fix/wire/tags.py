"""Each tag's name, and the values that it may have."""

import re
from typing import Final

from callmarket.fix.wire import tag_table
from callmarket.fix.wire.faults import BAD_FORMAT, BAD_VALUE, NO_VALUE, Fault
from callmarket.fix.wire.formats import FORMATS, sequence_number

_MATCHERS: Final = {type: re.compile(pattern) for type, (pattern, _) in FORMATS.items()}
_MOST_CHOICES_NAMED: Final = 20


class Tag:
    def __init__(self, number: int, name: str, type: str) -> None:
        self.number = number
        self.name = name
        self.type = type
        self.choices = tag_table.CHOICES.get(number, "").split()
        self._choices = set(self.choices)
        self._is_any_text = type == "STRING" and not self.choices
        self._matches = _MATCHERS[type].fullmatch

    def pattern(self) -> str:
        """Matches only what `check` takes."""
        if not self.choices:
            return FORMATS[self.type][0]
        choice = f"(?:{'|'.join([re.escape(each) for each in self.choices])})"
        return f"{choice}(?: {choice})*" if self.type == "MULTIPLEVALUESTRING" else choice

    def check(self, value: str) -> None:
        if not value:
            raise self._fault(NO_VALUE, "has no value; give one, or leave the tag out")
        if self._is_any_text or value in self._choices:
            return
        if not self._matches(value) and (self.type != "SEQNUM" or sequence_number(value) < 0):
            raise self._fault(BAD_FORMAT, f"must be {FORMATS[self.type][1]}")
        if not self.choices:
            return
        if self.type == "MULTIPLEVALUESTRING" and self._choices.issuperset(value.split(" ")):
            return
        if len(self.choices) > _MOST_CHOICES_NAMED:
            raise self._fault(BAD_VALUE, "must have one of the values in the dictionary")
        raise self._fault(BAD_VALUE, f"must be one of {', '.join(self.choices)}")

    def _fault(self, reason: int, complaint: str) -> Fault:
        return Fault(reason, self.number, f"{named(self.number)} {complaint}")


def _tags() -> dict[int, Tag]:
    tags = {}
    for type, entries in tag_table.BY_TYPE.items():
        for entry in entries.split():
            number, name = entry.split(":")
            tags[int(number)] = Tag(int(number), name, type)
    return tags


TAGS: Final = _tags()
_UNUSED: Final = {int(number) for number in tag_table.UNUSED.split()}


def is_defined(number: int) -> bool:
    return number in TAGS or (0 < number <= tag_table.LAST_STANDARD and number not in _UNUSED)


def named(number: int) -> str:
    return f"{TAGS[number].name} ({number})" if number in TAGS else f"tag {number}"
