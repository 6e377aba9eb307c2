import subprocess
import sys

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
