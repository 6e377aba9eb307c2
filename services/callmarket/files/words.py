"""Words whose letter case and spacing do not matter: headers, field names, `BUY`."""

import re

_NOT_A_LETTER = re.compile(r"[\W_]+")


def folded(word: str) -> str:
    """The same for `Trade Date`, `trade_date` and `tradeDate`."""
    return _NOT_A_LETTER.sub("", word).casefold()
