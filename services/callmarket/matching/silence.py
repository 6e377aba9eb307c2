"""Cancel on silence: the one deadline of a participant, or of one of its terminals.

When it falls due, the orders are cancelled as by `cancel_all`. A pending cross stays firm, but what
is left of it is cancelled as soon as it completes.
"""

from heapq import heapify, heappop, heappush

from callmarket.matching.crosses import Crosses
from callmarket.matching.journal import Journal
from callmarket.matching.orders import Orders
from callmarket.matching.rejection import checked_count
from callmarket.messages.commands import CancelAfter
from callmarket.messages.events import CancelAfterSet, TimeoutExpired

# Its time, the `seq` of its setting, the participant and the terminal.
Deadline = tuple[int, int, str, str | None]


class Silence:
    def __init__(self, journal: Journal) -> None:
        self.in_force: dict[tuple[str, str | None], Deadline] = {}
        # A heap, whose first is always in force. Others may since have been moved or removed.
        self.deadlines: list[Deadline] = []
        self._journal = journal

    def set_deadline(self, command: CancelAfter) -> None:
        timeout_ms = checked_count("timeout_ms", command.timeout_ms, 0)
        participant, terminal = command.participant, command.terminal
        due = self._journal.now + timeout_ms if timeout_ms else None
        self._journal.record(
            CancelAfterSet(*self._journal.stamp(), participant, command.id, due, terminal)
        )
        if due is None:
            self.in_force.pop((participant, terminal), None)
        else:
            deadline = (due, self._journal.last_seq, participant, terminal)
            self.in_force[participant, terminal] = deadline
            heappush(self.deadlines, deadline)
        self._tidy()

    def fire_next(self, orders: Orders, crosses: Crosses) -> None:
        due, _, participant, terminal = heappop(self.deadlines)
        del self.in_force[participant, terminal]
        self._tidy()
        self._journal.now = due
        self._journal.record(TimeoutExpired(*self._journal.stamp(), participant, terminal))
        orders.cancel_each(orders.changeable(participant, terminal), "timeout")
        for cross in crosses.pending():
            bid = cross.bid
            if bid.participant == participant and terminal in (None, bid.qualifiers.terminal):
                cross.is_timed_out = True

    def replace_all(self, deadlines: list[Deadline]) -> None:
        self.in_force = {(each[2], each[3]): each for each in deadlines}
        self.deadlines = deadlines
        heapify(deadlines)

    def _tidy(self) -> None:
        if len(self.deadlines) > 2 * len(self.in_force) + 16:
            self.replace_all(list(self.in_force.values()))
        while self.deadlines:
            first = self.deadlines[0]
            if self.in_force.get((first[2], first[3])) == first:
                return
            heappop(self.deadlines)
