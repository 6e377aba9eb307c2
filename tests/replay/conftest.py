import uuid
from dataclasses import replace

import pytest

from callmarket.testing.exchange import Exchange
from tests.replay.logs import DAY


@pytest.fixture(scope="module")
def finished_day(callmarket_servers):
    """The manual's day without its cross, all stored, and with no service left running."""
    with Exchange(replace(callmarket_servers, prefix=f"test_{uuid.uuid4().hex[:12]}")) as exchange:
        exchange.init(partitions=2)
        exchange.send(command for command, _ in DAY if command["type"] != "request_cross")
        exchange.start("matcher", "surveillance", "ledger")
        exchange.settle()
        exchange.stop()
        yield exchange
