"""What the simulated traders agree that things are worth: a wandering index, and a skew."""

from datetime import date
from functools import lru_cache
from random import Random

from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.events import OptionListed
from callmarket.messages.values import Right
from callmarket.pricing.combinations import combination_value
from callmarket.pricing.models import DAYS_A_YEAR, FairValue, NoValue, Terms, fair_value
from callmarket.simulation.product import INDEX_LEVEL
from callmarket.simulation.view import View

_FUTURES_TICK = ONE // 4


class Theory:
    def __init__(self, view: View, random: Random, today: date) -> None:
        self._view = view
        self._random = random
        self.today = today
        self.future = INDEX_LEVEL * ONE

    def move(self) -> None:
        """A tick or none, more likely homewards, so that the strikes stay near the money."""
        strayed = (self.future - INDEX_LEVEL * ONE) // ONE
        up, down = max(100 - strayed, 0), max(100 + strayed, 0)
        self.future += _FUTURES_TICK * self._random.choices((1, 0, -1), (up, 100, down))[0]

    def value(self, instrument: str) -> FairValue | None:
        """To a cent. None for what others have listed and the model cannot value."""
        options = self._view.options
        try:
            if instrument in options:
                return self._of_option(options[instrument])
            if legs := self._view.combinations.get(instrument):
                values = {
                    leg.instrument: self._of_option(options[leg.instrument]) for leg in legs.options
                }
                futures = dict.fromkeys(self._view.futures, self.future)
                return combination_value(legs, values, futures)
        except NoValue:
            pass
        return None

    def _of_option(self, option: OptionListed) -> FairValue:
        days = max((option.expiry - self.today).days, 0)
        return _modelled(option.right, option.strike, self.future, days)


# Each maker asks for each side, and the index seldom moves.
@lru_cache(maxsize=4096)
def _modelled(right: Right, written_strike: str, future: int, days: int) -> FairValue:
    strike = parse_decimal(written_strike)
    terms = Terms("black76", right, future, strike, days / DAYS_A_YEAR)
    # Low strikes are dearer, as they are on every stock index.
    volatility = min(max(0.18 + 0.3 * (future - strike) / future, 0.1), 0.5)
    exact = fair_value(terms, volatility)
    return FairValue(*(round(each, -7) for each in exact))
