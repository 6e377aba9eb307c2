"""Futures that stand among the options, as in an exchange's file of settlements."""

from dataclasses import replace

from callmarket.chains.reading.row import Row


def with_futures_linked(rows: list[Row]) -> list[Row]:
    """An option that names no future gets the one of its future's month, or the only one."""
    futures = [row for row in rows if row.is_among_options]
    if not futures:
        return rows
    found: dict[object, Row | None] = {}
    linked = []
    for row in rows:
        key = (row.product, row.ticker, row.future_month, row.expiry)
        if key not in found:
            found[key] = _future_of(row, futures)
        if row.future_symbol is None and (future := found[key]):
            row = replace(row, future=future.future, future_expiry=future.future_expiry)
        linked.append(row)
    return linked


def _future_of(row: Row, futures: list[Row]) -> Row | None:
    fitting = [each for each in futures if each.product == row.product and _fits(row, each)]
    if len(fitting) > 1:
        fitting = [each for each in fitting if each.ticker == row.ticker]
    return fitting[0] if len(fitting) == 1 else None


def _fits(option: Row, future: Row) -> bool:
    month, expiry = option.future_month, future.future_expiry
    if month is not None and future.month is not None:
        return bool(month.months & future.month.months or month.days & future.month.days)
    if expiry is None:
        return False
    return month.fits(expiry) if month else option.expiry is not None and option.expiry <= expiry
