"""Each participant's positions and premium, from `events` and `reviews`.

    python -m callmarket.examples.positions positions.db [--follow]

Two habits make it right through any restart. What a message changes is committed together with
the place in its topic. And corrections are kept apart from trades, and joined only in the report,
since either topic may be read ahead of the other.
"""

import argparse
import asyncio
import json
import sqlite3
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import aclosing, closing
from decimal import Decimal, localcontext
from typing import Any

import msgspec

from callmarket.client import (
    EVENTS,
    REVIEWS,
    CallmarketError,
    Channel,
    Position,
    Settings,
    Unreachable,
    events,
    follow,
    keep_following,
    reviews,
)

# Prices are text, because SQLite would make floats of them. A cancelled trade's price is null.
TABLES = """
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS places (topic TEXT PRIMARY KEY, position BLOB);
CREATE TABLE IF NOT EXISTS option_legs (product TEXT, combination TEXT, option TEXT, ratio INT,
    PRIMARY KEY (product, combination, option));
CREATE TABLE IF NOT EXISTS trades (product TEXT, trade INT, buyer TEXT, seller TEXT,
    quantity INT, price TEXT, lots_bought TEXT, PRIMARY KEY (product, trade));
CREATE TABLE IF NOT EXISTS corrections (product TEXT, trade INT, price TEXT,
    PRIMARY KEY (product, trade));
"""
TRADES_IN_FORCE = """
SELECT product, buyer, seller, quantity, coalesce(corrections.price, trades.price), lots_bought
FROM trades LEFT JOIN corrections USING (product, trade)
WHERE corrections.trade IS NULL OR corrections.price IS NOT NULL
"""


def record(store: sqlite3.Connection, message: events.Event | reviews.Review) -> None:
    match message:
        case events.CombinationDefined(product=product, instrument=symbol, is_new=True):
            legs = [(product, symbol, leg.instrument, leg.ratio) for leg in message.options]
            store.executemany("INSERT INTO option_legs VALUES (?, ?, ?, ?)", legs)
        case events.Trade(product=product, trade=trade, buyer=buyer, seller=seller):
            lots = json.dumps(lots_bought(store, message))
            row = (product, trade, buyer, seller, message.quantity, message.price, lots)
            store.execute("INSERT INTO trades VALUES (?, ?, ?, ?, ?, ?, ?)", row)
        case reviews.TradeAdjusted() | reviews.TradeStands(by="operator"):
            correct(store, message.product, message.trade, message.price)
        case reviews.TradeCancelled():
            correct(store, message.product, message.trade, None)


def lots_bought(store: sqlite3.Connection, trade: events.Trade) -> dict[str, int]:
    """What the buyer gets: the option, or a combination's options and futures."""
    legs = store.execute(
        "SELECT option, ratio FROM option_legs WHERE product = ? AND combination = ?",
        (trade.product, trade.instrument),
    ).fetchall()
    options = {option: ratio * trade.quantity for option, ratio in legs or [(trade.instrument, 1)]}
    return options | {leg.instrument: leg.quantity for leg in trade.futures}


def correct(store: sqlite3.Connection, product: str, trade: int, price: str | None) -> None:
    store.execute("REPLACE INTO corrections VALUES (?, ?, ?)", (product, trade, price))


async def consume(
    store: sqlite3.Connection, settings: Settings, channel: Channel[Any], forever: bool
) -> None:
    topic = f"{settings.prefix}.{channel.topic}"
    stored = store.execute("SELECT position FROM places WHERE topic = ?", (topic,)).fetchone()
    position = msgspec.json.decode(stored[0], type=Position) if stored else Position()
    messages = (
        keep_following(settings, channel, position, warn)
        if forever
        else follow(settings, channel, position, forever=False)
    )
    async with aclosing(messages):
        async for message in messages:
            record(store, message)
            # A message that changed nothing can safely be read again.
            if store.in_transaction:
                place = (topic, msgspec.json.encode(position))
                store.execute("REPLACE INTO places VALUES (?, ?)", place)
                store.commit()


def warn(error: Unreachable) -> None:
    print(f"positions: {error}", file=sys.stderr)


def report(store: sqlite3.Connection) -> Iterator[dict[str, object]]:
    """`premium` is in price points times lots, and is negative if more was paid than received."""
    lots: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    premiums: dict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for product, buyer, seller, quantity, price, bought in store.execute(TRADES_IN_FORCE):
        for participant, sign in ((buyer, 1), (seller, -1)):
            premiums[product, participant] -= sign * quantity * Decimal(price)
            for instrument, count in json.loads(bought).items():
                lots[product, participant][instrument] += sign * count
    for (product, participant), premium in sorted(premiums.items()):
        held = {name: count for name, count in sorted(lots[product, participant].items()) if count}
        owner = {"product": product, "participant": participant}
        yield owner | {"lots": held, "premium": f"{premium.normalize():f}"}


async def consume_both(store: sqlite3.Connection, forever: bool) -> None:
    settings = Settings.from_environment()
    await asyncio.gather(
        consume(store, settings, EVENTS, forever), consume(store, settings, REVIEWS, forever)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Catch up, then print positions as JSON Lines.")
    parser.add_argument("store", help="an SQLite file, made if it is missing")
    parser.add_argument("--follow", action="store_true", help="keep the store up to date instead")
    arguments = parser.parse_args()
    try:
        # Decimal's usual 28 digits could round a large sum.
        with closing(sqlite3.connect(arguments.store)) as store, localcontext(prec=60):
            store.executescript(TABLES)
            asyncio.run(consume_both(store, arguments.follow))
            for line in report(store):
                print(json.dumps(line))
    except CallmarketError as error:
        sys.exit(f"positions: {error}")
    except sqlite3.Error as error:
        sys.exit(f"positions: cannot use {arguments.store}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
