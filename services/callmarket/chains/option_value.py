"""One row's fair value: from its volatility, or else from the one that its settlement implies."""

import math
from datetime import date

from callmarket.chains.cells import Volatility
from callmarket.chains.row import Row
from callmarket.pricing.implied import implied_volatility
from callmarket.pricing.models import DAYS_A_YEAR, FairValue, Model, NoValue, Terms, fair_value

_MAX_YEARS = 100
# Past these, a volatility with no unit was probably meant to have one.
_MAX_BARE_SHARE = 3
_MAX_BARE_RATE_POINTS = 10


def option_value(row: Row, future: int, today: date, model: Model, *, on_rate: bool) -> FairValue:
    """The row has its option's terms. NoValue skips it, and ValueError is a fault in the file."""
    if row.volatility is not None and row.volatility.size > 0:
        volatility = _in_models_unit(row.volatility, model, on_rate)
    elif row.settlement is not None:
        settled_at = future if row.future_settlement is None else row.future_settlement
        then = _terms(row, model, settled_at, today, _settled_on(row) or today)
        volatility = implied_volatility(then, row.settlement)
    else:
        raise NoValue("it has no volatility and no settlement price")
    return fair_value(_terms(row, model, future, today, today), volatility)


def _settled_on(row: Row) -> date | None:
    return row.settlement_date or (row.as_of if type(row.as_of) is date else None)


def _terms(row: Row, model: Model, future: int, today: date, day: date) -> Terms:
    assert row.right is not None
    assert row.strike is not None
    if row.years is not None:
        years = row.years + (today - day).days / DAYS_A_YEAR
    else:
        assert row.expiry is not None
        years = (row.expiry - day).days / DAYS_A_YEAR
    # Intrinsic value is no fair value while there are hours left to trade.
    if years == 0:
        raise NoValue(f"it expires on {day}, the day of its prices; give the time left in years")
    if years < 0:
        raise NoValue(f"it expired before {day}")
    if years > _MAX_YEARS:
        raise NoValue(f"it has over {_MAX_YEARS} years to run")
    discount = row.discount or math.exp(-(row.rate or 0) * years)
    return Terms(model, row.right, future, row.strike, years, discount)


def _in_models_unit(volatility: Volatility, model: Model, on_rate: bool) -> float:
    size, unit = volatility
    own_unit = "%" if model == "black76" else "bp"
    if unit == own_unit:
        # A basis point is a hundredth of a point of a rate future's price.
        return size / 100
    if unit is not None:
        other = "bachelier" if model == "black76" else "black76"
        raise ValueError(f"a volatility in {unit} is not for {model}; give --model {other}")
    most = _MAX_BARE_SHARE if model == "black76" else _MAX_BARE_RATE_POINTS if on_rate else math.inf
    if size > most:
        raise ValueError(
            f"volatility {size:g} is ambiguous: put {own_unit} after it, or in the header"
        )
    return size
