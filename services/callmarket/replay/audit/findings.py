"""What an audit finds."""

from msgspec import Struct


class Tally(Struct, tag_field="type", tag="checked"):
    """The messages of a topic, or the rows of a table."""

    source: str
    agree: int = 0
    # Due, but the service that writes them has not got that far.
    behind: int = 0


class Difference(Struct, tag_field="type", tag="difference"):
    place: str
    problem: str
    # The topic's message, or the table's field, as it is and as it should be.
    found: str | None = None
    expected: str | None = None


class Differs(Exception):
    """Ends the audit at its first difference."""

    def __init__(self, difference: Difference) -> None:
        self.difference = difference
