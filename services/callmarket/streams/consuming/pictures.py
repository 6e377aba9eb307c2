"""Finding where a late reader of `market-data` should start."""

from callmarket.messages.market_data import Picture
from callmarket.streams.consuming.following import MARKET_DATA, Position, position_at
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.records.reader import open_reader
from callmarket.streams.settings import Settings

_FIRST_WINDOW = 4096


async def latest_pictures(settings: Settings) -> Position:
    """The start of each partition's latest round of pictures, or else of the partition."""
    ends = await end_offsets(settings, MARKET_DATA.topic)
    offsets = {each: await _latest_round(settings, each, end) for each, end in ends.items()}
    return await position_at(settings, MARKET_DATA, offsets)


async def _latest_round(settings: Settings, partition: int, end: int) -> int:
    """Looks back from the end, in ever larger windows."""
    window = _FIRST_WINDOW
    while end > 0:
        start, found = max(0, end - window), None
        async with open_reader(settings, MARKET_DATA.topic, partition) as reader:
            await reader.start_at(start)
            while record := await reader.next_before(end):
                message = MARKET_DATA.decode(record.value)
                if isinstance(message, Picture) and message.starts_round:
                    found = record.offset
        if found is not None:
            return found
        end, window = start, 2 * window
    return 0
