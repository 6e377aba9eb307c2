"""A gateway on an exchange's event loop, and callers of its API."""

import asyncio
import json
import uuid
from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

import httpx

from callmarket.gateway.limits import Limits
from callmarket.gateway.server import Gateway
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.streams.log import layout
from callmarket.testing.exchange import PATIENCE_S, Exchange
from tests.wire_commands import opening


@contextmanager
def running_exchange(servers):
    """For many tests to share, each with a product of its own."""
    with Exchange(replace(servers, prefix=f"test_{uuid.uuid4().hex[:12]}")) as exchange:
        exchange.init()
        exchange.start()
        yield exchange


def init_at_first_edition(exchange):
    """With no marker, like one that 0.1.0 made."""
    with patch.object(layout, "start_edition"):
        exchange.init()


class Served:
    def __init__(self, exchange, settings=None, origins=(), **limits):
        self._origins = origins
        self.exchange = exchange
        self.url = "http://127.0.0.1:0"
        self._settings = settings or exchange.settings
        self._limits = Limits(**{"answer_timeout_s": 60, "requests_per_second": 10_000} | limits)

    def __enter__(self):
        self.http = httpx.Client(trust_env=False, timeout=PATIENCE_S, verify=False)
        self.start()
        return self

    def __exit__(self, *_):
        self.http.close()
        self.stop()

    def start(self):
        """At the same address as last time."""
        address = self.url.removeprefix("http://")
        self.gateway = Gateway(self._settings, address, self._limits, self._origins)

        async def begin():
            return asyncio.create_task(self.gateway.run())

        self._task = self.exchange.run(begin())
        self.exchange.wait_until(
            lambda: (self._task.done() and self._task.result()) or self.is_ready()
        )
        self.url = self.gateway.url

    def stop(self):
        async def end():
            self.gateway.stop()
            await self._task

        self.exchange.run(end())

    def is_ready(self):
        return not self.gateway.backend.why_not_ready()

    def metric(self, name, **labels):
        return self.gateway.backend.metrics.registry.get_sample_value(name, labels)

    def open_product(self, **rules):
        """The market of `tests.wire_commands.opening`, under a new name."""
        product = f"P{uuid.uuid4().hex[:6].upper()}"
        self.exchange.send(opening(product, **rules))
        views = self.gateway.backend.mirror.market.products
        self.exchange.wait_until(lambda: product in views and views[product].rfqs)
        return product

    def participant(self, name, product=None):
        return Caller(self, "participant", name, product)

    def operator(self, product=None):
        return Caller(self, "operator", "desk", product)

    def in_database(self, action, *arguments):
        async def act():
            async with open_database(self.exchange.settings) as database:
                return await action(database, *arguments)

        return self.exchange.run(act())


class Caller:
    """One token's requests about one product. `seen` gathers all that came back."""

    def __init__(self, served, role, name, product):
        self.served = served
        self.product = product
        self.token, self.grant = served.in_database(tokens.issue, role, name)
        self.headers = {"authorization": f"Bearer {self.token}"}
        self.seen = ""

    def revoke(self):
        self.served.in_database(tokens.revoke, self.grant.number)

    def request(self, method, path, **options):
        url = self.served.url + path
        response = self.served.http.request(method, url, headers=self.headers, **options)
        self.seen += response.text
        return response

    def get(self, path, **parameters):
        return self.request("GET", f"/v1/{path}", params={"product": self.product, **parameters})

    def read(self, path, until=lambda _: True, **parameters):
        """The first reading that satisfies `until`, since the ledger and the publisher lag."""
        readings = []

        def is_satisfied():
            response = self.get(path, **parameters)
            readings.append(response.json())
            return response.status_code == 200 and until(readings[-1])

        self.served.exchange.wait_until(is_satisfied)
        return readings[-1]

    def post(self, type, **fields):
        command = {"type": type, "product": self.product, "id": uuid.uuid4().hex, **fields}
        return self.request("POST", "/v1/commands", json=command)

    def batch(self, commands):
        return self.request("POST", "/v1/batches", json=commands)

    def send(self, type, **fields):
        response = self.post(type, **fields)
        assert response.status_code == 200, response.text
        return response.json()

    def order(self, side, quantity, price, instrument="CALL", **fields):
        terms = {"instrument": instrument, "side": side, "quantity": quantity, "price": price}
        return self.send("place_order", **terms, **fields)

    @contextmanager
    def stream(self, last_event_id=None, **parameters):
        """Gives an iterator of (id, name, data), with heartbeats left out after the first."""
        with self.served.http.stream(
            "GET",
            f"{self.served.url}/v1/stream",
            params={"product": self.product, **parameters},
            headers=self.headers | ({"last-event-id": last_event_id} if last_event_id else {}),
        ) as response:
            assert response.status_code == 200, response.read()
            assert response.headers["content-type"] == "text/event-stream"
            frames = self._frames(response.iter_lines())
            self.stream_start = next(frames)[0]
            yield (frame for frame in frames if frame[1] != "heartbeat")

    def _frames(self, lines):
        fields = {}
        for line in lines:
            self.seen += line
            if line:
                name, _, fields[name] = line.partition(": ")
            else:
                yield fields["id"], fields["event"], json.loads(fields["data"])


def take_until(frames, *wanted):
    """Frames until each (name, type) has come."""
    taken, missing = [], list(wanted)
    while missing:
        taken.append(frame := next(frames))
        if (kind := (frame[1], frame[2]["type"])) in missing:
            missing.remove(kind)
    return taken
