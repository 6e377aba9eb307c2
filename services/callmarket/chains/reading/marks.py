"""The marks in a chain's cells: for no value, for a right, for a future, and beside a price."""

import re

from callmarket.messages.values import Right

_NOTHING = re.compile(
    r"[-\N{EN DASH}\N{EM DASH}=_.*?:]*|#?n[./]?a\.?|#n/a .*|nan|nat|null|none|nil|\\n|<empty>|<na>"
    r"|cab(?:inet)?|unch|unq|no (?:bid|ask|offer|quote|data)|-+%",
    re.IGNORECASE,
)
_FAILED_FORMULA = re.compile(r"#[A-Z/0]+[!?]")
RIGHTS: dict[str, Right] = {
    **dict.fromkeys(("call", "calls", "cal", "c", "ce", "1", "+1"), "call"),
    **dict.fromkeys(("put", "puts", "p", "pe", "-1", "−1"), "put"),
}
_AROUND_RIGHT = re.compile(r"^(?:american|european) | options?$|(?<=[0-9])[.,]0+$")
# What a column of rights or of kinds says on a future's row.
FUTURE_WORDS = ("f", "fut", "future", "futures", "futidx", "futstk", "idf", "stf", "xx")
# Marks for a settlement, an ask, a bid, a close or an estimate, and currencies.
_PRICE_MARK = re.compile(
    r"^(?:c|usd ?|eur ?)(?=[0-9])|(?<=[0-9]) ?(?:[sabe]|[*#]+|usd|eur|gbp)$", re.IGNORECASE
)


def says_nothing(cell: str) -> bool:
    return _NOTHING.fullmatch(cell) is not None


def right_word(cell: str) -> str:
    """`call` of `European Call`, and `1` of `1.0`."""
    return _AROUND_RIGHT.sub("", cell.lower())


def right_in(cell: str) -> Right | None:
    return RIGHTS.get(right_word(cell))


def bare_price(cell: str) -> str:
    """Without the mark of `82.25s`."""
    return _PRICE_MARK.sub("", cell)


def is_failed_formula(cell: str) -> bool:
    return _FAILED_FORMULA.fullmatch(cell) is not None
