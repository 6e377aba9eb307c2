"""Which fair values are due as a file changes.

A value is sent once for each input. Sending it again would make the exchange take it for new.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import Method, Prices, Valued, read_prices, valuation
from callmarket.errors import CallmarketError
from callmarket.files.faults import located
from callmarket.messages.events import OptionListed

# Even when nothing changes, so that a file which has gone stale is reported.
_REVIEW_EVERY = timedelta(seconds=10)

_Version = tuple[int, int, int] | None


class Watcher:
    def __init__(
        self,
        path: Path,
        layout: Layout,
        method: Method,
        catalogues: Catalogues,
        report: Callable[[str], None],
    ) -> None:
        self._path, self._layout, self._method = path, layout, method
        self._catalogues, self._report = catalogues, report
        self._seen = self._read = self._version()
        self._prices: Prices | None = None
        self._has_started = False
        self._reviewed: tuple[int, datetime] | None = None
        self._sent: dict[tuple[str, str], Valued] = {}
        self._listings: dict[tuple[str, str], OptionListed] = {}
        self._remarks: list[str] = []

    def due(self, now: datetime) -> list[Valued]:
        """Call it at intervals. A fault in the first reading is raised, and later ones reported."""
        before, self._seen = self._seen, self._version()
        if self._seen != before:
            return []  # it is still being written
        try:
            if self._seen != self._read or not self._has_started:
                self._load()
            return self._review(now)
        except CallmarketError as error:
            if not self._has_started:
                raise
            self._prices, self._remarks = None, []
            self._report(str(error))
            return []

    def note_sent(self, values: list[Valued]) -> None:
        self._sent |= {_key(each): each for each in values}

    def _load(self) -> None:
        self._read, self._prices, self._reviewed = self._seen, None, None
        prices = read_prices(self._path, self._layout)
        if self._version() == self._read:
            self._prices = prices

    def _review(self, now: datetime) -> list[Valued]:
        if self._prices is None or not self._needs_review(now):
            return []
        self._reviewed = self._catalogues.changes, now
        sheet, remarks = self._prices.sheet, []
        if sheet.unfinished_line is not None:
            cause = "skipped the row: it has no line end, so it may be half written"
            remarks.append(located(self._path, sheet.unfinished_line, cause))
        whole = replace(sheet, rows=[r for r in sheet.rows if r.line != sheet.unfinished_line])
        found = valuation(self._prices._replace(sheet=whole), self._catalogues, self._method, now)
        self._has_started = True
        remarks += found.remarks
        already_said, self._remarks = set(self._remarks), remarks
        for remark in remarks:
            if remark not in already_said:
                self._report(remark)
        self._forget_relisted(found.values)
        return [each for each in found.values if self._sent.get(_key(each)) != each]

    def _forget_relisted(self, values: list[Valued]) -> None:
        """The exchange drops a value with its option, so one that is listed again has none."""
        for key in map(_key, values):
            listing = self._catalogues[key[0]].options.get(key[1])
            if listing is not None and self._listings.get(key) is not listing:
                self._listings[key] = listing
                self._sent.pop(key, None)

    def _needs_review(self, now: datetime) -> bool:
        if self._reviewed is None:
            return True
        changes, at = self._reviewed
        return changes != self._catalogues.changes or abs(now - at) >= _REVIEW_EVERY

    def _version(self) -> _Version:
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_size, status.st_mtime_ns


def _key(value: Valued) -> tuple[str, str]:
    return value.command.product, value.command.instrument
