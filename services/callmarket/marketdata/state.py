"""All that the publisher remembers.

Snapshots store these as they are. Add fields only with defaults; any other change needs a new
VERSION.
"""

from msgspec import Struct

from callmarket.messages.market_data import Picture
from callmarket.messages.reviews import TradeAdjusted, TradeCancelled, TradeStands
from callmarket.projections.order import OpenOrder

VERSION = 1

CorrectingReview = TradeAdjusted | TradeStands | TradeCancelled


class Secrets(Struct):
    """What must not be published about a product. The first key is always a participant."""

    orders: dict[str, dict[str, OpenOrder]] = {}
    # The public numbers of pending crosses by id, and of indications by instrument.
    crosses: dict[str, dict[str, int]] = {}
    indications: dict[str, dict[str, int]] = {}
    last_cross: int = 0
    last_indication: int = 0
    # The participant and id of an order that has arrived, and is not yet in the public book.
    incoming: list[str] = []


class FeedState(Struct):
    at: int
    seq: int
    picture: list[Picture]
    secrets: Secrets


class Round(Struct):
    """The last round of pictures, and the updates that have been published since."""

    at: int
    entries: int = 0
    updates: int = 0


class PublisherState(Struct):
    feeds: list[FeedState] = []
    last_event_seqs: dict[str, int] = {}
    last_review_seqs: dict[str, int] = {}
    held: list[CorrectingReview] = []
    round: Round | None = None
