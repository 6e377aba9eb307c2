"""Reading `reviews` for its corrections. Nearly all of it is verdicts that change nothing."""

from collections.abc import Sequence
from typing import Literal, Union, cast, get_args

import msgspec

from callmarket.messages.events import Unknown
from callmarket.messages.reviews import Review, TradeStands
from callmarket.messages.wire import DECODE_ERRORS, decode_reviews, type_of


class Routine(msgspec.Struct, tag_field="type", tag=type_of(TradeStands), gc=False):
    """The exchange's own `trade_stands`, without its working."""

    product: str
    seq: int
    by: Literal["exchange"]


_KINDS = tuple(Routine if each is TradeStands else each for each in get_args(Review))
_skim = msgspec.json.Decoder(Union[_KINDS]).decode  # noqa: UP007


def skim_reviews(records: Sequence[bytes | None]) -> Sequence[Routine | Review | Unknown]:
    try:
        return list(map(_skim, cast("Sequence[bytes]", records)))
    except (*DECODE_ERRORS, TypeError):
        return decode_reviews(records)
