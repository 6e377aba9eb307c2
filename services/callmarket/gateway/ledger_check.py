"""Keeping another log's trades from passing for this one's, whose numbers they share."""

import math
import time

import structlog

from callmarket.errors import AnotherLog
from callmarket.gateway.refusal import Refusal
from callmarket.ledger.database import Connection
from callmarket.ledger.resuming import require_same_log
from callmarket.streams.settings import Settings

# Postgres may be given an old dump while the gateway runs.
_VALID_S = 60.0

log = structlog.get_logger()


class LedgerCheck:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._passed_at: dict[int, float] = {}

    async def require(self, database: Connection, partition: int) -> None:
        if time.monotonic() - self._passed_at.get(partition, -math.inf) < _VALID_S:
            return
        try:
            await require_same_log(self._settings, database, "events", partition)
        except AnotherLog as error:
            log.error("Postgres is of another log", reason=str(error))
            detail = "the ledger is of another log; the operator must rebuild it"
            raise Refusal(503, "unavailable", detail) from None
        self._passed_at[partition] = time.monotonic()
