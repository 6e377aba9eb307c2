"""A product's state just before it is defined, or opens a session.

It has no orders then, and the opening ends all reviews, so the state is small. This is a stored
format: add fields only with defaults, or raise the VERSION.
"""

import msgspec
from msgspec import Raw, Struct

from callmarket.index.milestones import Counts, counts_of
from callmarket.matching import snapshot
from callmarket.matching.market import Market
from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import encode
from callmarket.projections.catalogue import Catalogue
from callmarket.surveillance.state import WatchState

VERSION = 1


class Checkpoint(Struct):
    # A snapshot of a matcher that has no other product.
    matcher: Raw
    # Its terms and combinations. The snapshot has the other instruments.
    catalogue: Catalogue
    # Of every product in the partition, so that this moment can be found in the other topics.
    reached: dict[str, Counts]

    def markets(self) -> dict[str, Market]:
        return snapshot.load(bytes(self.matcher)).markets

    def watches(self) -> list[WatchState]:
        terms = self.catalogue.terms
        if terms is None:
            return []
        last_review = self.reached[self.catalogue.product].review
        return [WatchState(terms.definition, terms.no_bust, last_review, dict(terms.fair_values))]


def dump_checkpoint(matcher: Matcher, catalogue: Catalogue) -> bytes:
    alone = Matcher(matcher.edition)
    if catalogue.product in matcher.markets:
        alone.markets[catalogue.product] = matcher.markets[catalogue.product]
    reached = {product: counts_of(market.journal) for product, market in matcher.markets.items()}
    return encode(Checkpoint(Raw(snapshot.dump(alone)), catalogue, reached))


def load_checkpoint(state: bytes) -> Checkpoint:
    return msgspec.json.decode(state, type=Checkpoint)
