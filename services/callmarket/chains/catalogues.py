"""What the exchange has listed in each product, from its events or from a command file."""

from pathlib import Path

from callmarket.files.command_file import read_command_file
from callmarket.matching.matcher import Matcher
from callmarket.messages import events
from callmarket.projections.catalogue import Catalogue

_CHANGES = (
    events.NoBustSet,
    events.ClockMended,
    events.OptionListed,
    events.CombinationDefined,
    events.InstrumentExpired,
    events.AmendmentApplied,
    events.SessionOpened,
    events.SessionClosed,
)


class Catalogues(dict[str, Catalogue]):
    """By product. One that was never defined has an empty catalogue."""

    # Counts the events that may make a fair value due.
    changes = 0

    def __missing__(self, product: str) -> Catalogue:
        return self.setdefault(product, Catalogue(product))

    def observe(self, event: events.Event) -> None:
        if event.product is not None and event.seq is not None:
            self[event.product].observe(event)
            self.changes += isinstance(event, _CHANGES)


def catalogues_after(command_file: Path) -> Catalogues:
    matcher, catalogues = Matcher(), Catalogues()
    for entry in read_command_file(command_file):
        if not entry.is_misplaced:
            for event in matcher.apply(entry.command, entry.at):
                catalogues.observe(event)
    return catalogues
