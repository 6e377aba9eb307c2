"""A table that is printed a row at a time, for an answer that may be as long as the log."""

from callmarket.cli.display.reports import date_and_time
from callmarket.cli.display.sentences import printable


class TimedRows:
    def __init__(self, widths: dict[str, int]) -> None:
        """The columns after the time, by name. The header comes with the first row."""
        self._widths = {"time (UTC)": 23} | widths
        self.is_empty = True

    def print(self, at: int | None, *cells: str | None) -> None:
        if self.is_empty:
            self._print(*self._widths)
            self.is_empty = False
        self._print(None if at is None else date_and_time(at).removesuffix(" UTC"), *cells)

    def _print(self, *cells: str | None) -> None:
        padded = map(str.ljust, (cell or "" for cell in cells), self._widths.values())
        print(printable("  ".join(padded).rstrip()))
