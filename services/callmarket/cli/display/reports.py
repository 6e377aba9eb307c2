"""Printing an answer that has an end: for people on a terminal, and otherwise as JSON Lines."""

import sys
from collections.abc import Iterable
from datetime import timedelta

from rich.console import Console
from rich.table import Table
from rich.text import Text

from callmarket.cli.display.sentences import clock_time, printable
from callmarket.files.command_file import EPOCH, LAST_MS
from callmarket.messages.wire import encode


def for_people(as_json: bool) -> bool:
    return not as_json and sys.stdout.isatty()


def print_json_lines(messages: Iterable[object]) -> None:
    for message in messages:
        sys.stdout.buffer.write(encode(message) + b"\n")
    sys.stdout.flush()


def show(*parts: Table | str) -> None:
    """Tables and paragraphs, with a blank line between them."""
    console = Console(highlight=False)
    for index, part in enumerate(parts):
        if index:
            console.print()
        console.print(Text(printable(part)) if isinstance(part, str) else part)


def date_and_time(at: int) -> str:
    return f"{EPOCH + timedelta(milliseconds=min(at, LAST_MS)):%Y-%m-%d} {clock_time(at)} UTC"
