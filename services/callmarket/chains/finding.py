"""Which listed option a row speaks of."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction

from callmarket.chains.checking.candidates import RATE_ROWS
from callmarket.chains.reading.loose_dates import LooseDate
from callmarket.chains.reading.row import Row
from callmarket.errors import CallmarketError
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.events import OptionListed
from callmarket.pricing.models import NoValue
from callmarket.projections.catalogue import Catalogue

# Elsewhere an option often expires in the month before the one that names it.
_NAMED_FOR_EXPIRY = ("equities", "djia", "fx", *RATE_ROWS)
_FACTORS = ("1/1000", "1/100", "1/10", "10", "100", "1000")


class Finder:
    """With no catalogue, a row is taken at its word."""

    def __init__(self, catalogue: Catalogue | None) -> None:
        self._catalogue = catalogue
        # By strike and expiry, and again with no expiry for the rows that give none.
        self._candidates = defaultdict[tuple[int | None, date | None], list[OptionListed]](list)
        for option in catalogue.options.values() if catalogue else ():
            for expiry in (option.expiry, None):
                self._candidates[parse_decimal(option.strike), expiry].append(option)

    def completed(self, row: Row) -> Row:
        """The row with its option's symbol and terms.

        NoValue if the exchange has no such option, and ValueError if the row is at fault.
        """
        if self._catalogue is None:
            return _at_its_word(row)
        if row.symbol is None:
            listed = self._by_terms(row, self._catalogue)
        elif row.symbol in self._catalogue.options:
            listed = self._catalogue.options[row.symbol]
        else:
            raise NoValue(f"{row.symbol} is not listed in {row.product}, or has expired")
        if term := row.disagreement(listed):
            raise ValueError(f"{listed.symbol} is listed with the {term}, which is not this row's")
        return replace(
            row,
            symbol=listed.symbol,
            future=listed.future,
            right=listed.right,
            strike=parse_decimal(listed.strike),
            expiry=listed.expiry,
        )

    def _by_terms(self, row: Row, catalogue: Catalogue) -> OptionListed:
        row.require("right", "strike")
        found = [
            option
            for option in self._candidates[row.strike, row.expiry]
            if not row.disagreement(option)
            and _has_future_expiry(row, option, catalogue)
            and (row.month is None or row.month.fits(option.expiry))
        ]
        if row.month is not None and found:
            _check_month(row.month, found, catalogue)
        if len(found) > 1 and row.expiry is not None:
            found = [option for option in found if option.symbol == row.option_symbol()] or found
        if len(found) > 1:
            raise ValueError(
                f"the row fits both {found[0].symbol} and {found[1].symbol}; give its symbol,"
                " expiry or future"
            )
        if not found:
            strike = format_decimal(row.strike or 0)
            raise NoValue(
                f"{row.product} lists no {strike} {row.right} with this row's terms"
                + self._hint(row)
            )
        return found[0]

    def _hint(self, row: Row) -> str:
        assert row.strike is not None
        if self._candidates[row.strike, None]:
            expiry = row.month.written if row.month else row.expiry
            return f", whose expiry is {expiry}; --set expiry=DATE overrules it" if expiry else ""
        for factor in _FACTORS:
            if self._candidates[round(row.strike * Fraction(factor)), None]:
                return f"; if the strikes are in another unit, give --unit strike={factor}"
        return ""


def _check_month(month: LooseDate, found: list[OptionListed], catalogue: Catalogue) -> None:
    is_safe = catalogue.market_row in _NAMED_FOR_EXPIRY
    if not is_safe and any(option.expiry not in month.days for option in found):
        raise ValueError(
            f"{month.written} is a contract's month, and its options may expire in an earlier one;"
            " add an expiry column, or give --set expiry=DATE"
        )


def _has_future_expiry(row: Row, option: OptionListed, catalogue: Catalogue) -> bool:
    future = catalogue.futures.get(option.future)
    if future is None or row.future_expiry is not None or row.future_month is None:
        return future is None or row.future_expiry in (None, future.expiry)
    # A future may end up to two months before the one that names it.
    days = (future.expiry + timedelta(days=days) for days in (0, 28, 42))
    return any(map(row.future_month.fits, days))


def _at_its_word(row: Row) -> Row:
    if row.symbol is not None and row.right is None and row.strike is None:
        raise CallmarketError(
            "a dry run asks no server for the options' terms; add right, strike and expiry"
            " columns, or name a command file that lists them with --after FILE"
        )
    if row.years is None:
        row.require_day()
    row.require("right", "strike", *(["expiry"] if row.years is None else []))
    return replace(row, symbol=row.option_symbol(), future=row.future_symbol)
