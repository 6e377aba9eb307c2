"""Checking a whole message against the tables.

- The header comes first, then the body, then the trailer. Within each, any order will do.
- A tag appears once, except in a group.
- Each entry of a group begins with the group's first tag, and keeps the dictionary's order.
- Of a type that has no layout, only the header is checked.
- The first fault in the message is the one named. A missing tag comes last.
"""

from callmarket.fix.wire import faults
from callmarket.fix.wire.faults import Fault
from callmarket.fix.wire.formats import sequence_number
from callmarket.fix.wire.layouts import HEADER, INBOUND, TRAILER, Layout
from callmarket.fix.wire.message import Faulty, Fields, Message
from callmarket.fix.wire.reading import Split
from callmarket.fix.wire.tags import TAGS, is_defined, named


def validated(frame: bytes, layouts: dict[str, Layout] = INBOUND) -> Message | None:
    """A `Faulty` one if it earns a Reject, and None if it is garbled."""
    split = Split(frame.decode("latin-1"))
    fields = split.fields
    if split.is_garbled or len(fields) < 4 or fields[2][0] != 35:
        return None
    fault = split.fault
    if fault is None:
        try:
            return _Walk(fields).message(layouts)
        except Fault as found:
            fault = found
    values = dict(fields[::-1])
    return Faulty(sequence_number(values.get(34, "")), values, fault.reason, fault.tag, fault.text)


class _Walk:
    def __init__(self, fields: list[tuple[int, str]]) -> None:
        self.fields = fields
        self.at = 0
        # The layouts that enclose the group being read.
        self.around: list[Layout] = []

    def message(self, layouts: dict[str, Layout]) -> Message:
        type = self.fields[2][1]
        if type and type not in layouts and type not in TAGS[35].choices:
            raise Fault(faults.INVALID_TYPE, 35, "MsgType (35) is not one that FIX 4.4 has")
        message = Message(type, 0, {}, {})
        body = layouts.get(type)
        self.part(HEADER, message)
        if body is not None:
            self.part(body, message)
            self.part(TRAILER, message)
            if self.at < len(self.fields):
                raise self.stray(body, message)
        else:
            self.unchecked_body(message)
        _require(HEADER, message)
        if body is not None:
            _require(body, message)
        message.number = int(message.values[34])
        return message

    def part(self, layout: Layout, into: Fields) -> None:
        while self.at < len(self.fields):
            tag, value = self.fields[self.at]
            if tag not in layout.places:
                return
            if tag in into.values:
                raise _repeated(tag)
            self.take(tag, value, layout, into)

    def unchecked_body(self, message: Message) -> None:
        for tag, value in self.fields[self.at :]:
            if tag in HEADER.places:
                raise _repeated(tag) if tag in message.values else _misplaced(tag)
            message.values.setdefault(tag, value)

    def take(self, tag: int, value: str, layout: Layout, into: Fields) -> None:
        TAGS[tag].check(value)
        into.values[tag] = value
        self.at += 1
        if tag in layout.groups:
            self.around.append(layout)
            into.groups[tag] = self.entries(tag, int(value), layout.groups[tag])
            self.around.pop()

    def entries(self, count_tag: int, count: int, group: Layout) -> list[Fields]:
        entries: list[Fields] = []
        last_place = 0
        while self.at < len(self.fields):
            tag, value = self.fields[self.at]
            place = group.places.get(tag, -1)
            if place < 0:
                break
            if place == 0 and (count > 0 or not self.is_outer(tag)):
                entries.append(Fields({}, {}))
            elif not entries or place <= last_place:
                if len(entries) == count and self.is_outer(tag):
                    break
                raise _out_of_order(tag, count_tag, group, entries)
            last_place = place
            self.take(tag, value, group, entries[-1])
        if len(entries) != count:
            self.check_next_is_defined()
            text = f"{named(count_tag)} is {count}, but the entries number {len(entries)}"
            raise Fault(faults.GROUP_COUNT, count_tag, text)
        if group.required and entries:
            self.check_next_is_defined()
            for entry in entries:
                _require(group, entry)
        return entries

    def is_outer(self, tag: int) -> bool:
        return any(tag in layout.places for layout in self.around)

    def check_next_is_defined(self) -> None:
        """An unknown tag ends a group early, and is the better thing to name."""
        if self.at < len(self.fields) and not is_defined(tag := self.fields[self.at][0]):
            raise Fault(faults.INVALID_TAG, tag, f"tag {tag} is not in the dictionary")

    def stray(self, body: Layout, message: Message) -> Fault:
        """Why the next field has no place where it is."""
        self.check_next_is_defined()
        tag = self.fields[self.at][0]
        if tag in message.values:
            return _repeated(tag)
        if tag in HEADER.places or tag in body.places:
            return _misplaced(tag)
        for count_tag, group in (HEADER.groups | body.groups).items():
            if count_tag in message.values and group.has_at_any_depth(tag):
                text = f"{named(tag)} must be in its place in the group {named(count_tag)}"
                return Fault(faults.GROUP_ORDER, tag, text)
        text = f"{named(tag)} has no place in a message of type {message.type}"
        return Fault(faults.FOREIGN_TAG, tag, text)


def _require(layout: Layout, found: Fields) -> None:
    for tag in layout.required:
        if tag not in found.values:
            raise Fault(faults.MISSING_TAG, tag, f"{named(tag)} is required")


def _repeated(tag: int) -> Fault:
    return Fault(faults.REPEATED_TAG, tag, f"{named(tag)} may appear only once")


def _misplaced(tag: int) -> Fault:
    text = f"{named(tag)} is out of place; the order is header, body, trailer"
    return Fault(faults.MISPLACED_TAG, tag, text)


def _out_of_order(tag: int, count_tag: int, group: Layout, entries: list[Fields]) -> Fault:
    if entries and tag not in entries[-1].values:
        later = next(each for each in entries[-1].values if group.places[each] > group.places[tag])
        text = f"{named(tag)} must come before {named(later)} in an entry of {named(count_tag)}"
    else:
        text = f"each entry of {named(count_tag)} must begin with {named(group.first)}"
    return Fault(faults.GROUP_ORDER, tag, text)
