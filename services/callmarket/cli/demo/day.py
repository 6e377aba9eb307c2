"""Playing the script through Kafka, and showing what comes back."""

import asyncio
import time
from collections.abc import Sequence
from contextlib import aclosing
from typing import TypeVar

from rich.console import Console

from callmarket.cli.demo import script
from callmarket.cli.display.sentences import clock_time
from callmarket.cli.display.tables import table
from callmarket.errors import CallmarketError
from callmarket.ledger import queries
from callmarket.ledger.database import open_database
from callmarket.messages import events
from callmarket.messages.commands import Command
from callmarket.messages.reviews import Verdict
from callmarket.messages.wire import type_of
from callmarket.streams.consuming.following import EVENTS, REVIEWS, Position, follow
from callmarket.streams.sending.client import Client, connect
from callmarket.streams.settings import Settings

E = TypeVar("E")

_STEPS: tuple[events.Step, ...] = ("lmm", "top", "pro_rata", "residual", "time")
_LONGEST_S = 180


async def play(settings: Settings) -> None:
    try:
        async with asyncio.timeout(_LONGEST_S), connect(settings) as client:
            day = _Day(client)
            await day.open()
            await day.request_for_quote()
            await day.allocation()
            await day.cross()
            await day.no_bust()
            await day.ledger()
    except TimeoutError:
        raise CallmarketError(f"the demo's day did not end within {_LONGEST_S} s") from None


class _Day:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._settings = client.settings
        self._console = Console(highlight=False, markup=False)
        self._position = Position()
        self._trades = 0

    async def open(self) -> None:
        await self._send(script.opening())
        await self._events_until(events.SessionOpened, times=3)

    async def request_for_quote(self) -> None:
        self._chapter("1. A request for quote", "Orders need an RFQ first. Everyone sees it.")
        commands = script.request_for_quote()
        await self._send(commands)
        seen = await self._events_until(events.OrderAccepted, times=len(commands) - 1)
        rows: list[Sequence[object]] = [
            (clock_time(rfq.at), "RFQ", None, rfq.instrument, rfq.quantity, None)
            for rfq in _only(events.QuoteRequested, seen)
        ]
        rows += [
            (clock_time(o.at), o.side, o.participant, o.instrument, o.quantity, o.price)
            for o in _only(events.OrderAccepted, seen)
        ]
        self._console.print(table(["UTC", "what", "who", "instrument", ">lots", ">price"], rows))

    async def allocation(self) -> None:
        await self._send(script.allocation())
        [order] = _only(events.OrderAccepted, await self._events_until(events.OrderAccepted))
        self._chapter(
            "2. An allocation",
            f"{order.participant} buys {order.quantity} at {order.price}. Rule 585 serves the lead"
            " market maker, then the oldest (TOP) order, then everyone pro rata.",
        )
        trades: list[events.Trade] = []
        while sum(trade.quantity for trade in trades) < order.quantity:
            trades += _only(events.Trade, await self._events_until(events.Trade))
        rows = [(t.trade, t.seller, *map(t.allocation.get, _STEPS), t.quantity) for t in trades]
        self._console.print(table([">trade", "seller", *(f">{s}" for s in _STEPS), ">lots"], rows))

    async def cross(self) -> None:
        await self._send(script.cross())
        seen = await self._events_until(events.OrderAccepted)
        [cross], [order] = _only(events.CrossEntered, seen), _only(events.OrderAccepted, seen)
        self._chapter(
            "3. A request for cross",
            f"{cross.participant} crosses {cross.quantity} at {cross.price}, which"
            f" {'improves' if cross.improves else 'does not improve'} the market. While it is held,"
            f" {order.participant} offers {order.quantity} at {order.price}. Nothing more is sent:"
            " the matcher keeps the time.",
        )
        seen = await self._count_down("held", cross.exposes_at, events.CrossExposed)
        seen += await self._count_down("exposed", cross.completes_at, events.CrossCompleted)
        rows = [
            (f"{(t.at - cross.at) / 1000:g} s", t.trade, t.via, t.buyer, t.seller, t.quantity)
            for t in _only(events.Trade, seen)
        ]
        self._console.print(table([">after", ">trade", "via", "buyer", "seller", ">lots"], rows))

    async def no_bust(self) -> None:
        self._chapter(
            "4. No-bust ranges",
            "Surveillance holds every trade against its range under Rule 588.G. These two are the"
            " examples in CME's filing; wheat is in cents.",
        )
        await self._send(script.mistaken_trades())
        trades = _only(events.Trade, await self._events_until(events.Trade, times=2))
        wanted = {(trade.product, trade.trade) for trade in trades}
        verdicts: list[Verdict] = []
        async with aclosing(follow(self._settings, REVIEWS)) as reviews:
            while len(verdicts) < len(wanted):
                review = await anext(reviews)
                if isinstance(review, Verdict) and (review.product, review.trade) in wanted:
                    verdicts.append(review)
        working = ("traded_price", "value", "delta", "allowance", "offer", "upper", "price")
        rows = [[name.replace("_", " "), *(getattr(v, name) for v in verdicts)] for name in working]
        rows.insert(-1, ["verdict", *map(type_of, verdicts)])
        self._console.print(table(["", *(f">{v.instrument}" for v in verdicts)], rows))

    async def ledger(self) -> None:
        async with open_database(self._settings) as database:
            while min(counts := await queries.count_trades_and_reviews(database)) < self._trades:
                await asyncio.sleep(0.1)
            adjustments = await queries.adjustments(database)
        self._chapter(
            "5. The ledger",
            f"Postgres holds {counts[0]} trades and {counts[1]} verdicts. From its adjustments:",
        )
        columns = ["product", ">trade", "instrument", ">lots", "buyer", "seller", ">traded", ">now"]
        self._console.print(table(columns, adjustments))

    def _chapter(self, title: str, story: str) -> None:
        self._console.print(f"\n{title}", style="bold")
        self._console.print(f"{story}\n", width=min(self._console.width, 80))

    async def _send(self, commands: list[Command]) -> None:
        for command in commands:
            answer = await self._client.send(command)
            if isinstance(answer, events.Rejected):
                raise CallmarketError(f"the demo's {type_of(command)} failed: {answer.detail}")

    async def _events_until(self, last: type, times: int = 1) -> list[events.Event]:
        seen: list[events.Event] = []
        async with aclosing(follow(self._settings, EVENTS, self._position)) as arriving:
            while len(_only(last, seen)) < times:
                seen.append(await anext(arriving))
        self._trades += len(_only(events.Trade, seen))
        return seen

    async def _count_down(self, phase: str, until: int, last: type) -> list[events.Event]:
        """On a terminal the seconds replace each other; in a log they make one line."""
        arriving = asyncio.create_task(self._events_until(last))
        out = self._console.file
        out.write(f"  {phase}:")
        while not arriving.done():
            left = max(0.0, until / 1000 - time.time())
            start = f"\r  {phase}:" if self._console.is_terminal else ""
            out.write(f"{start} {left:.0f}" + (" s left " if start else ""))
            out.flush()
            await asyncio.wait([arriving], timeout=1)
        out.write(f"\r  {phase}: over       \n" if self._console.is_terminal else "\n")
        return arriving.result()


def _only(kind: type[E], seen: Sequence[object]) -> list[E]:
    return [each for each in seen if isinstance(each, kind)]
