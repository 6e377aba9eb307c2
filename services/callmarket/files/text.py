"""The one place where a user's file becomes text: streamed, unpacked, and recoded as UTF-8."""

import codecs
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from io import BufferedIOBase
from itertools import chain
from pathlib import Path
from typing import cast

from callmarket.errors import CallmarketError
from callmarket.files.faults import FileFault, located, quoted

# Room for Kafka's largest record in base64.
MAX_LINE_BYTES = 2 << 20
MAX_GZIP_RATIO = 200
GZIP_ALLOWANCE_BYTES = 16 << 20

_CHUNK_BYTES = 1 << 16
_GZIP = b"\x1f\x8b"
_GZIP_WINDOW = 16 + zlib.MAX_WBITS
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# UTF-32's marks come first, because one of them starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_LONE_CR = re.compile(rb"\r[^\r\n]")


@contextmanager
def open_text(path: Path, encoding: str | None = None) -> Iterator[Iterator[bytes]]:
    """Chunks of a file, or of standard input if the path is `-`, with lines that end in LF.

    `encoding` is for a file that does not mark its own.
    """
    try:
        with nullcontext(sys.stdin.buffer) if str(path) == "-" else path.open("rb") as file:
            # read1 returns what a pipe has now, so that results keep up with a slow writer.
            chunks = iter(lambda: cast(BufferedIOBase, file).read1(_CHUNK_BYTES), b"")
            yield _with_line_feeds(_recoded(_unpacked(chunks), encoding))
    except OSError as error:
        raise CallmarketError("cannot read " + located(path, None, error.strerror)) from None
    except FileFault as fault:
        raise CallmarketError(located(path, fault.line, fault)) from None


def split_lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The last is what follows the final LF. An overlong line is cut off just past the limit."""
    unfinished = b""
    for chunk in chunks:
        first, *others = chunk.split(b"\n")
        if len(unfinished) <= MAX_LINE_BYTES:
            unfinished += first
        if others:
            yield unfinished
            unfinished = others.pop()
            yield from others
    yield unfinished


def as_utf8(line: bytes) -> bytes:
    """A line that is not UTF-8 is Windows-1252. Files that were joined have a mark on each part."""
    if line.isascii():
        return line
    line = line.removeprefix(codecs.BOM_UTF8)
    try:
        line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace").encode()
    return line


def peek(
    chunks: Iterator[bytes], is_enough: Callable[[bytes], object]
) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the first bytes to tell a format by, and the whole stream again."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= _CHUNK_BYTES or is_enough(head):
            break
    return head, chain([head], chunks)


def _holds_mark(head: bytes) -> bool:
    return len(head) >= 4


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head, chunks = peek(chunks, _holds_mark)
    if head.startswith(_WORKBOOKS):
        raise FileFault("this is a workbook or a zip archive; save it as plain text, such as CSV")
    return _gunzipped(chunks) if head.startswith(_GZIP) else chunks


def _gunzipped(chunks: Iterator[bytes]) -> Iterator[bytes]:
    member, room = zlib.decompressobj(_GZIP_WINDOW), GZIP_ALLOWANCE_BYTES
    for packed in chunks:
        room += MAX_GZIP_RATIO * len(packed)
        while packed:
            if member.eof:
                member = zlib.decompressobj(_GZIP_WINDOW)
            try:
                text = member.decompress(packed, _CHUNK_BYTES)
            except zlib.error as error:
                raise FileFault(f"the gzip data is damaged ({error})") from None
            room -= len(text)
            if room < 0:
                raise FileFault(
                    f"it unpacks to over {MAX_GZIP_RATIO} times its size; if that is right,"
                    " unpack it first"
                )
            yield text
            packed = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise FileFault("the gzip data is cut short")


def _recoded(chunks: Iterator[bytes], stated: str | None) -> Iterator[bytes]:
    head, chunks = peek(chunks, _holds_mark)
    marked = next((name for mark, name in _MARKS.items() if head.startswith(mark)), None)
    if marked == "utf-8-sig":
        return chain([next(chunks).removeprefix(codecs.BOM_UTF8)], chunks)
    encoding = marked or stated or _unmarked_utf16(head)
    return chunks if encoding is None else _decoded(chunks, encoding)


def _unmarked_utf16(head: bytes) -> str | None:
    """Text that is mostly ASCII has a zero in every other byte."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(odd - even) <= len(head) // 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decoded(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    try:
        "".encode(encoding)  # refuses codecs that are not for text, such as zip
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, UnicodeError):
        raise FileFault(f"{quoted(encoding)} is no encoding; try one such as cp1251") from None
    line = 1
    try:
        for chunk in chunks:
            text = decoder.decode(chunk).encode()
            line += text.count(b"\n")
            yield text
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].decode(error.encoding, "replace").count("\n")
        raise FileFault(f"the text is not valid {encoding}, or is cut short", line) from None


def _with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """CR ends lines only where it is the file's habit: elsewhere JSON may hold it as a space."""
    head, chunks = peek(chunks, lambda head: b"\n" in head or _LONE_CR.search(head))
    if len(_LONE_CR.findall(head)) <= head.count(b"\n"):
        return chunks
    return (chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n") for chunk in chunks)
