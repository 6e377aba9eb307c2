"""What would have differed. Times and trade numbers are those of the real log, where it has one."""

from collections import Counter

from msgspec import Struct

from callmarket.messages.values import Side


class _Differs(Struct, tag_field="type"):
    product: str
    at: int
    instrument: str | None


class Outcome(Struct, frozen=True, omit_defaults=True):
    """A review's `type`, or `no_trade`, with the price that it leaves or the reason it gives."""

    verdict: str
    price: str | None = None
    reason: str | None = None


class VerdictDiffers(_Differs, tag="verdict_differs"):
    trade: int | None
    buyer: str
    seller: str
    quantity: int
    traded_price: str
    was: Outcome
    would_be: Outcome


class FillDiffers(_Differs, tag="fill_differs"):
    """The lots that one command gave an order at one price."""

    participant: str
    order: str
    side: Side
    price: str
    was: int
    would_be: int


class AnswerDiffers(_Differs, tag="answer_differs"):
    """Each is `accepted`, or the reason for a rejection."""

    participant: str | None
    id: str | None
    was: str
    would_be: str


class EntryDiffers(AnswerDiffers, tag="entry_differs"):
    """The same for one entry of a mass quote that both would take."""


Differs = VerdictDiffers | FillDiffers | AnswerDiffers


class VerdictTotal(Struct, tag_field="type", tag="verdict_total"):
    was: str
    would_be: str
    count: int


class FillTotal(Struct, tag_field="type", tag="fill_total"):
    """How many more lots a participant would have bought and sold; fewer are negative."""

    product: str
    participant: str
    bought: int = 0
    sold: int = 0


class Totals:
    def __init__(self) -> None:
        self._verdicts: Counter[tuple[str, str]] = Counter()
        self._fills: dict[tuple[str, str], FillTotal] = {}

    def add(self, difference: Differs) -> None:
        if isinstance(difference, VerdictDiffers):
            self._verdicts[difference.was.verdict, difference.would_be.verdict] += 1
        elif isinstance(difference, FillDiffers):
            whose = difference.product, difference.participant
            total = self._fills.setdefault(whose, FillTotal(*whose))
            if difference.side == "buy":
                total.bought += difference.would_be - difference.was
            else:
                total.sold += difference.would_be - difference.was

    def verdicts(self) -> list[VerdictTotal]:
        return [VerdictTotal(*change, count) for change, count in sorted(self._verdicts.items())]

    def fills(self) -> list[FillTotal]:
        return [self._fills[whose] for whose in sorted(self._fills)]
