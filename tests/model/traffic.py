"""Random days of commands: all the moves, and how often each is made."""

from random import Random

from tests.model.traffic_controls import Controlling
from tests.model.traffic_quoting import Quoting
from tests.model.traffic_trading import Trading

MOVES = {
    "queue": 8,
    "take": 12,
    "change": 8,
    "cross": 6,
    "wait": 6,
    "combine": 3,
    "quote": 2,
    "appoint": 1,
    "value": 5,
    "dispute": 4,
    "roll": 1,
    "stray": 1,
    "blunder": 4,
    "make_market": 12,
    "lift": 6,
    "protect": 3,
    "meet_oneself": 3,
    "fall_silent": 3,
    "restrict": 3,
    "interrupt": 3,
    "relist": 1,
    "amend": 1,
    "resend": 2,
    "misquote": 2,
}


class Traffic(Trading, Quoting, Controlling):
    """Each move calls `listener(command, at, the model's messages)` for the commands it sends."""


def random_log(seed, moves):
    """A list of (command, time)."""
    log, random = [], Random(seed)
    traffic = Traffic(lambda command, at, _: log.append((command, at)))
    traffic.start(random)
    for name in random.choices(list(MOVES), list(MOVES.values()), k=moves):
        traffic.move(name, random)
    return log
