"""The terms inside other people's symbols: a root, a date, and a right and a strike in any order.

`XYZ260918C04000000`, `XYZ-18SEP26-4000-C`, `XYZ 09/18/2026 4000.00 C` and `XYZU6 C4000` are one
option.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from callmarket.chains.reading.loose_dates import LooseDate, date_in_code
from callmarket.files.dates import DateOrder
from callmarket.messages.decimals import ONE
from callmarket.messages.values import Right

# The Options Clearing Corporation's symbols, and files that follow them, count in thousandths.
OCC_STRIKE_PARTS = 1000

_MAX_CHARACTERS = 100
_RIGHT = r"(?P<right>CALL|PUT|CE|PE|C|P)"
_STRIKE = r"\$?(?P<strike>(?:[0-9]{1,3}(?:,[0-9]{3}){1,2}|[0-9]{1,9})(?:\.[0-9]{1,9})?)"
_GAP = r"[-_| :]*"
_FORMS = tuple(
    map(
        re.compile,
        (
            rf"(?P<head>.*)(?<![A-Z]){_RIGHT}{_GAP}{_STRIKE}",
            rf"(?P<head>.*?)(?<![0-9.,]){_STRIKE}{_GAP}{_RIGHT}",
            rf"(?=.*\b{_RIGHT}\b)(?P<head>.*)[-_| ]{_STRIKE}",
        ),
    )
)
_OCC = re.compile(r".*[0-9]{6}[CP][0-9]{8}")
_SOURCE = re.compile(r"^(?:[A-Z]+:)?[-./^$ ]*")
_TRAILER = re.compile(
    r"(?:[- ](?:INDEX|EQUITY|COMDTY|CURNCY|OPTION|USD[TC]?|[AP]M|@[A-Z]+)| ?\([^()]*\))+$"
)
_ROOT = re.compile(r"(?:(?:CALL|PUT) )?([A-Z0-9]*)")


class SymbolTerms(NamedTuple):
    root: str
    expiry: LooseDate
    right: Right
    strike: int


@lru_cache(maxsize=4096)
def terms_in(symbol: str, order: DateOrder | None = None) -> SymbolTerms | None:
    if len(symbol) > _MAX_CHARACTERS:
        return None
    text = _TRAILER.sub("", _SOURCE.sub("", symbol.upper()))
    for form in _FORMS:
        if (found := form.fullmatch(text)) and (dated := date_in_code(found["head"], order)):
            place, expiry = dated
            strike = int(Decimal(found["strike"].replace(",", "")) * ONE)
            root = _ROOT.match(text[:place])
            assert root is not None
            return SymbolTerms(
                root[1],
                expiry,
                "call" if found["right"][0] == "C" else "put",
                strike // OCC_STRIKE_PARTS if _OCC.fullmatch(text) else strike,
            )
    return None
