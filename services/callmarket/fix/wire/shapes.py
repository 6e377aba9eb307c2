"""The fast way to validate: an engine sends the same tags in the same order again and again.

Once the validator has passed a few messages of one shape, a single pattern checks the rest. What
the pattern does not match goes to the validator, so it decides nothing but the speed.
"""

import re
from typing import Final

from callmarket.fix.wire.layouts import INBOUND
from callmarket.fix.wire.message import Faulty, Fields, Message
from callmarket.fix.wire.tags import TAGS
from callmarket.fix.wire.validating import validated

# A pattern costs as much to make as a hundred messages to validate, so a client must earn each.
MESSAGES_PER_SHAPE: Final = 100
_MOST_FIELDS: Final = 400
_MOST_SHAPES: Final = 32


class _Run:
    """Tags in a row. If the last counts a group, the runs of each of its entries follow."""

    def __init__(self, tags: list[int], entries: "list[list[_Run]] | None") -> None:
        self.tags = tags
        self.entries = entries


class _Shape:
    def __init__(self, message: Message) -> None:
        self.type = message.type
        self.matches = re.compile(_pattern(message)).fullmatch
        self.runs = _runs(message)

    def read(self, text: str) -> Message | None:
        match = self.matches(text)
        if match is None:
            return None
        if len(self.runs) == 1:
            values: dict[int, str] = dict(zip(self.runs[0].tags, match.groups()))  # noqa: B905
            return Message(self.type, int(values[34]), values, {})
        message = Message(self.type, 0, {}, {})
        _fill(message, self.runs, match.groups(), 0)
        message.number = int(message.values[34])
        return message


class Reader:
    """Validates one connection's messages, with the results of `validated`."""

    def __init__(self) -> None:
        # By the number of fields.
        self._shapes: dict[int, list[_Shape]] = {}
        self._known = 0
        self._unmatched = 0

    def read(self, frame: bytes) -> Message | None:
        size = frame.count(1)
        shapes = self._shapes.get(size)
        if shapes is not None:
            text = frame.decode("latin-1")
            for shape in shapes:
                message = shape.read(text)
                if message is not None:
                    return message
        message = validated(frame)
        self._unmatched += 1
        if self._unmatched >= MESSAGES_PER_SHAPE and size <= _MOST_FIELDS and message is not None:
            self._learn(message, size)
        return message

    def _learn(self, message: Message, size: int) -> None:
        if isinstance(message, Faulty) or message.type not in INBOUND or _has_data(message):
            return
        if self._known == _MOST_SHAPES:
            self._shapes.clear()
            self._known = 0
        self._shapes.setdefault(size, []).append(_Shape(message))
        self._known += 1
        self._unmatched = 0


def _has_data(fields: Fields) -> bool:
    return any(TAGS[tag].type == "DATA" for tag in fields.values) or any(
        _has_data(entry) for entries in fields.groups.values() for entry in entries
    )


def _pattern(fields: Fields) -> str:
    parts = []
    for tag, value in fields.values.items():
        is_fixed = tag == 35 or tag in fields.groups
        parts.append(f"{tag}=({re.escape(value) if is_fixed else TAGS[tag].pattern()})\x01")
        parts += [_pattern(entry) for entry in fields.entries(tag)]
    return "".join(parts)


def _runs(fields: Fields) -> list[_Run]:
    runs = []
    tags = []
    for tag in fields.values:
        tags.append(tag)
        if tag in fields.groups:
            runs.append(_Run(tags, [_runs(entry) for entry in fields.groups[tag]]))
            tags = []
    return [*runs, _Run(tags, None)]


def _fill(fields: Fields, runs: list[_Run], found: tuple[str, ...], at: int) -> int:
    values = fields.values
    for run in runs:
        for tag in run.tags:
            values[tag] = found[at]
            at += 1
        if run.entries is not None:
            entries = []
            for entry_runs in run.entries:
                entry = Fields({}, {})
                at = _fill(entry, entry_runs, found, at)
                entries.append(entry)
            fields.groups[run.tags[-1]] = entries
    return at
