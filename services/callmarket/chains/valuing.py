"""A file's fair values: its options', and those of the combinations that they make up."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.checking.candidates import RATE_ROWS, Candidate
from callmarket.chains.checking.freshness import Freshness, saved_at
from callmarket.chains.checking.review import Review, objections, reviewed_value
from callmarket.chains.futures_prices import FuturesPrices
from callmarket.chains.reading.columns import MEANINGS
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.sheet import Layout, Sheet, read_sheet
from callmarket.chains.reading.translation import Translator
from callmarket.errors import CallmarketError
from callmarket.files.faults import Faults, located
from callmarket.messages.commands import SetFairValue
from callmarket.messages.decimals import format_decimal
from callmarket.messages.terms import Rules
from callmarket.pricing.combinations import combination_value
from callmarket.pricing.models import FairValue, Model, NoValue
from callmarket.projections.catalogue import Catalogue

_NEEDS = [
    ("right", "symbol"),
    ("strike", "symbol"),
    ("future_price", "future_settlement"),
    ("volatility", "settlement"),
]


class Prices(NamedTuple):
    sheet: Sheet
    saved_at: datetime


@dataclass(frozen=True)
class Method:
    model: Model | None = None
    trade_date: date | None = None
    max_age: timedelta | None = None
    # For a dry run, which values old inputs too and only says that they are old.
    is_lenient: bool = False


class Valued(NamedTuple):
    command: SetFairValue
    # The time of its oldest input.
    as_of: datetime


@dataclass
class Valuation:
    values: list[Valued] = field(default_factory=list)
    # Sentences, each with its place in the file: what has no value or is old, and why.
    remarks: list[str] = field(default_factory=list)
    models: set[Model] = field(default_factory=set)


def read_prices(path: Path, layout: Layout) -> Prices:
    # The time comes first: a file that is saved meanwhile must not lend it to the old text.
    time = saved_at(path)
    return Prices(read_sheet(path, layout, MEANINGS, _NEEDS), time)


def valuation(
    prices: Prices, catalogues: Catalogues | None, method: Method, now: datetime
) -> Valuation:
    """With no catalogues, the file gives the options' terms, and there are no combinations."""
    by_product = defaultdict(list)
    for row in prices.sheet.rows:
        by_product[row.product].append(row)
    result, faults = Valuation(remarks=[*prices.sheet.remarks]), Faults(prices.sheet.path)
    for product, rows in by_product.items():
        catalogue = None if catalogues is None else catalogues[product]
        if catalogue is not None and catalogue.definition is None:
            cause = f"the product {product} is not defined; check its spelling, or list it first"
            raise CallmarketError(located(prices.sheet.path, rows[0].line, cause))
        _Valuer(prices, catalogue, method, now, result, faults).value(rows)
    faults.raise_any()
    result.remarks = list(dict.fromkeys(result.remarks))
    return result


