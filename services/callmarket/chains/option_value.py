"""One row's fair value: from its volatility, or else from the one that its settlement implies."""

import math
from datetime import date

from callmarket.chains.checking.candidates import MAX_BARE_RATE_POINTS, MAX_BARE_SHARE
from callmarket.chains.reading.cells import Volatility
from callmarket.chains.reading.columns import Unit
from callmarket.chains.reading.row import Row
from callmarket.pricing.implied import implied_volatility
from callmarket.pricing.models import DAYS_A_YEAR, FairValue, Model, NoValue, Terms, fair_value

MODELS_UNITS: dict[Model, Unit] = {"black76": "%", "bachelier": "bp"}
_MAX_YEARS = 100


def option_value(row: Row, future: int, today: date, model: Model, *, on_rate: bool) -> FairValue:
    """For a row alone, with its option's terms. NoValue skips it, and ValueError is a fault."""
    volatility = in_models_unit(row.volatility, model) if row.volatility else 0
    most = MAX_BARE_SHARE if model == "black76" else MAX_BARE_RATE_POINTS if on_rate else math.inf
    if row.volatility and row.volatility.unit is None and volatility > most:
        raise ValueError(ambiguity(volatility, model))
    now = terms_now(row, future, today, model)
    then = now if volatility else terms_then(row, future, today, model)
    return value_from(now, volatility, then, row.settlement)


def value_from(now: Terms, volatility: float | None, then: Terms, price: int | None) -> FairValue:
    if volatility:
        return fair_value(now, volatility)
    if price is None:
        raise NoValue("it has no volatility and no settlement price")
    return fair_value(now, implied_volatility(then, price))


def terms_now(row: Row, future: int, today: date, model: Model) -> Terms:
    return _terms(row, model, future, today, today)


def terms_then(row: Row, future: int, today: date, model: Model) -> Terms:
    """As they stood when the row's price was made."""
    settled_at = future if row.future_settlement is None else row.future_settlement
    day = row.settlement_date or (row.as_of if type(row.as_of) is date else None)
    return _terms(row, model, settled_at, today, day or today)


def in_models_unit(volatility: Volatility, model: Model) -> float:
    size, unit = volatility
    if unit not in (None, MODELS_UNITS[model]):
        other = "bachelier" if model == "black76" else "black76"
        raise ValueError(f"a volatility in {unit} is not for {model}; give --model {other}")
    # A basis point is a hundredth of a point of a rate future's price.
    return size if unit is None else size / 100


def unit_flag(model: Model) -> str:
    return f"--unit volatility={'percent' if model == 'black76' else 'bp'}"


def ambiguity(volatility: float, model: Model) -> str:
    return (
        f"volatility {volatility:g} is ambiguous: put {MODELS_UNITS[model]} after it or in the"
        f" header, or give {unit_flag(model)}"
    )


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
