"""The core with no servers: structs to structs, and JSON to JSON."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import report, workloads
from benchmarks.workloads import Timed
from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import decode_command, encode


def play(matcher: Matcher, commands: Iterable[Timed]) -> None:
    for command, at in commands:
        matcher.apply(command, at)


def play_json(matcher: Matcher, records: Sequence[tuple[bytes, int]]) -> None:
    for record, at in records:
        for event in matcher.apply(decode_command(record), at):
            encode(event)


def run(file: Path | None) -> None:
    report.heading("The core alone, in commands/s: structs to structs, and JSON to JSON")
    loads: dict[str, Iterable[Timed]] = {
        "(a) one book": ((command, 0) for command in workloads.one_book_commands()),
        "(b) an options market": workloads.options_market(),
    }
    if file is not None:
        loads[f"(c) {file.name}"] = workloads.from_file(file)
    for name, load in loads.items():
        commands = list(load)
        records = [(encode(command), at) for command, at in commands]
        as_structs = len(commands) / report.cpu_seconds(play, Matcher(), commands)
        as_json = len(commands) / report.cpu_seconds(play_json, Matcher(), records)
        report.figure(name, f"{as_structs:,.0f} and {as_json:,.0f}")