class _Valuer:
    """For one product."""

    def __init__(
        self,
        prices: Prices,
        catalogue: Catalogue | None,
        method: Method,
        now: datetime,
        result: Valuation,
        faults: Faults,
    ) -> None:
        self._prices, self._catalogue, self._method = prices, catalogue, method
        self._result, self._faults = result, faults
        definition = catalogue.definition if catalogue else None
        on_rate = catalogue is not None and catalogue.market_row in RATE_ROWS
        self._usual_model: Model = "bachelier" if on_rate else "black76"
        valid_ms = (definition.rules if definition else Rules()).fair_value_valid_ms
        max_age = timedelta(milliseconds=valid_ms) if method.max_age is None else method.max_age
        session = catalogue.trade_date if catalogue and catalogue.is_open else None
        self._trade_date = method.trade_date or session
        self._freshness = Freshness(now, self._trade_date or now.date(), max_age)
        self._futures = FuturesPrices()
        self._options: dict[str, FairValue] = {}
        self._times: dict[str, datetime] = {}

    def value(self, rows: list[Row]) -> None:
        if objection := self._freshness.objection(self._prices.saved_at):
            self._remark(None, f"the file is not fresh: {objection}")
            if not self._method.is_lenient:
                return
        fresh = list(self._fresh(self._identified(rows)))
        for row in fresh:
            self._futures.note(row, self._time(row))
        self._value_options([row for row in fresh if row.symbol is not None])
        if self._catalogue is not None:
            self._value_combinations(self._catalogue)

    def _identified(self, rows: list[Row]) -> Iterator[Row]:
        sheet, today = self._prices.sheet, self._freshness.trade_date
        translator = Translator(sheet, rows, self._catalogue, today, self._note)
        for row in (row for row in translator.rows if not row.is_future):
            with self._reporting(row, is_named=False):
                yield translator.option(row)
        yield from (translator.future(row) for row in translator.rows if row.is_future)

    def _fresh(self, rows: Iterator[Row]) -> Iterator[Row]:
        for row in rows:
            objection = self._freshness.objection_to(row)
            if objection and self._method.is_lenient:
                self._remark(None, f"a row is not fresh: {objection}")
            elif objection:
                self._remark(row.line, f"skipped {row.symbol or row.future}: {objection}")
                continue
            yield row

    def _value_options(self, rows: list[Row]) -> None:
        units, oldest_day = self._prices.sheet.units, self._freshness.oldest_day
        review, candidates = Review(self._catalogue, units, oldest_day, self._note), []
        for row in rows:
            with self._reporting(row):
                future, _ = self._futures.for_option(row, self._time(row))
                model = row.model or self._method.model or self._usual_model
                candidates.append(review.candidate(row, future, self._today(row), model))
        review.check(candidates, self._faults)
        for line, objection in objections(candidates):
            self._remark(line, objection)
        for each in (each for each in candidates if not each.is_skipped):
            with self._reporting(each.row):
                self._value_option(each)

    def _value_option(self, candidate: Candidate) -> None:
        row, fair = candidate.row, reviewed_value(candidate)
        assert row.symbol is not None
        _, time = self._futures.for_option(row, self._time(row))
        self._add(row.product, row.symbol, fair, time)
        self._options[row.symbol], self._times[row.symbol] = fair, time
        self._result.models.add(candidate.terms.model)

    def _value_combinations(self, catalogue: Catalogue) -> None:
        for symbol, legs in catalogue.combinations.items():
            times = [self._times[o.instrument] for o in legs.options if o.instrument in self._times]
            if not times:
                continue  # it is another file's business
            try:
                hedges = {leg.instrument: self._futures.of(leg.instrument) for leg in legs.futures}
                prices = {future: price for future, (price, _) in hedges.items()}
                fair = combination_value(legs, self._options, prices)
                times += [time for _, time in hedges.values()]
                self._add(catalogue.product, symbol, fair, min(times))
            except NoValue as cause:
                self._remark(None, f"skipped {symbol}: {cause}")

    def _today(self, row: Row) -> date:
        """An old file that is only being looked at is valued on its own day."""
        when = row.as_of or (None if row.has_moved_on else row.settlement_date)
        if self._trade_date is None and self._method.is_lenient and when is not None:
            return when.date() if isinstance(when, datetime) else when
        return self._freshness.trade_date

    def _time(self, row: Row) -> datetime:
        return row.as_of if isinstance(row.as_of, datetime) else self._prices.saved_at

    def _add(self, product: str, symbol: str, fair: FairValue, time: datetime) -> None:
        value, delta = map(format_decimal, fair)
        command = SetFairValue(product=product, instrument=symbol, value=value, delta=delta)
        self._result.values.append(Valued(command, time))

    @contextmanager
    def _reporting(self, row: Row, *, is_named: bool = True) -> Iterator[None]:
        try:
            yield
        except NoValue as cause:
            self._remark(row.line, f"skipped {row.symbol if is_named else 'the row'}: {cause}")
        except ValueError as error:
            self._faults.add(row.line, error)

    def _note(self, text: str) -> None:
        self._remark(None, text)

    def _remark(self, line: int | None, text: str) -> None:
        self._result.remarks.append(located(self._prices.sheet.path, line, text))
