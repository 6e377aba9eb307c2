"""Playing a part of a log: one product of it, or as far as a time or an offset."""

from collections.abc import AsyncGenerator, Callable, Sequence
from contextlib import aclosing
from dataclasses import dataclass

from callmarket.errors import CallmarketError
from callmarket.files.command_file import Entry
from callmarket.index.checkpoints import Checkpoint
from callmarket.messages.commands import MendClock, StartEdition
from callmarket.messages.values import abridged, is_name
from callmarket.replay.log import Log
from callmarket.replay.offline import Message, OfflineExchange

# So many of a product's entries past the end are held, in case its clock is then mended.
_MOST_LATE = 10_000
# A stamp that is further past the end may be from the future, so the log is read on to see.
_SUSPECT_MS = 3_600_000


class _End:
    """A product's entries from its first one past the end, for as long as that may be undone."""

    def __init__(self, is_suspect: bool) -> None:
        self.is_suspect = is_suspect
        self.held: list[Entry] = []
        self._late = 0

    @property
    def is_final(self) -> bool:
        return self._late > _MOST_LATE

    def is_lifted_by(self, entry: Entry, is_late: bool) -> bool:
        self._late += is_late
        is_mending = isinstance(entry.command, MendClock) and not is_late
        if not self.is_final:
            self.held.append(entry)
        elif is_mending:
            raise CallmarketError(
                f"{entry.command.product} has over {_MOST_LATE:,} commands with stamps from the"
                f" future before its clock was mended at offset {entry.line}, so that time names no"
                " one place: give an earlier time, or none, or --until-offset"
            )
        return is_mending


def _always(entry: Entry) -> bool:
    return True


def require_name(product: str | None) -> None:
    if product is not None and not is_name(product):
        raise CallmarketError(
            "a product's name is 1 to 64 printable ASCII characters with no spaces,"
            f" not {abridged(product)!r}"
        )


@dataclass(frozen=True, kw_only=True)
class Excerpt:
    log: Log
    product: str | None = None
    # Both are included. In a file, the offset is a line's number.
    until: int | None = None
    until_offset: int | None = None
    # A file ends with its pending deadlines fired. A topic has not ended: its ticks will come.
    has_ended: bool = False
    # The states from which a part of a log goes on. None if it is whole.
    starts: Sequence[Checkpoint] | None = None
    # False for an entry that is played only for the sake of later ones.
    shows: Callable[[Entry], bool] = _always
    # Whether each product is played from its definition.
    is_from_start: bool = True

    def __post_init__(self) -> None:
        require_name(self.product)

    def exchange(self) -> OfflineExchange:
        """One on which to play it."""
        return OfflineExchange(self.starts or ())

    async def entries(self) -> Log:
        """A product's clock does not go back, so its first entry past the end is its end.

        That is, unless the entry had a stamp from the future, and the clock was then mended.
        """
        ends: dict[str, _End] = {}
        has_product = self.product is None or self.starts is not None
        async with aclosing(self.log) as log:
            async for entry in log:
                product = entry.command.product
                is_marker = isinstance(entry.command, StartEdition)
                if self.product not in (None, product) and not is_marker:
                    continue
                has_product |= not is_marker
                is_late = (self.until is not None and entry.at > self.until) or (
                    self.until_offset is not None and entry.line > self.until_offset
                )
                if entry.is_misplaced or product is None or not (is_late or product in ends):
                    if not is_late:
                        yield entry
                    continue
                is_suspect = self.until is not None and entry.at - self.until > _SUSPECT_MS
                end = ends.get(product) or ends.setdefault(product, _End(is_suspect))
                if end.is_lifted_by(entry, is_late):
                    for held in ends.pop(product).held:
                        yield held
                elif end.is_final and not end.is_suspect and self.product is not None:
                    return
        if not has_product:
            raise CallmarketError(f"the log has no command for the product {self.product!r}")

    def ending(self, exchange: OfflineExchange) -> list[Message]:
        """Fire the deadlines that fall after the last entry and within the excerpt."""
        if self.until_offset is None and (self.until is not None or self.has_ended):
            return list(exchange.finish(self.until))
        return []

    async def play(self, exchange: OfflineExchange) -> AsyncGenerator[list[Message]]:
        """What each entry causes, and then what the ending does. Close it with `aclosing`."""
        async with aclosing(self.entries()) as entries:
            async for entry in entries:
                caused = exchange.apply(entry.command, entry.at, is_misplaced=entry.is_misplaced)
                yield caused if self.shows(entry) else []
        yield self.ending(exchange)
