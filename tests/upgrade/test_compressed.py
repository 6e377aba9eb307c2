from benchmarks.workloads import one_book_commands
from tests.streams.stored_bytes import stored_bytes
from tests.upgrade.release import Release

COUNTER = """
import asyncio
from callmarket.client import EVENTS, MARKET_DATA, REVIEWS, Settings, follow

async def main():
    for channel in (EVENTS, REVIEWS, MARKET_DATA):
        print(len([_ async for _ in follow(Settings.from_environment(), channel, forever=False)]))

asyncio.run(main())
"""


def test_the_first_release_reads_compressed_topics_as_they_are(idle_exchange, tmp_path):
    exchange = idle_exchange
    exchange.init()
    exchange.send(one_book_commands(1000))
    exchange.start("matcher", "surveillance", "publisher")
    exchange.settle()
    (tmp_path / "env").write_text("".join(f"{k}={v}\n" for k, v in exchange.env.items()))
    old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path)

    counted = old.python("-c", COUNTER)

    sizes = exchange.run(stored_bytes(exchange.settings))
    topics = {each: exchange.records(each) for each in ("events", "reviews", "market-data")}
    assert counted.stdout.split() == [str(len(each)) for each in topics.values()], counted.stderr
    assert all(4 * sizes[topic] < sum(map(len, records)) for topic, records in topics.items())
