"""The TOML that a schedule needs, with the line of every key and value.

`tomllib` keeps no lines, and refuses what people type, such as `9:30` with no quotes. Here every
value is text, and quotes are needed only around a comma, a bracket, a brace, `=` or `#`.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from callmarket.files.faults import FileFault, quoted

_DEEPEST = 8
# A word processor curls quotes. A backslash is as it stands: no name or time has one.
_TOKEN = re.compile(
    r"""\s*(?:(?P<comment>\#.*)|(?P<mark>[][{}=,])"""
    r"""|["“”„](?P<double>[^"“”]*)["“”]|['\u2018\u2019](?P<single>[^'\u2018\u2019]*)['\u2018\u2019]"""
    r"""|(?P<bare>[^][{}=,\#"“”„'\u2018\u2019\s][^][{}=,\#"“”]*)|(?P<stray>\S))"""
)
_LINE_END, _FILE_END = "the end of the line", "the end of the file"


class Node(NamedTuple):
    line: int
    value: "str | list[Node] | dict[str, Node]"


class _Token(NamedTuple):
    line: int
    # A mark itself, an end, "bare" or "quoted".
    kind: str
    text: str = ""


def outline(lines: list[str]) -> dict[str, Node]:
    """FileFault at the first line that cannot be made out."""
    return _Parser(lines).tables()


class _Parser:
    def __init__(self, lines: list[str]) -> None:
        self._tokens = _tokens(lines)
        self._next = next(self._tokens)

    def tables(self) -> dict[str, Node]:
        root: dict[str, Node] = {}
        table = root
        headed: dict[tuple[str, ...], int] = {}
        while self._skip(_LINE_END).kind != _FILE_END:
            line = self._next.line
            if self._take("["):
                path = self._key()
                self._expect("]")
                if (first := headed.setdefault(tuple(path), line)) != line:
                    raise FileFault(f"{quoted('.'.join(path))} is on line {first} too", line)
                table = _table_at(root, path, line)
            else:
                self._pair(table, 0)
            self._expect(_LINE_END)
        return root

    def _pair(self, table: dict[str, Node], depth: int) -> None:
        line = self._next.line
        *path, key = self._key()
        if not self._take("="):
            raise FileFault(f"{quoted(key)} needs = and a value; a comment starts with #", line)
        table = _table_at(table, path, line)
        if key in table:
            raise FileFault(f"{quoted(key)} is on line {table[key].line} too", line)
        table[key] = self._value(depth)

    def _key(self) -> list[str]:
        path: list[str] = []
        while token := self._take("bare", "quoted"):
            # Only a word can start a dotted key: 24.12.2026 is a date.
            if token.kind == "quoted" or re.fullmatch(r"[0-9]+\.[0-9.]+", token.text):
                path.append(token.text)
            else:
                path += [part.strip() for part in token.text.split(".") if part.strip()]
        if not path:
            raise self._unexpected("a name")
        return path

    def _value(self, depth: int) -> Node:
        line = self._next.line
        if depth < _DEEPEST and self._take("["):
            return Node(line, [self._value(depth + 1) for _ in self._members("]", line)])
        if depth < _DEEPEST and self._take("{"):
            table: dict[str, Node] = {}
            for _ in self._members("}", line):
                self._pair(table, depth + 1)
            return Node(line, table)
        if token := self._take("bare", "quoted"):
            return Node(line, token.text.strip())
        raise self._unexpected("a value")

    def _members(self, closing: str, line: int) -> Iterator[None]:
        """Stops at the start of each member. Commas or line ends come between them."""
        while self._skip(_LINE_END, ",").kind != closing:
            if self._next.kind != _FILE_END:
                yield
            if self._next.kind not in (",", _LINE_END, closing):
                if self._next.kind in (_FILE_END, "="):
                    raise FileFault(f"the list that starts here needs its {closing}", line)
                raise self._unexpected(f"a comma or {closing}")
        self._take(closing)

    def _take(self, *kinds: str) -> _Token | None:
        if self._next.kind not in kinds:
            return None
        taken, self._next = self._next, next(self._tokens)
        return taken

    def _skip(self, *kinds: str) -> _Token:
        while self._take(*kinds):
            pass
        return self._next

    def _expect(self, kind: str) -> None:
        if not self._take(kind):
            raise self._unexpected(kind)

    def _unexpected(self, wanted: str) -> FileFault:
        line, kind, text = self._next
        found = kind if kind in (_LINE_END, _FILE_END) else quoted(text or kind)
        advice = "; put a list in [ ], and a text with a comma in quotes" if kind == "," else ""
        return FileFault(f"expected {wanted}, and found {found}{advice}", line)


def _tokens(lines: list[str]) -> Iterator[_Token]:
    for number, line in enumerate(lines, 1):
        for found in _TOKEN.finditer(line.rstrip()):
            kind = str(found.lastgroup)
            if kind == "stray":
                raise FileFault("a quote is not closed", number)
            if kind == "mark":
                yield _Token(number, found[kind])
            elif kind != "comment":
                yield _Token(number, "bare" if kind == "bare" else "quoted", found[kind].strip())
        yield _Token(number, _LINE_END)
    yield _Token(len(lines), _FILE_END)


def _table_at(table: dict[str, Node], path: list[str], line: int) -> dict[str, Node]:
    for key in path:
        first, inner = table.setdefault(key, Node(line, {}))
        if not isinstance(inner, dict):
            raise FileFault(f"{quoted(key)} is on line {first} too", line)
        table = inner
    return table
