"""All that stands in a product, cut into parts that each fit a Kafka record."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from callmarket.marketdata.view import ProductView
from callmarket.messages.market_data import CombinationDefined, Levels, Picture

# An entry is a repeated message, a leg or a level. None takes 700 bytes, and a product's
# definition, which came in one command, takes under 200,000.
ENTRIES_PER_PART = 500


def picture_of(view: ProductView, at: int) -> list[Picture]:
    """The parts, numbered to follow the view's last message."""
    contents: list[dict[str, list[Any]]] = [defaultdict(list)]
    room = ENTRIES_PER_PART
    for field, item, entries in _items(view):
        if entries > room:
            contents.append(defaultdict(list))
            room = ENTRIES_PER_PART
        contents[-1][field].append(item)
        room -= entries

    parts = []
    for number, content in enumerate(contents, start=1):
        part = Picture(view.definition.product, at, view.seq + number, number, len(contents))
        for field, items in content.items():
            setattr(part, field, tuple(items))
        parts.append(part)
    parts[0].definition, parts[0].session = view.definition, view.session
    return parts


def entries_in(view: ProductView) -> int:
    """What a picture of the product costs."""
    return 1 + len(view.definition.ticks) + sum(entries for _, _, entries in _items(view))


def _items(view: ProductView) -> Iterator[tuple[str, object, int]]:
    """Each item, with the picture's field that takes it and the entries that it counts for."""
    for listing in view.instruments.values():
        legs = listing.options + listing.futures if isinstance(listing, CombinationDefined) else ()
        yield "instruments", listing, 1 + len(legs)
    for rfq in view.rfqs.values():
        yield "rfqs", rfq, 1
    for indication in view.indications.values():
        yield "indications", indication, 1
    for cross in view.crosses.values():
        yield "crosses", cross, 1
    for instrument, book in view.books.items():
        for side, ladder in book.sides.items():
            levels = ladder.levels()
            for start in range(0, len(levels), ENTRIES_PER_PART):
                run = tuple(levels[start : start + ENTRIES_PER_PART])
                yield "books", Levels(instrument, side, run), len(run)
