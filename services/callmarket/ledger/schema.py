"""Bringing the schema up to date, through the numbered files in `migrations/`."""

from importlib.resources import files

from callmarket.errors import CallmarketError
from callmarket.ledger.database import Connection, begin_unhurried, open_database, quoted
from callmarket.ledger.strays import marking_as_at_home, refuse_if_strayed
from callmarket.streams.settings import Settings

_BOOKKEEPING = """
    CREATE TABLE {schema}.migrations (
        number integer PRIMARY KEY,
        applied_at timestamptz NOT NULL DEFAULT now()
    )
"""
_HAS_BOOKKEEPING = "SELECT to_regclass(quote_ident($1) || '.migrations') IS NOT NULL"
_LONGEST_S = 600.0


def migrations() -> dict[int, str]:
    scripts = [each for each in (files(__package__) / "migrations").iterdir() if each.is_file()]
    return dict(sorted((int(each.name.partition("_")[0]), each.read_text()) for each in scripts))


async def migrate(settings: Settings) -> None:
    """All or nothing, and safe from several processes at once. Needs no rights if up to date."""
    known = migrations()
    async with open_database(settings) as database:
        # Or else a process that froze here would keep every other from starting.
        await begin_unhurried(database, idle_s=5)
        await database.execute("SELECT pg_advisory_xact_lock(hashtext($1))", settings.prefix)
        if not await database.fetchval(_HAS_BOOKKEEPING, settings.prefix):
            await _start_schema(database, settings.prefix)
        applied = await database.fetchval("SELECT coalesce(max(number), 0) FROM migrations")
        if applied > max(known):
            raise CallmarketError(
                f"schema {settings.prefix} is at migration {applied}, and this release knows"
                f" only {max(known)}: upgrade callmarket"
            )
        for number, script in known.items():
            if number > applied:
                await database.execute(script, timeout=_LONGEST_S)
                await database.execute("INSERT INTO migrations (number) VALUES ($1)", number)
        await database.execute("COMMIT")


async def _start_schema(database: Connection, prefix: str) -> None:
    await refuse_if_strayed(database, prefix)
    # IF NOT EXISTS would need the right to create one, even where it has been made for us.
    if not await database.fetchval("SELECT to_regnamespace(quote_ident($1)) IS NOT NULL", prefix):
        await database.execute(f"CREATE SCHEMA {quoted(prefix)}")
    await database.execute(_BOOKKEEPING.format(schema=quoted(prefix)))
    await database.execute(marking_as_at_home(prefix))


async def drop_schema(settings: Settings) -> None:
    async with open_database(settings) as database:
        await database.execute(f"DROP SCHEMA IF EXISTS {quoted(settings.prefix)} CASCADE")
