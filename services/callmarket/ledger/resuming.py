"""Going on from the ledger's place, and only in the log that its rows came from."""

from callmarket.errors import AnotherLog
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.offsets import Place, stored_place
from callmarket.ledger.rows import as_timestamp
from callmarket.messages.events import Trade, Unknown
from callmarket.messages.reviews import Review
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.connecting.clients import named_failures
from callmarket.streams.log.layout import layout_if_readable
from callmarket.streams.log.recorded import Restoration
from callmarket.streams.records.reader import Reader, Record, open_reader
from callmarket.streams.settings import Settings

_REMEDY = (
    "check that Kafka, Postgres and the prefix are of one exchange. If they are, save the old"
    " tables if you need them, and run `callmarket ledger --rebuild`, which keeps the tokens"
)
_TABLES = {"events": "trades", "reviews": "reviews"}


async def resume(settings: Settings, database: Connection, reader: Reader, place: Place) -> None:
    """Start the reader at the place. AnotherLog if that is in another log."""
    try:
        await _start(settings, database, reader, place)
    except AnotherLog as error:
        if restorations := await _restorations(settings):
            moment = as_timestamp(restorations[-1].last_moment)
            raise AnotherLog(f"the exchange was restored to {moment}, and {error}") from None
        raise


async def _start(settings: Settings, database: Connection, reader: Reader, place: Place) -> None:
    reader.remedy = _REMEDY
    # Named here, or else Postgres would be blamed for a time-out of Kafka's.
    async with named_failures(settings):
        await reader.start_at(place.next_offset, place.mark)
        # A record may follow the mark: 0.1.0 moved on without it, or this is a restored log.
        if not place.next_offset or (place.mark is not None and place.mark == reader.mark):
            return
        last = await reader.look_back(lambda record: _stored_part(reader, record) is not None)
    if not await _ends_with(database, place, None if last is None else _stored_part(reader, last)):
        raise reader.another_log(f"the table {_TABLES[place.topic]} ends with another row")
    for restoration in await _restorations(settings):
        if await _has_lost_rows(database, place.topic, restoration):
            raise reader.another_log(f"the table {_TABLES[place.topic]} has rows that it lacks")


async def _restorations(settings: Settings) -> tuple[Restoration, ...]:
    layout = await layout_if_readable(settings)
    return layout.restorations if layout else ()


async def _has_lost_rows(database: Connection, topic: str, restoration: Restoration) -> bool:
    """Those that are older than the restore, and beyond what it brought back."""
    common = restoration.last_seqs.get(topic, {})
    return bool(
        await database.fetchval(
            f"SELECT EXISTS (SELECT FROM {_TABLES[topic]} LEFT JOIN"
            " unnest($1::text[], $2::bigint[]) AS common (product, last_seq) USING (product)"
            " WHERE seq > coalesce(last_seq, 0) AND at < $3::text::timestamptz)",
            *(list(common), list(common.values()), as_timestamp(restoration.restored_at)),
        )
    )


async def require_same_log(
    settings: Settings, database: Connection, topic: str, partition: int
) -> None:
    """For whoever reads the ledger's rows. AnotherLog if they are not of this topic."""
    place = await stored_place(database, topic, partition)
    if place.next_offset:
        async with open_reader(settings, topic, partition) as reader:
            await resume(settings, database, reader, place)


async def require_ledger_of_this_log(settings: Settings, partitions: int) -> None:
    async with open_database(settings) as database:
        for topic in _TABLES:
            for partition in range(partitions):
                await require_same_log(settings, database, topic, partition)


def _stored_part(reader: Reader, record: Record) -> Trade | Review | None:
    if reader.topic == "events":
        event = decode_event(record.value)
        return event if isinstance(event, Trade) else None
    review = decode_review(record.value)
    return None if isinstance(review, Unknown) else review


async def _ends_with(database: Connection, place: Place, last: Trade | Review | None) -> bool:
    """A place that 0.1.0 left has no mark, so the last row before it must vouch for it."""
    table, seqs = _TABLES[place.topic], place.sequence.last
    if last is None:
        return not await database.fetchval(
            f"SELECT EXISTS (SELECT FROM {table} JOIN unnest($1::text[], $2::bigint[])"
            " AS read (product, last_seq) USING (product) WHERE seq <= last_seq)",
            list(seqs),
            list(seqs.values()),
        )
    return bool(
        await database.fetchval(
            f"SELECT at = $4::text::timestamptz FROM {table}"
            " WHERE (product, trade, seq) = ($1, $2, $3)",
            *(last.product, last.trade, last.seq, as_timestamp(last.at)),
        )
    )
