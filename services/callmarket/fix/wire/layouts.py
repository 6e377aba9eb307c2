"""The rows of `layout_table`, in the form that the validator reads."""

import re
from collections.abc import Iterator
from typing import Final

from callmarket.fix.wire import layout_table


class Layout:
    """The tags of a header, a body, a trailer, or one entry of a repeating group."""

    def __init__(self) -> None:
        self.places: dict[int, int] = {}
        self.first = 0
        self.required: list[int] = []
        # By the tag that counts them.
        self.groups: dict[int, Layout] = {}

    def has_at_any_depth(self, tag: int) -> bool:
        return tag in self.places or any(
            group.has_at_any_depth(tag) for group in self.groups.values()
        )


def _words(row: str) -> list[str]:
    words: list[str] = []
    for word in re.findall(r"\w+!?|[\[\]]", row):
        words += _words(layout_table.COMPONENTS[word]) if word.isalpha() else [word]
    return words


def _layout(words: Iterator[str]) -> Layout:
    layout = Layout()
    tag = 0
    for word in words:
        if word == "]":
            break
        if word == "[":
            layout.groups[tag] = _layout(words)
            continue
        tag = int(word.rstrip("!"))
        layout.first = layout.first or tag
        layout.places[tag] = len(layout.places)
        if word.endswith("!"):
            layout.required.append(tag)
    return layout


def _by_type(rows: dict[str, str]) -> dict[str, Layout]:
    return {title.split()[0]: _layout(iter(_words(row))) for title, row in rows.items()}


HEADER: Final = _layout(iter(_words(layout_table.HEADER)))
TRAILER: Final = _layout(iter(_words(layout_table.TRAILER)))
SESSION_TYPES: Final = frozenset(title.split()[0] for title in layout_table.SESSION)
INBOUND: Final = _by_type(layout_table.SESSION | layout_table.TAKEN)
PUBLISHED: Final = INBOUND | _by_type(layout_table.SENT)
