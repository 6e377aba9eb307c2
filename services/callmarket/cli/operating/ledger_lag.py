"""What a command that answers from Postgres must first ask Kafka."""

from callmarket.ledger.resuming import require_ledger_of_this_log
from callmarket.status.offsets import lags
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.settings import Settings


async def checked_lag(settings: Settings) -> int:
    """The offsets that the ledger has yet to store. AnotherLog if its rows are of another log."""
    partitions = await count_partitions(settings, "events")
    await require_ledger_of_this_log(settings, partitions)
    return sum((await lags(settings, "ledger", partitions)).values())


def lag_note(lag: int) -> str:
    return f"The ledger is {lag:,} offsets behind, so the latest trades or verdicts may be missing."
