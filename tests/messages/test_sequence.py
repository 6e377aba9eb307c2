import subprocess
import sys
from itertools import product
from operator import methodcaller

import pytest

from callmarket.errors import SequenceBroken
from callmarket.messages.events import Unknown
from callmarket.messages.sequence import SequenceCheck

# Development mode makes a misuse of memory crash at once, as a compiled exception's once did.
GAPS = """
import gc
from callmarket.errors import CallmarketError
from callmarket.messages.sequence import SequenceCheck

for _ in range(2000):
    try:
        SequenceCheck("events").check("NQ", 5)
    except CallmarketError as error:
        cycle = [error, error.expected, error.found]
        cycle.append(cycle)
gc.collect()
print(*cycle[:3])
"""


def test_a_reader_that_catches_a_gap_can_carry_on():
    done = subprocess.run([sys.executable, "-X", "dev", "-c", GAPS], capture_output=True, text=True)

    assert (done.returncode, done.stdout) == (0, "events has seq 5 of 'NQ' where 1 is due 1 5\n")


@pytest.mark.parametrize("from_start", [True, False])
def test_messages_checked_together_fare_as_they_do_one_by_one(from_start):
    def outcome(calls):
        check = SequenceCheck("events", {"A": 1}, from_start=from_start)
        try:
            for call in calls:
                call(check)
        except SequenceBroken as error:
            return check.last, str(error)
        return check.last, None

    kinds = [("A", 1), ("A", 2), ("A", 3), ("B", 1), ("B", 2), ("B", 3), ("A", None), (None, 3)]
    for stamps in product(kinds, repeat=4):
        messages = [Unknown("any", name, 0, seq) for name, seq in stamps]
        together = outcome([methodcaller("check_all", messages)])
        assert together == outcome(methodcaller("check", *stamp) for stamp in stamps), stamps
