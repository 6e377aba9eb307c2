"""Tables that 0.1.0 made in the wrong schema, behind a PgBouncer that ignored `search_path`."""

from callmarket.errors import CallmarketError
from callmarket.ledger.connecting.session import is_pooled
from callmarket.ledger.database import Connection, quoted
from callmarket.streams.settings import Settings

_MADE_BY_0_1_0 = (
    *("migrations", "offsets", "tokens"),
    *("trades", "futures_legs", "reviews", "adjustments", "trade_prices", "self_trades"),
)
_AT_HOME = "This schema is named by the prefix of its exchange."
# The default path is "$user", public. But a role is often named after its exchange, and rightly.
_STRAYED_TO = """
    SELECT nspname FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE relname = ANY($1::text[])
        AND (nspname = 'public' OR $2 AND nspname = current_user AND nspname <> $3)
    GROUP BY nspname
    HAVING count(*) = cardinality($1::text[])
        AND NOT bool_or(obj_description(pg_class.oid, 'pg_class') IS NOT DISTINCT FROM $4)
"""


def marking_as_at_home(schema: str) -> str:
    return f"COMMENT ON TABLE {quoted(schema)}.migrations IS '{_AT_HOME}'"


async def refuse_if_strayed(database: Connection, prefix: str) -> None:
    """To be asked before making the prefix's tables, which would start with no tokens."""
    schema = await database.fetchval(
        _STRAYED_TO, _MADE_BY_0_1_0, is_pooled(database), Settings.prefix, _AT_HOME
    )
    if schema is None:
        return
    moves = "; ".join(
        f"ALTER TABLE {quoted(schema)}.{name} SET SCHEMA {quoted(prefix)}"
        for name in _MADE_BY_0_1_0
    )
    raise CallmarketError(
        f"schema {prefix} has no tables, and schema {schema} has an exchange's, as 0.1.0 leaves"
        " them behind a PgBouncer that ignores search_path. If they are this exchange's, stop its"
        f" services and run `CREATE SCHEMA IF NOT EXISTS {quoted(prefix)}; {moves}`. If several"
        " prefixes shared them, then also revoke the others' tokens and rebuild each ledger."
        f" If {schema} is another exchange's prefix, run `{marking_as_at_home(schema)}` instead"
    )
