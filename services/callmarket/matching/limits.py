"""A participant's limits, which hold in each option.

An order in a combination counts as one in each of its options, of lots × ratio. A bid is over the
limit if its open lots exceed `max_order_quantity`, or if the lots bought less those sold in this
session, plus the open bids, plus its own, exceed `max_position`. An offer mirrors that.
"""

from typing import Final

from callmarket.matching.instruments import Instrument
from callmarket.matching.rejection import Rejection, checked_count
from callmarket.messages.commands import SetLimits
from callmarket.messages.values import Side

_BUYING: Final = 1
_SELLING: Final = -1


class Limits:
    def __init__(self, max_order_quantity: int | None, max_position: int | None) -> None:
        self.max_order_quantity = max_order_quantity
        self.max_position = max_position


def checked_limits(command: SetLimits) -> Limits | None:
    if command.max_order_quantity is not None:
        checked_count("max_order_quantity", command.max_order_quantity, 1)
    if command.max_position is not None:
        checked_count("max_position", command.max_position, 0)
    if command.max_order_quantity is None and command.max_position is None:
        return None
    return Limits(command.max_order_quantity, command.max_position)


class Exposure:
    """The lots that a participant's open orders would buy and sell of each option."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._open: dict[int, dict[str, int]] = {_BUYING: {}, _SELLING: {}}

    def add(self, instrument: Instrument, side: Side, lots: int) -> None:
        for option, ratio in instrument.ratios:
            open_lots = self._open[_direction(side, ratio)]
            open_lots[option] = open_lots.get(option, 0) + lots * abs(ratio)

    def require_room(
        self,
        positions: dict[str, int],
        instrument: Instrument,
        side: Side,
        lots: int,
        in_place_of: int,
    ) -> None:
        largest, most = self._limits.max_order_quantity, self._limits.max_position
        for option, ratio in instrument.ratios:
            direction, own = _direction(side, ratio), lots * abs(ratio)
            if largest is not None and own > largest:
                raise Rejection(
                    "over_limit",
                    f"{own} lots of {option} are over your limit of {largest} in one order",
                )
            others = self._open[direction].get(option, 0) - in_place_of * abs(ratio)
            reach = direction * positions.get(option, 0) + others + own
            if most is not None and reach > most:
                raise Rejection(
                    "over_limit",
                    f"with your open orders you could be {'long' if direction > 0 else 'short'}"
                    f" {reach} {option}, and your limit is {most}; send less, or cancel some",
                )


def _direction(side: Side, ratio: int) -> int:
    return _BUYING if (side == "buy") == (ratio > 0) else _SELLING
