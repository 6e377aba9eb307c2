"""Firms that trade over FIX, with each other and with the rest of the load."""

import asyncio
import threading
import time
from random import Random

from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from tests.faults.fix_checker import View
from tests.faults.fix_engine import Engine
from tests.faults.load import PRICES
from tests.fix.client import now

PRODUCTS = ["NQ", "ES", "GE", "CL"]
# Two firms use one SenderCompID, and one firm has two sessions and a drop copy.
SESSIONS = [
    ("FIRM", "DESK", {}),
    ("FIRM", "VAULT", {"opts_out": True}),
    ("FUND", "DESK", {"opts_out": True}),
    ("FIRM", "COPY", {"drop_copy": True}),
]
MOVES = {"D": 60, "G": 20, "F": 15, "ask again": 2, "hang up": 0.5}
_INTERVAL_S = 0.1


class Trader:
    def __init__(self, participant, engine, random):
        self.engine = engine
        self.is_trading = self.is_leaving = self.is_stopped = False
        self.thread = threading.Thread(target=self._run, daemon=True)
        self._participant = participant
        self._random = random
        # Each request's type, by its ClOrdID.
        self._requests = {}
        self._names = []

    def view(self):
        engine = self.engine
        messages = list(engine.seen), list(engine.delivered)
        return View(
            self._participant, engine.comp_id, engine.drop_copy, dict(self._requests), *messages
        )

    def _run(self):
        due = 0
        while not self.is_stopped and not self.engine.has_logged_out:
            self.engine.poll()
            if self.is_leaving:
                self.engine.leave()
            elif self.is_trading and time.monotonic() >= due:
                due = time.monotonic() + _INTERVAL_S
                self._move()
        self.engine.drop()

    def _move(self):
        [move] = self._random.choices(list(MOVES), list(MOVES.values()))
        if move == "hang up":
            self.engine.drop()
        elif move == "ask again":
            self.engine.ask_again(self._random.randint(1, 200))
        elif not self.engine.drop_copy:
            self._request(move if self._names else "D")

    def _request(self, kind):
        """A change does not wait for the answer to what it changes."""
        random, name = self._random, f"n{len(self._requests)}"
        if kind == "D":
            product, side = random.choice(PRODUCTS), random.choice("12")
            fields = f"59={random.choice('00003')}"
        else:
            earlier, product, side = random.choice(self._names[-5:])
            fields = f"41={earlier}"
        if kind != "F":
            fields += f"|40=2|38={random.choice([1, 5, 20, 60])}|44={random.choice(PRICES)}"
            self._names.append((name, product, side))
        self._requests[name] = kind
        self.engine.submit(kind, f"11={name}|55=CALL|336={product}|54={side}|60={now()}|{fields}")


class FixLoad:
    """Trades from threads for as long as its `with` block lasts."""

    def __init__(self, settings, addresses, seed):
        self._traders = []
        for number, (participant, comp_id, options) in enumerate(SESSIONS):
            token = asyncio.run(_issue(settings, participant))
            first = number % len(addresses)
            engine = Engine(addresses[first:] + addresses[:first], token, comp_id, **options)
            self._traders.append(Trader(participant, engine, Random(f"{seed} {number}")))

    def __enter__(self):
        for trader in self._traders:
            trader.thread.start()
        return self

    def __exit__(self, *_):
        for trader in self._traders:
            trader.is_stopped = True
            trader.thread.join()

    def are_logged_on(self):
        return all(trader.engine.is_logged_on for trader in self._traders)

    def have_logged_out(self):
        return all(trader.engine.has_logged_out for trader in self._traders)

    def set_trading(self, is_trading):
        for trader in self._traders:
            trader.is_trading = is_trading

    def log_out(self):
        for trader in self._traders:
            trader.is_leaving = True

    def views(self):
        return [trader.view() for trader in self._traders]


async def _issue(settings, participant):
    async with open_database(settings) as database:
        token, _ = await tokens.issue(database, "participant", participant)
    return token
