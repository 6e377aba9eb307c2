"""Sessions put straight into the FIX store, as a service called `host` would."""

from callmarket.fix.store.transcript import Line, packed
from callmarket.ledger import fix_store
from callmarket.ledger.database import open_database
from callmarket.ledger.fix_store import BatchRow, SessionName

AT = 1_279_548_000_000  # 2010-07-19T14:00:00Z
RECORDS = {"open": True, "done": False, "w 1": False}


def in_database(exchange, action, *arguments, **options):
    async def act():
        async with open_database(exchange.settings) as database:
            return await action(database, *arguments, **options)

    return exchange.run(act())


def heartbeat(number, text="x"):
    """Number n is sent n seconds after AT."""
    raw = f"8=FIX.4.4\x0135=0\x0134={number}\x01112={text}\x01".encode("latin-1")
    return Line(False, number, AT + 1000 * number, raw)


async def stored_session(database, name="FUND", comp_id="A", *, batches=(), is_connected=False):
    """Gives its row. It has the records in RECORDS, and its host is alive until told otherwise."""
    session, _ = await fix_store.find_or_add(
        database, SessionName("participant", name, comp_id, False), 9
    )
    [(_, row)] = await fix_store.claim(database, "host", [session], is_asked_for=True)
    row = row._replace(is_connected=is_connected, next_in=5, next_out=7, state=b"state")
    rows = [BatchRow(session, 0, lines[-1].number + 1, packed(lines)) for lines in batches]
    records = [(session, key, is_open, b"value") for key, is_open in RECORDS.items()]
    assert await fix_store.commit(database, "host", b"place", [row], rows, records) == {session}
    await database.execute("UPDATE fix_hosts SET seen_at = now() + interval '1 hour'")
    return row
