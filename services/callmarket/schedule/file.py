"""Reading a schedule file: its products, and all its mistakes by line."""

from collections.abc import Iterator
from pathlib import Path

from callmarket.errors import CallmarketError
from callmarket.files.dates import order_shown
from callmarket.files.faults import Faults, FileFault, quoted
from callmarket.files.text import as_utf8, open_text, split_lines
from callmarket.files.words import folded
from callmarket.messages.values import is_name
from callmarket.schedule.calendar import Calendar
from callmarket.schedule.outline import Node, outline
from callmarket.schedule.section import KEYS, Mistakes, Section
from callmarket.schedule.spelling import nearest

_MOST_CHARACTERS = 4 << 20
_KEYS = {folded(key): key for key in KEYS} | {"timezone": "zone"}


def read_schedule(path: Path, encoding: str | None = None) -> dict[str, Calendar]:
    with open_text(path, encoding) as chunks:
        tables = outline(list(_lines(chunks)))
        if not tables:
            raise FileFault("it names no product; start each with its name in brackets, as [GE]")
    mistakes = Mistakes()
    order = order_shown(_texts(Node(0, tables)))
    settings: dict[str, dict[str, Node]] = {}
    calendars = {}
    for product, node in tables.items():
        with mistakes.at(node.line):
            settings[product] = _settings(product, node, settings, mistakes)
            calendars[product] = Section(settings[product], node.line, order, mistakes).calendar()
    faults = Faults(path)
    for line, cause in sorted(mistakes.found):
        faults.add(line, cause)
    if account := faults.account("the schedule was not used"):
        raise CallmarketError(account)
    return calendars


def _lines(chunks: Iterator[bytes]) -> Iterator[str]:
    room = _MOST_CHARACTERS
    for line in split_lines(chunks):
        room -= len(line) + 1
        if room < 0:
            raise FileFault("it is over 4 MB, which is too large for a schedule")
        yield as_utf8(line).decode()


def _settings(
    product: str, node: Node, above: dict[str, dict[str, Node]], mistakes: Mistakes
) -> dict[str, Node]:
    """By their proper names, with those of the product that this one is `like`."""
    if not isinstance(node.value, dict):
        raise ValueError(f"{quoted(product)} must come under a product's name, such as [GE]")
    if not is_name(product):
        raise ValueError(f"{quoted(product)} must be a product's name, in ASCII with no spaces")
    own: dict[str, Node] = {}
    for written, value in node.value.items():
        with mistakes.at(value.line):
            key = _KEYS.get(folded(written))
            if key is None:
                raise ValueError(_about_unknown(written, value))
            if key in own:
                raise ValueError(f"{key} is on line {own[key].line} too")
            own[key] = value
    if (like := own.get("like")) is None:
        return own
    if not isinstance(like.value, str) or like.value not in above:
        mistakes.found.add((like.line, "like must name a product that is further up the file"))
        return own
    return above[like.value] | own


def _about_unknown(written: str, node: Node) -> str:
    if meant := nearest(written.lower(), KEYS):
        return f"{quoted(written)} is not a setting; did you mean {meant}?"
    dotted = "; a product's name with a dot needs quotes" if isinstance(node.value, dict) else ""
    return f"{quoted(written)} is not a setting; there are {', '.join(KEYS)}{dotted}"


def _texts(node: Node) -> Iterator[str]:
    """Every key and value, since any date in the file may show the order of day and month."""
    if isinstance(node.value, str):
        yield node.value
    elif isinstance(node.value, dict):
        yield from node.value
        yield from _texts(Node(node.line, list(node.value.values())))
    else:
        for each in node.value:
            yield from _texts(each)
