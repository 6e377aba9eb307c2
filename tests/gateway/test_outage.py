import asyncio
from contextlib import suppress
from dataclasses import replace
from urllib.parse import urlsplit

import pytest

from tests.served import Served, take_until
from tests.wire_commands import order


class Relay:
    """The gateway's only way to Postgres, so that it can be cut while others go on using that."""

    def __init__(self, exchange):
        self._exchange = exchange
        self._postgres = urlsplit(exchange.settings.postgres)
        self._writers = []
        self._is_cut = False
        self._server = exchange.run(asyncio.start_server(self._serve, "127.0.0.1", 0))
        port = self._server.sockets[0].getsockname()[1]
        netloc = f"{self._postgres.netloc.rpartition('@')[0]}@127.0.0.1:{port}"
        self.settings = replace(
            exchange.settings, postgres=self._postgres._replace(netloc=netloc).geturl()
        )

    def cut(self, for_good=False):
        async def drop():
            self._is_cut = True
            for writer in self._writers:
                writer.close()
            if for_good:
                self._server.close()

        self._exchange.run(drop())

    def mend(self):
        self._is_cut = False

    async def _serve(self, reader, writer):
        far = await asyncio.open_connection(self._postgres.hostname, self._postgres.port or 5432)
        self._writers += [writer, far[1]]
        await asyncio.gather(self._copy(reader, far[1]), self._copy(far[0], writer))

    async def _copy(self, reader, writer):
        with suppress(ConnectionError):
            while not self._is_cut and (data := await reader.read(65536)):
                writer.write(data)
        writer.close()


@pytest.fixture
def relay(served):
    relay = Relay(served.exchange)
    yield relay
    relay.cut(for_good=True)


def test_trading_goes_on_while_postgres_is_away_and_the_rest_returns_with_it(
    served, product, relay
):
    with Served(served.exchange, relay.settings) as gateway:
        fund, leaver = gateway.participant("FUND", product), gateway.participant("LEAVER", product)
        assert leaver.read("trades") == []
        with fund.stream() as frames:
            relay.cut()
            leaver.revoke()
            served.exchange.send([order("MAKER", "sell", 2, "30", product=product)])
            fund.order("buy", 5, "30")
            take_until(frames, ("event", "trade"), ("review", "trade_adjusted"))

        assert fund.read("orders")["orders"][0]["open"] == 3
        away = fund.get("trades")
        assert (away.status_code, away.json()["reason"]) == (503, "unavailable")
        assert "127.0.0.1" not in away.text

        relay.mend()
        assert fund.read("trades", len)[0]["quantity"] == 2
        served.exchange.wait_until(lambda: leaver.get("me").status_code == 401)


def test_tokens_that_could_not_be_checked_for_too_long_send_nothing(served, product, relay):
    with Served(served.exchange, relay.settings, token_grace_s=1.5) as gateway:
        fund = gateway.participant("FUND", product)
        fund.read("me")
        relay.cut()
        served.exchange.wait_until(lambda: not gateway.is_ready())

        response = fund.post("place_order", instrument="CALL", side="buy", price="13", quantity=1)

        assert (response.status_code, response.json()["reason"]) == (503, "unavailable")
        assert gateway.http.get(f"{gateway.url}/readyz").status_code == 503
    served.exchange.settle("matcher")
    assert served.operator(product).read("orders")["total"] == 0
