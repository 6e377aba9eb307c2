"""The objects of a JSON array, or of indented JSON, one at a time and each with its line."""

import re
from collections.abc import Iterator

from callmarket.files.faults import FileFault
from callmarket.files.text import MAX_LINE_BYTES

_COMMENTS = rb"\s*+(?:#[^\n]*+\s*+)*+"
# Enough of a file's start to tell it from JSON Lines.
TELLING_START = re.compile(_COMMENTS + rb"[\[{]?+\s*+\S")
_START = re.compile(_COMMENTS + rb'(?:\[%b(?:\{|\]\s*\Z)|\{[ \t\r]*\n\s*")' % _COMMENTS)

_SPACE = re.compile(rb"(?:[\s,]++|#[^\n]*+\n)*+")
_TO_BRACE = re.compile(rb'(?:[^"{}]++|"(?:[^"\\\n]++|\\.)*+")*+([{}])')
_INDENT = re.compile(rb"\r*\n[ \t]*")


def spans_lines(head: bytes) -> bool:
    """Whether a file that starts so is for `read_objects`."""
    return _START.match(head) is not None


def read_objects(chunks: Iterator[bytes]) -> Iterator[tuple[int, bytes]]:
    """A broken object hides where the next one starts, so it ends the reading."""
    text, line, is_in_array = b"", 1, False
    for chunk in chunks:
        text, place = text + chunk, 0
        while True:
            start = _end_of_space(text, place)
            line += text.count(b"\n", place, start)
            place, sign = start, text[start : start + 1]
            if sign == (b"]" if is_in_array else b"["):
                place, is_in_array = start + 1, not is_in_array
            elif sign == b"{" and (end := _end_of_object(text, start)):
                yield line, _INDENT.sub(b" ", text[start:end])
                line, place = line + text.count(b"\n", start, end), end
            elif sign in (b"", b"{", b"#"):
                break
            else:
                raise FileFault("a command must start with {", line)
        text = text[place:]
        if len(text) > MAX_LINE_BYTES:
            break
    if text.startswith(b"{") or len(text) > MAX_LINE_BYTES:
        raise FileFault("the command that starts here has no end; check its quotes and }", line)
    if is_in_array:
        raise FileFault("the array has no closing ]; is the file cut short?", line)


def _end_of_space(text: bytes, start: int) -> int:
    space = _SPACE.match(text, start)
    assert space is not None
    return space.end()


def _end_of_object(text: bytes, place: int) -> int | None:
    depth = 0
    while brace := _TO_BRACE.match(text, place):
        place = brace.end()
        depth += 1 if brace[1] == b"{" else -1
        if depth == 0:
            return place
    return None
