"""The table by which a schema says that a restore is filling it, and for which log."""

from callmarket.errors import CallmarketError
from callmarket.ledger.database import Connection, quoted

_HAS_SCHEMA = "SELECT to_regnamespace(quote_ident($1)) IS NOT NULL"
_HAS_TABLES = """
    SELECT EXISTS (SELECT FROM pg_class WHERE relnamespace = to_regnamespace(quote_ident($1)))
"""


async def has_tables(database: Connection, prefix: str) -> bool:
    return bool(await database.fetchval(_HAS_TABLES, prefix))


async def restoring_for(database: Connection) -> str | None:
    """The identity of the log whose restore is unfinished."""
    if not await database.fetchval("SELECT to_regclass('restoring') IS NOT NULL"):
        return None
    return str(await database.fetchval("SELECT log FROM restoring"))


async def refuse_if_restoring(database: Connection) -> None:
    if await restoring_for(database) is not None:
        raise CallmarketError(
            "the exchange is being restored: wait for `callmarket restore` to end, or run it again"
            " if it was cut short"
        )


async def begin_restoring(database: Connection, prefix: str, identity: str) -> None:
    async with database.transaction():
        # IF NOT EXISTS would need the right to create one, even where it has been made for us.
        if not await database.fetchval(_HAS_SCHEMA, prefix):
            await database.execute(f"CREATE SCHEMA {quoted(prefix)}")
        await database.execute("CREATE TABLE restoring (log text NOT NULL)")
        await database.execute("INSERT INTO restoring VALUES ($1)", identity)


async def end_restoring(database: Connection) -> None:
    await database.execute("DROP TABLE restoring")
