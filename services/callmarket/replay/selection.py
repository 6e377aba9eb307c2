"""Which of a replay's results to show. What is left out is still played."""

from dataclasses import dataclass

from callmarket.messages.wire import type_of
from callmarket.replay.offline import Message
from callmarket.replay.what_if.differences import Differs, VerdictDiffers


@dataclass(frozen=True)
class Selection:
    since: int = 0
    instrument: str | None = None
    # The `type` of the review that the real exchange gave.
    verdict: str | None = None

    def includes(self, result: Message | Differs) -> bool:
        return (
            result.at >= self.since
            and (self.instrument is None or self.instrument == _symbol(result))
            and (self.verdict is None or self.verdict == _verdict(result))
        )


def _symbol(result: Message | Differs) -> str | None:
    return getattr(result, "instrument", None) or getattr(result, "symbol", None)


def _verdict(result: Message | Differs) -> str:
    return result.was.verdict if isinstance(result, VerdictDiffers) else type_of(result)
