"""Plays a file of records a slice at a time, with whichever release it imports.

For each line on standard input it plays one slice and prints the processor time that took.
"""

import gc
import sys
import time
from pathlib import Path

from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import decode_command, encode

SLICE = 5000


def main(path: str, form: str) -> None:
    lines = [line.split(b" ", 1) for line in Path(path).read_bytes().splitlines()]
    records = [(record, int(at)) for at, record in lines]
    commands = [(decode_command(record), at) for record, at in records]
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
    apply = Matcher().apply
    for start, _ in zip(range(0, len(records), SLICE), sys.stdin, strict=False):
        started = time.process_time()
        if form == "structs":
            for command, at in commands[start : start + SLICE]:
                apply(command, at)
        else:
            for record, at in records[start : start + SLICE]:
                for event in apply(decode_command(record), at):
                    encode(event)
        print(time.process_time() - started, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
