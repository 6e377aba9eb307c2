"""Reading a request's terms. What the exchange lacks is refused, and never passed over."""

from typing import TypeVar

from callmarket.fix.refusal import Refused
from callmarket.fix.trading.ids import as_name
from callmarket.fix.wire.message import Fields
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.values import Reference, SelfMatch, Side, TimeInForce, abridged, is_name

T = TypeVar("T")

SIDES: dict[str, Side] = {"1": "buy", "2": "sell"}
TIMES_IN_FORCE: dict[str, TimeInForce] = {"0": "day", "3": "ioc", "4": "fok"}
_SELF_MATCHES: dict[str, SelfMatch] = {"O": "cancel_resting", "N": "cancel_incoming"}
# Each would have an order trade otherwise than a plain limit order does.
_LACKING = {
    18: "ExecInst",
    62: "ValidUntilTime",
    99: "StopPx",
    110: "MinQty",
    111: "MaxFloor",
    126: "ExpireTime",
    152: "CashOrderQty",
    168: "EffectiveTime",
    210: "MaxShow",
    211: "PegOffsetValue",
    367: "QuoteSetValidUntilTime",
    388: "DiscretionInst",
    389: "DiscretionOffsetValue",
    432: "ExpireDate",
    516: "OrderPercent",
    847: "TargetStrategy",
}


def require_plain(fields: Fields) -> None:
    if not _LACKING.keys().isdisjoint(fields.values):
        tag = min(_LACKING.keys() & fields.values.keys())
        raise Refused("unsupported", f"the exchange has no {_LACKING[tag]} ({tag}); leave it out")


def require_limit_order(fields: Fields) -> None:
    if fields.values.get(40) != "2":
        raise Refused("unsupported", "the exchange has only limit orders; send OrdType (40) 2")
    require_plain(fields)


def side(fields: Fields) -> Side:
    return _one_of(SIDES, fields.values.get(54), "Side (54)")


def time_in_force(fields: Fields) -> TimeInForce:
    return _one_of(TIMES_IN_FORCE, fields.values.get(59, "0"), "TimeInForce (59)")


def self_match(fields: Fields) -> SelfMatch:
    word = fields.values.get(8000)
    return "allow" if word is None else _one_of(_SELF_MATCHES, word, "tag 8000")


def symbol(fields: Fields, tag: int = 55) -> str:
    text = fields.values.get(tag)
    if text is None:
        raise Refused("unknown_instrument", f"give the instrument's symbol in tag {tag}")
    if as_name(text) != text and not is_name(text, Reference):
        raise Refused("unknown_instrument", f"{abridged(text)} is not listed")
    return text


def account(fields: Fields) -> str | None:
    text = fields.values.get(1)
    if text is not None and as_name(text) != text:
        detail = "Account (1) must be 1 to 64 printable ASCII characters with no spaces"
        raise Refused("bad_account", detail)
    return text


def price(fields: Fields, tag: int = 44) -> str:
    return format_decimal(decimal(fields, tag, "bad_price"))


def price_if_given(fields: Fields, tag: int) -> str | None:
    return price(fields, tag) if tag in fields.values else None


def lots(fields: Fields, tag: int = 38) -> int:
    text = fields.values.get(tag, "")
    if len(text) < 10 and text.isdigit():
        return int(text)
    whole, fraction = divmod(decimal(fields, tag, "bad_quantity"), ONE)
    if fraction:
        raise Refused("bad_quantity", f"tag {tag} must be a whole number, not {abridged(text)}")
    return whole


def lots_if_given(fields: Fields, tag: int) -> int | None:
    return lots(fields, tag) if tag in fields.values else None


def decimal(fields: Fields, tag: int, reason: str) -> int:
    """In billionths."""
    if tag not in fields.values:
        raise Refused(reason, f"give tag {tag}")
    try:
        return parse_decimal(fields.values[tag])
    except ValueError as error:
        raise Refused(reason, f"tag {tag} {error}") from None


def _one_of(choices: dict[str, T], given: str | None, name: str) -> T:
    if given not in choices:
        raise Refused("unsupported", f"{name} must be {' or '.join(choices)}")
    return choices[given]
