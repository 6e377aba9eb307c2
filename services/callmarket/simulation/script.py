"""A simulated day as a command file, with a matcher in this process to play against."""

from collections.abc import Iterator

from msgspec.structs import replace

from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Command, Tick
from callmarket.simulation.simulator import Simulator
from callmarket.simulation.view import View

# Fixed, so that a seed always gives the same file: 2027-01-04 14:30 UTC.
START_MS = 1_799_073_000_000


def script(product: str, seed: int, rate: float, duration_s: float) -> Iterator[Command]:
    """Commands, each with its time."""
    matcher, simulator = Matcher(), Simulator(View(product), seed, START_MS)

    def play(commands: list[Command], at: int) -> Iterator[Command]:
        for command in commands:
            for event in matcher.apply(command, at):
                simulator.observe(event)
            yield replace(command, at=at)

    yield from play(simulator.opening(), START_MS)
    sent = 0
    while sent < rate * duration_s:
        now = START_MS + int(1000 * sent / rate)
        # At a low rate, several renewals fall between two turns.
        while (due := max(simulator.renews_at, START_MS)) <= now:
            yield from play(simulator.renewals(int(due)), int(due))
        # On Kafka the matcher's own ticks let the traders see what deadlines did.
        for event in matcher.apply(Tick(product=product), now):
            simulator.observe(event)
        yield from play(simulator.fair_values(now), now)
        turn = simulator.turn()
        yield from play(turn, now)
        sent += max(len(turn), 1)
