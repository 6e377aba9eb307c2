"""All that stands in a product, cut into parts that each fit a Kafka record."""

from collections.abc import Iterable
from typing import Any

from callmarket.marketdata.view import ProductView
from callmarket.messages.market_data import CombinationDefined, Levels, Picture

# An entry is a repeated message, a leg or a level. None takes 700 bytes, and a product's
# definition, which came in one command, takes under 200,000.
ENTRIES_PER_PART = 500


def picture_of(view: ProductView, at: int) -> list[Picture]:
    """The parts, numbered to follow the view's last message."""
    contents = _packed(view)
    parts = []
    for number, content in enumerate(contents, start=1):
        part = Picture(view.definition.product, at, view.seq + number, number, len(contents))
        for field, items in content.items():
            setattr(part, field, tuple(items))
        parts.append(part)
    parts[0].definition, parts[0].session = view.definition, view.session
    return parts


def entries_in(part: Picture) -> int:
    """What a part costs."""
    return (
        (0 if part.definition is None else 1 + len(part.definition.ticks))
        + sum([_entries_of(listing) for listing in part.instruments])
        + len(part.rfqs)
        + len(part.indications)
        + len(part.crosses)
        + len(part.halts)
        + sum([len(side.levels) for side in part.books])
    )


class _Packing:
    def __init__(self) -> None:
        # Each part's items, by the picture's field that takes them.
        self.contents: list[dict[str, list[Any]]] = [{}]
        self._room = ENTRIES_PER_PART

    def add(self, field: str, item: object, entries: int) -> None:
        if entries > self._room:
            self.contents.append({})
            self._room = ENTRIES_PER_PART
        self.contents[-1].setdefault(field, []).append(item)
        self._room -= entries

    def add_each(self, field: str, items: Iterable[object]) -> None:
        for item in items:
            self.add(field, item, 1)


def _packed(view: ProductView) -> list[dict[str, list[Any]]]:
    packing = _Packing()
    for listing in view.instruments.values():
        packing.add("instruments", listing, _entries_of(listing))
    packing.add_each("rfqs", view.rfqs.values())
    packing.add_each("indications", view.indications.values())
    packing.add_each("crosses", view.crosses.values())
    packing.add_each("halts", view.halts.values())
    for instrument, book in view.books.items():
        for side, ladder in book.sides.items():
            levels = ladder.levels()
            for start in range(0, len(levels), ENTRIES_PER_PART):
                run = tuple(levels[start : start + ENTRIES_PER_PART])
                packing.add("books", Levels(instrument, side, run), len(run))
    return packing.contents


def _entries_of(listing: object) -> int:
    if type(listing) is CombinationDefined:
        return 1 + len(listing.options) + len(listing.futures)
    return 1
