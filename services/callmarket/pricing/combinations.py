"""A combination's fair value, from its legs'.

Its futures change hands at the price that defined it, so what they have gained since belongs in
the premium.
"""

from collections.abc import Mapping
from fractions import Fraction

from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.events import CombinationDefined
from callmarket.pricing.models import FairValue, NoValue


def combination_value(
    legs: CombinationDefined, options: Mapping[str, FairValue], futures: Mapping[str, int]
) -> FairValue:
    """NoValue unless every leg is among the options' values or the futures' prices."""
    missing = [leg.instrument for leg in legs.options if leg.instrument not in options]
    missing += [leg.instrument for leg in legs.futures if leg.instrument not in futures]
    if missing:
        raise NoValue(f"there is no fresh value for its leg {missing[0]}")
    value = sum(leg.ratio * options[leg.instrument].value for leg in legs.options)
    delta = sum(leg.ratio * options[leg.instrument].delta for leg in legs.options)
    for hedge in legs.futures:
        move = futures[hedge.instrument] - parse_decimal(hedge.price)
        value += round(Fraction(parse_decimal(hedge.delta) * move, ONE))
        delta += parse_decimal(hedge.delta)
    return FairValue(value, delta)
