"""A product's inputs, held to each other before any is used. One in the wrong unit is dropped."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date

from callmarket.chains.checking import volatility_checks
from callmarket.chains.checking.candidates import RATE_ROWS, Candidate, band
from callmarket.chains.checking.price_checks import wrong_prices
from callmarket.chains.option_value import in_models_unit, terms_now, terms_then, value_from
from callmarket.chains.quotes import quote, quoted_volatility
from callmarket.chains.reading.cells import MAX_BARE_RATE
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.units import StatedUnit
from callmarket.files.faults import Faults, some_of
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.terms import NoBustRow
from callmarket.pricing.models import DAYS_A_YEAR, FairValue, Model, NoValue
from callmarket.projections.catalogue import Catalogue

# A future so many times above or below every strike is in another unit.
_FAR_FROM_STRIKES = 5
_ROUNDED_DISCOUNT = 0.02


@dataclass(frozen=True)
class Review:
    """A unit that the user states is not doubted for its size alone."""

    catalogue: Catalogue | None
    units: Mapping[str, StatedUnit]
    # The first on which a last trade is fresh.
    oldest_day: date
    remark: Callable[[str], None]

    @property
    def no_bust_row(self) -> NoBustRow | None:
        return self.catalogue.market_row if self.catalogue else None

    def candidate(self, row: Row, future: int, today: date, model: Model) -> Candidate:
        """NoValue skips the row, and ValueError is a fault in the file."""
        now, then = terms_now(row, future, today, model), terms_then(row, future, today, model)
        self._check_time(row, today, now.years)
        unit = self.units.get("price")
        if unit is not None and unit.is_share_of_future:
            prices = {name: getattr(row, name) for name in ("settlement", "bid", "ask", "last")}
            row = replace(row, **{n: p and p * then.future // ONE for n, p in prices.items()})
        if volatility := quoted_volatility(row):
            in_models_unit(volatility, model)
        price, is_last_trade, objection = quote(row, future, self.oldest_day)
        sizes = band(now, self.no_bust_row)
        return Candidate(row, now, then, sizes, volatility, price, is_last_trade, objection)

    def check(self, candidates: list[Candidate], faults: Faults) -> None:
        if "future_price" not in self.units:
            self._check_futures(candidates)
        stated = [each for each in candidates if each.volatility is not None]
        if "volatility" not in self.units:
            for alike in _grouped(stated, _model_and_unit):
                volatility_checks.settle_unit(alike, self.remark, faults)
        unexplained = self._check_prices(candidates)
        for each in candidates:
            # A market that is quoted in prices too is taken at them, as it trades at them.
            is_quoted = each.row.volatility is None or each.row.volatility.size == 0
            if is_quoted and each.price and not (each.is_last_trade or id(each) in unexplained):
                each.volatility = None
            volatility_checks.check_against_price(each)
            if each.price is not None and id(each) in unexplained:
                each.drop_price(unexplained[id(each)])
        volatility_checks.check_against_neighbours(candidates)
        if off := [e.row.symbol for e in candidates if volatility_checks.is_off_its_price(e)]:
            self.remark(
                f"the volatility is used for {some_of(off)}, though the price beside it differs; to"
                " use the prices, add --column HEADER=ignore"
            )

    def _check_time(self, row: Row, today: date, years: float) -> None:
        left = (row.expiry - today).days / DAYS_A_YEAR if row.expiry else math.inf
        if "years" not in self.units and left >= 0 and years > 1 + 10 * left:
            raise NoValue(
                f"years {years:g} is far beyond its expiry, and probably a count of days; give"
                " --unit years=days"
            )
        if row.discount is None or "discount" in self.units:
            return
        if abs(math.log(row.discount)) > MAX_BARE_RATE * years + _ROUNDED_DISCOUNT:
            raise NoValue(
                f"discount {row.discount:g} is too far from 1, and probably a rate; give --column"
                " HEADER=rate, or --unit discount=1 if it is right"
            )

    def _check_futures(self, candidates: list[Candidate]) -> None:
        options = self.catalogue.options.values() if self.catalogue else ()
        strikes = [each.terms.strike for each in candidates]
        strikes += [parse_decimal(option.strike) for option in options]
        low, high = min(strikes, default=0), max(strikes, default=0)
        for each in candidates:
            # A spread's price may be anywhere near zero.
            is_outright = each.terms.model == "black76" or self.no_bust_row in RATE_ROWS
            for future in {each.terms.future, each.terms_then.future}:
                is_low = is_outright and future < low / _FAR_FROM_STRIKES
                if is_low or (low > 0 and future > high * _FAR_FROM_STRIKES):
                    factor = 10.0 ** round(math.log10((low + high) / 2 / max(future, 1)))
                    each.drop_both(
                        f"the future's price {format_decimal(future)} is far from every strike, so"
                        " one of them is probably in another unit; give --unit"
                        f" future_price={factor:g} or --unit strike={1 / factor:g}"
                    )

    def _check_prices(self, candidates: list[Candidate]) -> dict[int, str]:
        """Drops those that are in another unit. Returns by `id` those that are just wrong."""
        definition = self.catalogue.definition if self.catalogue else None
        ticks = [parse_decimal(each.tick) for each in definition.ticks] if definition else []
        tick = None if self.no_bust_row in RATE_ROWS else min(ticks, default=None)
        priced, unexplained = [each for each in candidates if each.price], dict[int, str]()
        chains = _grouped(priced, lambda each: each.chain)
        is_stated = "price" in self.units
        for group in [priced, *(chains if len(chains) > 1 else ())]:
            group = [each for each in group if each.price and id(each) not in unexplained]
            # One expiry may well have only worthless options.
            is_whole = len(group) == len(priced)
            verdict = wrong_prices(group, tick if is_whole else None, is_stated) if group else None
            for each in group:
                if verdict and verdict.is_explained:
                    each.drop_price(verdict.cause)
                elif verdict:
                    unexplained[id(each)] = verdict.cause
        return unexplained


def objections(candidates: list[Candidate]) -> Iterator[tuple[int, str]]:
    """A line and a sentence for those with no input left. A column's fault is said once."""
    skipped = (each for each in candidates if each.is_skipped)
    for alike in _grouped(skipped, lambda each: each.objection):
        names = some_of([each.row.symbol for each in alike])
        yield alike[0].row.line, f"skipped {names}: {alike[0].objection}"


def reviewed_value(each: Candidate) -> FairValue:
    """From the inputs that passed."""
    volatility = (
        None if each.volatility is None else in_models_unit(each.volatility, each.terms.model)
    )
    return value_from(each.terms, volatility, each.terms_then, each.price)


def _model_and_unit(each: Candidate) -> object:
    return each.terms.model, each.volatility.unit if each.volatility else None


def _grouped(
    candidates: Iterable[Candidate], key: Callable[[Candidate], object]
) -> list[list[Candidate]]:
    groups = defaultdict(list)
    for each in candidates:
        groups[key(each)].append(each)
    return list(groups.values())
