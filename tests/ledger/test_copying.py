from random import Random

from callmarket.ledger.copying import as_csv, copy_csv
from callmarket.ledger.database import open_database
from tests.effort import SEED

AWKWARD = ["", "null", "\\", "\\\\n", '\\"', '"', ",", "]\n[", "\n\\.\n", "\r\n", "\\u0001", "é🙂"]
AWKWARD += [*map(chr, range(1, 33)), "\x7f", "\u2028", "n", "u001f"]


async def test_any_text_reaches_postgres_unchanged(idle_exchange):
    idle_exchange.init()
    random = Random(SEED)
    texts = [None, *AWKWARD, *("".join(random.choices(AWKWARD, k=4)) for _ in range(3000))]
    head, working = ("NQ", 1), (None,) * 10
    rows = [
        (*head, seq, "2010-07-19 14:00:00+00", "trade_cancelled", *working, text, text, None)
        for seq, text in enumerate(texts)
    ]
    async with open_database(idle_exchange.settings) as database:
        await copy_csv(database, "reviews", bytearray(as_csv(rows)))
        stored = await database.fetch("SELECT participant, reason FROM reviews ORDER BY seq")

    assert [tuple(row) for row in stored] == [(text, text) for text in texts]
