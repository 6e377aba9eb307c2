"""Futures that stand among the options, as in an exchange's file of settlements."""

from dataclasses import replace

from callmarket.chains.row import Row


def with_futures_linked(rows: list[Row]) -> list[Row]:
    """An option that names no future gets the one of its future's month, or the only one."""
    futures = [row for row in rows if row.is_among_options]
    return [_linked(row, futures) for row in rows] if futures else rows


def _linked(row: Row, futures: list[Row]) -> Row:
    if row.is_future or row.future_symbol is not None:
        return row
    fitting = [each for each in futures if each.product == row.product and _fits(row, each)]
    if len(fitting) > 1:
        fitting = [each for each in fitting if each.ticker == row.ticker]
    if len(fitting) != 1:
        return row
    return replace(row, future=fitting[0].future, future_expiry=fitting[0].future_expiry)


def _fits(option: Row, future: Row) -> bool:
    month, expiry = option.future_month, future.future_expiry
    if month is not None and future.month is not None:
        return bool(month.months & future.month.months or month.days & future.month.days)
    if expiry is None:
        return False
    return month.fits(expiry) if month else option.expiry is not None and option.expiry <= expiry
