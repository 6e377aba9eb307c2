"""A message's fields as a short line for people."""

from datetime import timedelta
from typing import Any

from callmarket.files.command_file import EPOCH

_DAY_MS = 86_400_000
_IN_OTHER_COLUMNS = ("type", "product", "at", "seq", "event_seq")
_ORDER = "{participant} {order}: {side} {quantity} {instrument} at {price}"
_RANGE = "(fair value {value}, range {lower} to {upper})"
_TEMPLATES = {
    "order_accepted": _ORDER,
    "order_replaced": _ORDER,
    "order_cancelled": _ORDER + " ({reason})",
    "quote_requested": "{participant} asks for prices in {instrument}",
    "cross_entered": "{participant} {cross}: {quantity} {instrument} at {price}",
    "trade": "#{trade} {buyer} buys {quantity} {instrument} at {price} from {seller} ({how})",
    "trade_stands": "#{trade} at {price} " + _RANGE,
    "trade_flagged": "#{trade} at {price} " + _RANGE,
    "trade_adjusted": "#{trade} from {traded_price} to {price} " + _RANGE,
    "trade_unchecked": "#{trade}: {reason}",
    "rejected": "{sender}{reason}: {detail}",
}


def sentence(fields: dict[str, Any]) -> str:
    """Commands and other releases' messages may lack what a template needs, and are listed."""
    try:
        sender = "".join(f"{fields[key]} " for key in ("participant", "id") if key in fields)
        how = _plain(fields.get("allocation") or fields.get("via"))
        if fields.get("futures"):
            how += f"; futures {_plain(fields['futures'])}"
        return _TEMPLATES[fields["type"]].format_map({**fields, "sender": sender, "how": how})
    except (KeyError, TypeError):
        return _plain({key: fields[key] for key in fields if key not in _IN_OTHER_COLUMNS})


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def clock_time(at: int) -> str:
    return (EPOCH + timedelta(milliseconds=at % _DAY_MS)).strftime("%H:%M:%S.%f")[:-3]


def printable(text: str) -> str:
    """Users' text with its control characters spelled out, so that it cannot drive a terminal."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def _plain(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_nested(inner)}" for key, inner in value.items())
    if isinstance(value, list):
        return "; ".join(_plain(inner) for inner in value)
    return str(value)


def _nested(value: object) -> str:
    return f"[{_plain(value)}]" if isinstance(value, dict | list) else _plain(value)
