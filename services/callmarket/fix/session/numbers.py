"""What outlives a connection."""

from dataclasses import dataclass


@dataclass
class Numbers:
    # Numbers begin again at each reset, so a stored message is known by its era and its number.
    era: int = 0
    next_in: int = 1
    next_out: int = 1

    def reset(self) -> None:
        self.era += 1
        self.next_in = self.next_out = 1
