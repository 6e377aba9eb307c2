"""The FIX service on an exchange's event loop."""

import asyncio
import uuid

from callmarket.fix.limits import Limits
from callmarket.fix.serving.server import FixService, Options
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from tests.fix.client import Client
from tests.wire_commands import opening


class ServedFix:
    def __init__(self, exchange, comp_id="CALLMARKET", tls=None, settings=None, **limits):
        self.exchange = exchange
        self.comp_id = comp_id
        self.address = ("127.0.0.1", 0)
        self._tls = tls
        self._settings = settings or exchange.settings
        self._limits = Limits(**limits)
        self._task = None
        self._grants = {}

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        if self._task is not None:
            self.stop()

    def start(self):
        """At the same address as last time."""
        options = Options("{}:{}".format(*self.address), comp_id=self.comp_id, tls=self._tls)
        self.service = FixService(self._settings, options, self._limits)

        async def begin():
            return asyncio.create_task(self.service.run())

        self._task = task = self.exchange.run(begin())
        self.exchange.wait_until(
            lambda: (task.done() and task.result()) or not self.service.why_not_ready()
        )
        self.address = self.service.address

    def stop(self):
        async def end(task):
            self.service.stop()
            await task

        task, self._task = self._task, None
        self.exchange.run(end(task))

    def kill(self):
        """It stores and sends nothing more, and does not resign."""

        async def end(task):
            # As by SIGKILL: the connections that now end are nobody's to clean up after.
            self.service.host.clerk._changed.clear()
            for seat in self.service.host.roster.seats.values():
                seat.is_lost = True
            task.cancel()
            await asyncio.wait([task])

        task, self._task = self._task, None
        self.exchange.run(end(task))

    def token(self, name, role="participant"):
        token, self._grants[name] = self.in_database(tokens.issue, role, name)
        return token

    def revoke(self, name):
        """The last token of that name."""
        self.in_database(tokens.revoke, self._grants[name].number)

    def client(self, name, product=None, role="participant", **options):
        """Not yet connected. Its requests name the product, if one is given."""
        options.setdefault("comp_id", f"C{uuid.uuid4().hex[:6]}")
        token = self.token(name, role)
        return Client(self.address, token, product=product, target=self.comp_id, **options)

    def open_product(self, *more, **rules):
        """The market of `tests.wire_commands.opening`, under a new name, and further commands."""
        product = f"P{uuid.uuid4().hex[:6].upper()}"
        *first, rfq = opening(product, **rules)
        self.exchange.send([*first, *(each | {"product": product} for each in more), rfq])
        views = self.service.host.public.market.products
        self.exchange.wait_until(lambda: product in views and "CALL" in views[product].rfqs)
        return product

    def metric(self, name, **labels):
        return self.service.meters.registry.get_sample_value(name, labels)

    def in_database(self, action, *arguments):
        async def act():
            async with open_database(self.exchange.settings) as database:
                return await action(database, *arguments)

        return self.exchange.run(act())
