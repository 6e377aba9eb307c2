"""Which of Postgres's errors pass by themselves."""

import asyncpg

from callmarket.errors import CallmarketError, Unreachable

# SQLSTATEs, or their classes.
_PASSING = (
    "08",  # the connection, and all that PgBouncer itself says
    "25006",  # a server or a role that is read-only for now
    "25P03",  # idle_in_transaction_session_timeout
    "25P04",  # transaction_timeout
    "40",  # a deadlock, or a failure to serialize
    "53",  # no disk, memory or connection left
    "55006",  # an object in use
    "55P03",  # lock_timeout
    "57",  # statement_timeout, idle_session_timeout, a cancellation, a shutdown
    "58",  # the operating system
    "72",  # a snapshot too old
)


class Interrupted(Unreachable):
    """Postgres was reached, and then held up or broke off the work. Even a start may wait."""


def failure(place: str, error: asyncpg.PostgresError, passing: type[Unreachable]) -> Exception:
    kind = passing if error.sqlstate.startswith(_PASSING) else CallmarketError
    return kind(f"{place} answered: {' '.join(str(error).split())}")
