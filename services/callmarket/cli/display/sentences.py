"""A message's fields as a short line for people."""

from contextlib import suppress
from datetime import timedelta
from typing import Any

from callmarket.cli.display.templates import ENDINGS, QUOTE_SIDES, TEMPLATES
from callmarket.files.command_file import EPOCH

_DAY_MS = 86_400_000
_IN_OTHER_COLUMNS = ("type", "product", "at", "seq", "event_seq")


def sentence(fields: dict[str, Any]) -> str:
    """Commands and other releases' messages may lack what a template needs, and are listed."""
    with suppress(KeyError, TypeError):
        given = (fields | _phrases(fields)).items()
        words = {name: _plain(value) for name, value in given if _is_said(value)}
        first, *clauses = TEMPLATES[fields["type"]]
        if (start := _filled(first, words)) is not None:
            return start + "".join(_filled(each, words) or "" for each in (*clauses, *ENDINGS))
    return listed({key: fields[key] for key in fields if key not in _IN_OTHER_COLUMNS})


def listed(fields: dict[str, Any]) -> str:
    return _plain(fields)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def clock_time(at: int) -> str:
    return (EPOCH + timedelta(milliseconds=at % _DAY_MS)).strftime("%H:%M:%S.%f")[:-3]


def printable(text: str) -> str:
    """Users' text with its control characters spelled out, so that it cannot drive a terminal."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def _is_said(value: object) -> bool:
    return value is not None and value is not False and value != ""


def _filled(template: str, words: dict[str, str]) -> str | None:
    """The first of its choices that lacks no word."""
    for choice in template.split("|"):
        with suppress(KeyError):
            return choice.format_map(words)
    return None


def _phrases(fields: dict[str, Any]) -> dict[str, str]:
    how = _plain(fields.get("allocation") or fields.get("via"))
    if fields.get("futures"):
        how += f"; futures {_plain(fields['futures'])}"
    legs = [
        "{quantity} {instrument} at {price}".format_map(each) for each in fields.get("legs", ())
    ]
    refused = ["{instrument} ({reason})".format_map(each) for each in fields.get("refused", ())]
    expires_at = fields.get("expires_at")
    return {
        "sender": " ".join(str(fields[key]) for key in ("participant", "id") if key in fields),
        "how": how,
        "legs": ", ".join(legs),
        "refused": ", ".join(refused),
        "quotes": "; ".join(map(_quote, fields.get("quotes", ()))),
        "expires_at": "" if expires_at is None else clock_time(expires_at),
    }


def _quote(entry: Any) -> str:
    words = {name: _plain(entry[name]) for name in entry if isinstance(entry, dict)}
    sides = [_filled(each, words) for each in QUOTE_SIDES]
    return f"{words['instrument']} {', '.join(filter(None, sides))}"


def _plain(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {_nested(inner)}" for key, inner in value.items())
    if isinstance(value, list | tuple):
        return "; ".join(_plain(inner) for inner in value)
    return str(value)


def _nested(value: object) -> str:
    return f"[{_plain(value)}]" if isinstance(value, dict | list | tuple) else _plain(value)
