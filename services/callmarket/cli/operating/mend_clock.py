"""`callmarket mend-clock`."""

from callmarket.cli.display.output import say
from callmarket.cli.display.reports import date_and_time
from callmarket.cli.history.logs import Product
from callmarket.cli.operating.operator_name import Operator, name_of
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.messages.commands import MendClock
from callmarket.messages.editions import UPGRADE_STEP
from callmarket.messages.events import ClockMended, Rejected
from callmarket.streams.clock import MOST_AHEAD_MS, now_ms
from callmarket.streams.log.layout import check_topics
from callmarket.streams.sending.client import Answer, connect
from callmarket.streams.settings import Settings


def mend_clock(
    product: Product, /, *, operator: Operator = None, servers: Servers = FROM_ENVIRONMENT
) -> None:
    answer = run_async(_send(servers.settings(), product, name_of(operator)))
    if isinstance(answer, Rejected):
        lacks_marker = f"its partition is at an earlier edition: {UPGRADE_STEP}"
        cause = lacks_marker if answer.reason == "malformed" else answer.detail
        raise CallmarketError(f"the exchange refused: {cause}")
    assert isinstance(answer, ClockMended)
    was, now = date_and_time(answer.was), date_and_time(answer.at)
    say(f"{product}'s clock went back from {was} to {now}.")
    if answer.at - now_ms() > MOST_AHEAD_MS:
        raise CallmarketError("that is still ahead of this machine: check the broker's clock")
    say("Send its fair values again, and review the trades that were made meanwhile.")


async def _send(settings: Settings, product: str, operator: str | None) -> Answer:
    # Under CreateTime the next sender could stop the clock again.
    await check_topics(settings, ("commands",))
    async with connect(settings) as client:
        return await client.send(MendClock(product=product), operator=operator)
