"""All that a program needs in order to send commands and follow the topics."""

from callmarket.errors import AnotherLog, CallmarketError, SequenceBroken, Unreachable
from callmarket.marketdata.view import MarketView, ProductView
from callmarket.messages import commands, events, market_data, reviews, terms
from callmarket.messages.wire import DamagedRecord
from callmarket.streams.consuming.following import (
    EVENTS,
    MARKET_DATA,
    REVIEWS,
    Channel,
    Position,
    end_of,
    follow,
    keep_following,
)
from callmarket.streams.consuming.pictures import latest_pictures
from callmarket.streams.consuming.positions import Restored
from callmarket.streams.sending.client import (
    Answer,
    Client,
    InvalidCommand,
    NeedsUpgrade,
    OutcomeUnknown,
    connect,
)
from callmarket.streams.settings import Settings

__all__ = [
    "EVENTS",
    "MARKET_DATA",
    "REVIEWS",
    "AnotherLog",
    "Answer",
    "CallmarketError",
    "Channel",
    "Client",
    "DamagedRecord",
    "InvalidCommand",
    "MarketView",
    "NeedsUpgrade",
    "OutcomeUnknown",
    "Position",
    "ProductView",
    "Restored",
    "SequenceBroken",
    "Settings",
    "Unreachable",
    "commands",
    "connect",
    "end_of",
    "events",
    "follow",
    "keep_following",
    "latest_pictures",
    "market_data",
    "reviews",
    "terms",
]
