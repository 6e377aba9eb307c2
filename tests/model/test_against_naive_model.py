"""The real matcher and surveillance say what the naive model says, and keep the invariants."""

from collections import Counter, defaultdict
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from callmarket.replay.offline import OfflineExchange
from tests.effort import EFFORT, SEED, seeds
from tests.market import play
from tests.model.comparison import assert_same
from tests.model.invariants import Invariants
from tests.model.reach import CORNERS, corners
from tests.model.traffic import MOVES, Traffic

WEIGHTED_MOVES = [name for name, weight in MOVES.items() for _ in range(weight)]


class Trial:
    def __init__(self):
        self.exchange = OfflineExchange()
        self.traffic = Traffic(self.compare)
        self.invariants = defaultdict(Invariants)
        self.reached = Counter()

    def compare(self, command, at, expected):
        published = play(self.exchange, command, at)
        assert_same(published, expected)
        product = self.traffic.model.products.get(command["product"])
        if product is not None:
            self.invariants[product.name].check(command, published)
        self.reached.update(corners(command, published, product and product.desk.rule["row"]))

    def close(self):
        """A close shows every order that is left."""
        for name in self.traffic.model.products:
            self.traffic.send("close_session", product=name)


class Exchanges(RuleBasedStateMachine):
    """Hypothesis chooses and shrinks the moves. A seed fills in each, which is far quicker."""

    @initialize(details=st.integers(0, 2**32))
    def start(self, details):
        self.trial = Trial()
        self.trial.traffic.start(Random(details))

    @rule(name=st.sampled_from(WEIGHTED_MOVES), details=st.integers(0, 2**32))
    def move(self, name, details):
        self.trial.traffic.move(name, Random(details))

    def teardown(self):
        if hasattr(self, "trial"):
            self.trial.close()


@pytest.mark.long
def test_the_cores_agree_with_the_model_on_what_hypothesis_tries():
    run_state_machine_as_test(
        seed(SEED)(Exchanges),
        settings=settings(
            max_examples=60 * EFFORT,
            stateful_step_count=80,
            # Shrinking a failure takes minutes, so only the long run does it.
            phases=[Phase.generate, Phase.shrink] if EFFORT > 1 else [Phase.generate],
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
        ),
    )


def test_the_cores_agree_with_the_model_on_long_days_that_reach_every_corner():
    reached = Counter()
    for number in seeds(40):
        print("seed", number)
        trial, random = Trial(), Random(number)
        trial.traffic.start(random)
        for name in random.choices(WEIGHTED_MOVES, k=200):
            trial.traffic.move(name, random)
        trial.close()
        reached += trial.reached
    assert {corner: reached[corner] for corner in CORNERS if reached[corner] < 3} == {}
