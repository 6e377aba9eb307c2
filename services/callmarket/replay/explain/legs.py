"""How a combination's premium was shared out among its options."""

from collections.abc import Iterator

from callmarket.messages.decimals import parse_decimal
from callmarket.messages.events import Trade
from callmarket.messages.reviews import TradeUnchecked, Verdict
from callmarket.projections.terms import Terms
from callmarket.replay.explain.working import Working, amount
from callmarket.surveillance.legs import starting_ticks


class LegWorking:
    """Made at the trade, since every verdict starts from the fair values of that moment."""

    def __init__(self, trade: Trade, terms: Terms) -> None:
        self._trade = trade
        self._tick = tick = terms.ticks().finest
        fair = {leg.instrument: terms.fair_values.get(leg.instrument) for leg in trade.options}
        self._values = {symbol: each.value if each else None for symbol, each in fair.items()}
        self._starts = {
            symbol: starting_ticks(value, tick) * tick for symbol, value in self._values.items()
        }

    def of(self, verdict: Verdict | TradeUnchecked) -> Iterator[Working]:
        options, starts = self._trade.options, self._starts
        for symbol, start in starts.items():
            yield _line("start", symbol, self._origin(symbol), amount(start))
        total = sum(leg.ratio * starts[leg.instrument] for leg in options)
        terms = [_signed(leg.ratio, f" × {amount(starts[leg.instrument])}") for leg in options]
        yield _line("sum", "one lot", " ".join(terms).removeprefix("+ "), amount(total))

        premium = verdict.price if isinstance(verdict, Verdict) else self._trade.price
        difference = parse_decimal(premium) - total
        arithmetic = f"premium {premium} {'+' if total < 0 else '−'} {amount(abs(total))}"
        if difference:
            contracts = sum(abs(leg.ratio) for leg in options)
            ticks = abs(difference) // self._tick
            arithmetic += f": {ticks} × {amount(self._tick)}, dealt in turn to {contracts} a lot"
        yield _line("difference", "one lot", arithmetic, amount(difference))

        for leg in verdict.legs:
            start, price = starts[leg.instrument], parse_decimal(leg.price)
            moved = _signed((price - start) // self._tick, f" × {amount(self._tick)}")
            arithmetic = f"{amount(start)} {moved}"
            if price < self._tick:
                arithmetic += ", below one tick since none could move otherwise"
            subject = f"{'buys' if leg.quantity > 0 else 'sells'} {abs(leg.quantity)}"
            yield _line("price", f"{subject} {leg.instrument}", arithmetic, leg.price)

    def _origin(self, symbol: str) -> str:
        value, tick = self._values[symbol], amount(self._tick)
        if value is None:
            return "no fair value, so one tick"
        if parse_decimal(value) < self._tick:
            return f"fair value {value}, but at least one tick"
        return f"fair value {value}, rounded half up to the {tick} tick"


def _signed(factor: int, rest: str) -> str:
    return f"{'−' if factor < 0 else '+'} {abs(factor)}{rest}"


def _line(step: str, subject: str, arithmetic: str, result: str) -> Working:
    return Working("legs", step, subject, arithmetic, result)
