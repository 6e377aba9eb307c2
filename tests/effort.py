"""How long the random tests run, and from which seed. `make fuzz` sets both."""

import os

EFFORT = int(os.environ.get("FUZZ_EFFORT", "1"))
SEED = int(os.environ.get("FUZZ_SEED", "0"))


def seeds(count):
    return range(SEED * 1_000_000, SEED * 1_000_000 + count * EFFORT)
