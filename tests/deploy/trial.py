"""A little of everything, for services that were started some other way than by the fixture."""

import os

import httpx

from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.streams.settings import Settings
from callmarket.testing.exchange import Exchange
from tests.wire_commands import cross, opening, trade


def try_out(exchange, gateway):
    exchange.send([*opening(cross_hold_ms=100, cross_expose_ms=100), *trade("20")])
    exchange.wait_for("events", "trade")

    with httpx.Client(base_url=gateway, trust_env=False, timeout=60) as http:
        broker = _signed_in(exchange, http, "participant", "BROKER")
        answer = http.post("/v1/commands", json=cross(5, "13.5"), headers=broker)
        assert answer.json()["type"] == "cross_entered", answer.text
        desk = _signed_in(exchange, http, "operator", "DESK")
        assert http.get("/v1/desk/health", headers=desk).status_code == 200

    exchange.wait_for("market-data", "trade_corrected")
    in_force = "SELECT trade, price::text FROM trade_prices ORDER BY trade"
    exchange.wait_until(lambda: exchange.query(in_force)[:2] == [(1, "18.25"), (2, "13.5")])


def _signed_in(exchange, http, role, name):
    async def issue():
        async with open_database(exchange.settings) as database:
            return await tokens.issue(database, role, name)

    headers = {"authorization": f"Bearer {exchange.run(issue())[0]}"}
    exchange.wait_until(lambda: http.get("/v1/me", headers=headers).is_success)
    return headers


if __name__ == "__main__":
    with Exchange(Settings.from_environment()) as deployed:
        try_out(deployed, os.environ["CALLMARKET_GATEWAY"])
