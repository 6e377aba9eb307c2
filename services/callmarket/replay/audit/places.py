"""Holding what the table `offsets` knows of each product against the messages that were stored.

Later trades get their date from it, and a day's finality rests on it.
"""

from collections.abc import Mapping

from callmarket.ledger.offsets import Place
from callmarket.ledger.sessions import Sessions
from callmarket.messages.wire import encode
from callmarket.replay.audit.findings import Difference, Differs


def check_places(
    schema: str,
    places: Mapping[tuple[str, int], Place],
    sessions: Sessions,
    last_reviews: Mapping[str, int],
) -> None:
    found_sessions: dict[str, object] = {}
    found_reviews: dict[str, object] = {}
    for place in places.values():
        found_sessions.update(place.sessions.by_product)
        if place.topic == "reviews":
            found_reviews.update(place.sequence.last)
    _compare(schema, "sessions", found_sessions, sessions.by_product)
    _compare(schema, "last_seqs", found_reviews, last_reviews)


def _compare(
    schema: str, column: str, found: Mapping[str, object], expected: Mapping[str, object]
) -> None:
    for product in sorted({*found, *expected}):
        value, due = (encode(each.get(product)).decode() for each in (found, expected))
        if value != due:
            place = f"table {schema}.offsets, product {product}"
            raise Differs(Difference(place, f"{column} differs", value, due))
