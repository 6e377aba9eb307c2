"""Logs in memory, as lists of (command, time)."""

import json
from pathlib import Path

from callmarket.files.command_file import parse_time, read_command_file, read_commands
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.offline import run
from tests.wire_commands import by, by_operator

DAY_FILE = Path(__file__).parents[2] / "docs" / "day.jsonl"
DAY = [(json.loads(entry.record), entry.at) for entry in read_command_file(DAY_FILE)]


def that_day(clock):
    return parse_time(f"2010-07-19T{clock}Z")


def at_once(commands, at=0):
    return [(command, at) for command in commands]


def entries_of(log):
    return read_commands(json.dumps(command | {"at": at}).encode() for command, at in log)


def excerpt_of(log, **part):
    async def entries():
        for entry in entries_of(log):
            yield entry

    return Excerpt(log=entries(), **{"has_ended": True} | part)


def messages_of(log, kind):
    return [message for message in run(entries_of(log)) if isinstance(message, kind)]


def quote(participant, *entries, **fields):
    """A mass quote. An entry is (bid, offer), in CALL for 10 lots, or else its own fields."""
    usual = {"instrument": "CALL", "bid_quantity": 10, "offer_quantity": 10}
    quotes = [
        each if isinstance(each, dict) else usual | {"bid": each[0], "offer": each[1]}
        for each in entries
    ]
    return by(participant, "mass_quote", quotes=quotes, **fields)


def next_session(trade_date="2010-07-20"):
    return [
        by_operator("close_session"),
        by_operator("open_session", trade_date=trade_date),
        by("FUND", "request_quote", instrument="CALL"),
    ]
