"""The rows that may be listed, with their terms filled in. A listing is for good."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, date, datetime

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.reading.roots import of_own_root
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.sheet import Sheet
from callmarket.chains.reading.symbols import terms_in
from callmarket.chains.reading.terms import with_terms
from callmarket.files.faults import Faults, located
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.values import ListedSymbol, is_name

# A new future's strikes may be far from the old ones, but hardly so many times.
_FAR_APART = 50


def listable(
    sheet: Sheet, catalogues: Catalogues, faults: Faults, remarks: list[str]
) -> Iterator[Row]:
    """What has expired is left out: the exchange drops it only when the next session opens."""

    def remark(text: str) -> None:
        remarks.append(located(sheet.path, None, text))

    for product in dict.fromkeys(row.product for row in sheet.rows):
        catalogue, kept = catalogues[product], list[Row]()
        trade_date = catalogue.trade_date
        rows = [row for row in sheet.rows if row.product == product]
        for written in of_own_root(rows, _root, remark):
            try:
                row = _completed(sheet, written, trade_date or datetime.now(UTC).date())
                expiry = row.future_expiry if row.is_future else row.expiry
                if expiry and trade_date and expiry < trade_date:
                    name = row.future_symbol if row.is_future else row.option_symbol()
                    cause = f"it expired on {expiry}, before the trade date {trade_date}"
                    remarks.append(located(sheet.path, row.line, f"skipped {name}: {cause}"))
                    continue
            except ValueError as error:
                faults.add(written.line, error)
                continue
            title = row.heading.date
            if written.expiry is None and title is not None and row.expiry in title.days:
                remark(f"{title.written} is taken for an expiry")
            kept.append(row)
        listed = [parse_decimal(option.strike) for option in catalogue.options.values()]
        if "strike" not in sheet.units:
            _check_strikes(kept, listed, faults)
        yield from kept


def _root(row: Row) -> str | None:
    """A row that states all its terms is listed whatever its symbol."""
    is_stated = row.right and row.strike and row.expiry and not row.ticker
    named = terms_in(row.symbol) if row.symbol and not is_stated else None
    return named.root if named else row.ticker


def _completed(sheet: Sheet, row: Row, today: date) -> Row:
    if row.is_future:
        return row
    named = terms_in(row.symbol, sheet.date_order) if row.symbol else None
    row = with_terms(row, named, today)
    if named is not None and not is_name(row.symbol or "", ListedSymbol):
        return replace(row, symbol=None, series=row.series or named.root or None)
    return row


def _check_strikes(rows: list[Row], listed: list[int], faults: Faults) -> None:
    new = {row.strike: row.line for row in reversed(rows) if row.strike is not None}
    if not new or min([*new, *listed]) <= 0 or not listed:
        return
    if min(new) > max(listed) * _FAR_APART or max(new) * _FAR_APART < min(listed):
        faults.add(
            new[min(new)],
            f"strike {format_decimal(min(new))} and the rest are far from the listed ones, such as"
            f" {format_decimal(listed[0])}, and probably in another unit; give it as in --unit"
            " strike=0.001, or --unit strike=1 if they are right",
        )
