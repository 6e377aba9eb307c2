"""Which of a replay's results to show. What is left out is still played."""

from dataclasses import dataclass, field

from callmarket.errors import CallmarketError
from callmarket.messages.events import MassQuoteAccepted
from callmarket.messages.values import abridged
from callmarket.messages.wire import type_of
from callmarket.replay.offline import Message, OfflineExchange
from callmarket.replay.what_if.differences import Differs, VerdictDiffers


@dataclass
class Selection:
    since: int = 0
    instrument: str | None = None
    # The `type` of the review that the real exchange gave.
    verdict: str | None = None
    _has_met_instrument: bool = field(default=False, init=False)

    def note(self, played: list[Message]) -> None:
        if self.instrument is not None and not self._has_met_instrument:
            self._has_met_instrument = any(self.instrument in _symbols(each) for each in played)

    def note_markets(self, exchange: OfflineExchange) -> None:
        """An instrument that was listed before an excerpt may have no part in it."""
        markets = exchange.matcher.markets.values()
        self._has_met_instrument |= any(self.instrument in m.listings.instruments for m in markets)

    def require_instrument(self) -> None:
        """Or else a misspelt symbol would pass for one to which nothing happened."""
        if self.instrument is not None and not self._has_met_instrument:
            raise CallmarketError(f"what was played has no {abridged(self.instrument)!r}")

    def includes(self, result: Message | Differs) -> bool:
        return (
            result.at >= self.since
            and (self.instrument is None or self.instrument in _symbols(result))
            and (self.verdict is None or self.verdict == _verdict(result))
        )


def _symbols(result: Message | Differs) -> list[str | None]:
    if isinstance(result, MassQuoteAccepted):
        return [each.instrument for each in result.refused]
    return [getattr(result, "instrument", None) or getattr(result, "symbol", None)]


def _verdict(result: Message | Differs) -> str:
    return result.was.verdict if isinstance(result, VerdictDiffers) else type_of(result)
