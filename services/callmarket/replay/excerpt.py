"""Playing a part of a log: one product of it, or as far as a time or an offset."""

from collections.abc import AsyncGenerator
from contextlib import aclosing
from dataclasses import dataclass

from callmarket.errors import CallmarketError
from callmarket.messages.values import abridged, is_name
from callmarket.replay.log import Log
from callmarket.replay.offline import Message, OfflineExchange


@dataclass(frozen=True, kw_only=True)
class Excerpt:
    log: Log
    product: str | None = None
    # Both are included. In a file, the offset is a line's number.
    until: int | None = None
    until_offset: int | None = None
    # A file ends with its pending deadlines fired. A topic has not ended: its ticks will come.
    has_ended: bool = False

    def __post_init__(self) -> None:
        if self.product is not None and not is_name(self.product):
            raise CallmarketError(
                "a product's name is 1 to 64 printable ASCII characters with no spaces,"
                f" not {abridged(self.product)!r}"
            )

    async def entries(self) -> Log:
        """A product's clock never goes back, so its first entry past the end is its end."""
        past_the_end: set[str | None] = set()
        has_product = self.product is None
        async with aclosing(self.log) as log:
            async for entry in log:
                product = entry.command.product
                if self.product not in (None, product):
                    continue
                has_product = True
                if (self.until is not None and entry.at > self.until) or (
                    self.until_offset is not None and entry.line > self.until_offset
                ):
                    if entry.is_misplaced or product is None:
                        continue
                    if self.product is not None:
                        return
                    past_the_end.add(product)
                elif product not in past_the_end:
                    yield entry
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
                yield exchange.apply(entry.command, entry.at, is_misplaced=entry.is_misplaced)
        yield self.ending(exchange)
