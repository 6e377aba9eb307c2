"""What an id may stand for: an order, a cross or its leg, a mass quote, its entry or a quote."""

import re

_OF_A_CROSS = re.compile(r"(.+)/(?:buy|sell)")
_OF_A_MASS_QUOTE = re.compile(r"(.+)/([1-9][0-9]{0,2})(?:/(?:buy|sell))?")


class Sought:
    def __init__(self, participant: str, id: str) -> None:
        self.participant, self.id = participant, id
        leg, quote = _OF_A_CROSS.fullmatch(id), _OF_A_MASS_QUOTE.fullmatch(id)
        # The ids of the commands that would make it.
        self.crosses = {id, leg[1]} if leg else {id}
        self.mass_quotes = {id, quote[1]} if quote else {id}
        self._entry = int(quote[2]) if quote else None

    def covers(self, order: str, made_by: str) -> bool:
        """An order is known by its own id, and by those of the command and entry that made it."""
        return self.id in (order, made_by) or (
            order != made_by and self.id == order.rpartition("/")[0]
        )

    def covers_entry(self, mass_quote: str, number: int) -> bool:
        return mass_quote == self.id or (mass_quote in self.mass_quotes and number == self._entry)
