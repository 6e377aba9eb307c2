"""Messages that wait for a client that is away or behind.

They are numbered only when they are sent, so a Logon that resets the numbers loses none.
"""

from msgspec import Struct

from callmarket.fix.store.shelf import Shelf
from callmarket.fix.wire.composing import Outgoing

_PAGE = 500
_POSSIBLE_RESEND = "97=Y\x01"


class Mailbox(Struct):
    posted: int = 0
    delivered: int = 0
    # Those before this number may have been sent before a restore, under other numbers.
    doubtful: int = 0

    @property
    def is_empty(self) -> bool:
        return self.posted == self.delivered

    def post(self, shelf: Shelf, message: Outgoing) -> None:
        shelf.put(_key(self.posted), message)
        self.posted += 1

    def next_keys(self) -> list[str]:
        return [_key(n) for n in range(self.delivered, min(self.posted, self.delivered + _PAGE))]

    def take(self, shelf: Shelf) -> list[Outgoing]:
        """The next few, once `next_keys` have been fetched."""
        keys = self.next_keys()
        messages = [shelf.get(key, Outgoing) for key in keys]
        for key in keys:
            shelf.put(key, None)
        first, self.delivered = self.delivered, self.delivered + len(keys)
        return [
            each._replace(body=_POSSIBLE_RESEND + each.body) if number < self.doubtful else each
            for number, each in enumerate(messages, first)
            if each is not None
        ]


def _key(number: int) -> str:
    return f"w {number}"
