import os
import signal
import subprocess
import sys

from tests.served import take_until

MAKER = """
import asyncio, itertools, sys
from callmarket.client import commands, connect

async def main():
    me = {"product": sys.argv[1], "participant": "MAKER"}
    quote = commands.QuoteEntry("CALL", "13", 5, "14", 5)
    async with connect() as client:
        await client.send(commands.MassQuote(**me, id="q", quotes=(quote,)))
        for beat in itertools.count():
            await client.send(commands.CancelAfter(**me, id=str(beat), timeout_ms=1000))
            print(flush=True)
            await asyncio.sleep(0.05)

asyncio.run(main())
"""


def test_a_killed_makers_quotes_are_cancelled_with_nothing_else_being_sent(served, product):
    exchange, desk = served.exchange, served.operator(product)
    command, env = [sys.executable, "-c", MAKER, product], os.environ | exchange.env
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE) as maker:
        try:
            assert all(maker.stdout.readline() for _ in range(3))
        finally:
            maker.send_signal(signal.SIGKILL)

    with desk.stream(after="start") as frames:
        take_until(frames, ("event", "timeout_expired"))
    desk.read("orders", lambda found: found["total"] == 0)

    events, commands = (
        [each for each in exchange.messages(topic) if each.get("product") == product]
        for topic in ("events", "commands")
    )
    cancelled = [each for each in events if each["type"] == "order_cancelled"]
    assert [(each["order"], each["cause"]) for each in cancelled] == [
        ("q/1/buy", "timeout"),
        ("q/1/sell", "timeout"),
    ]
    assert cancelled[0]["at"] in [each.get("expires_at") for each in events]
    sent = [each["type"] for each in commands]
    assert set(sent[sent.index("mass_quote") + 1 :]) == {"cancel_after", "tick"}
