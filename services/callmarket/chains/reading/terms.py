"""An option's terms where its columns lack them: from its symbol, and then from the titles."""

from dataclasses import replace
from datetime import date, timedelta

from callmarket.chains.reading.loose_dates import LooseDate
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.symbols import OCC_STRIKE_PARTS, SymbolTerms
from callmarket.messages.decimals import format_decimal

# Older symbols name the Saturday after the last trading day.
_WEEKEND = timedelta(days=3)


def with_terms(row: Row, named: SymbolTerms | None, today: date) -> Row:
    """`named` is what its symbol says. An expiry that stays partial is left in `month`."""
    if named is not None:
        is_its_strike = row.strike in (None, named.strike * OCC_STRIKE_PARTS)
        strike = named.strike if is_its_strike else row.strike
        row = replace(row, right=row.right or named.right, strike=strike)
    row = replace(row, right=row.right or row.heading.right)
    if row.expiry is not None:
        return replace(row, month=None)
    own = [each for each in (row.month, named.expiry if named else None) if each]
    own.sort(key=lambda each: not each.is_whole)
    titled = row.heading.expiry or _still_to_come(row.heading.date, today)
    if own and (own[0].is_whole or not titled or not any(map(own[0].fits, _whole_days(titled)))):
        titled = None
    loose = titled or (own[0] if own else None)
    expiry = loose.as_expiry(today) if loose else None
    return replace(row, expiry=expiry, month=None if expiry else loose)


def check_symbol(row: Row, named: SymbolTerms) -> None:
    """ValueError if a symbol that spells out its terms has other ones than its row."""
    days = _whole_days(named.expiry)
    if not days:
        return
    if row.right != named.right:
        term = f"a {named.right}"
    # OptionMetrics counts thousandths too, and with no zeros in front to show it.
    elif row.strike is None or named.strike not in (row.strike, row.strike * OCC_STRIKE_PARTS):
        term = f"the strike {format_decimal(named.strike)}"
    elif row.expiry and all(abs(row.expiry - day) > _WEEKEND for day in days):
        term = f"the expiry {max(days)}"
    else:
        return
    raise ValueError(
        f"the symbol {row.symbol} names {term}, and the row does not; mend one, or add"
        " --column HEADER=ignore"
    )


def _whole_days(loose: LooseDate) -> frozenset[date]:
    return loose.days if loose.is_whole else frozenset()


def _still_to_come(loose: LooseDate | None, today: date) -> LooseDate | None:
    return loose if loose and loose.latest > today and today not in loose.days else None
