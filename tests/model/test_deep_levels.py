"""A deep level is allocated through an index, which the model's random days seldom build."""

from random import Random

import pytest

from callmarket.replay.offline import OfflineExchange
from tests.effort import seeds
from tests.market import play
from tests.model.comparison import assert_same
from tests.model.naive_exchange import NaiveExchange
from tests.wire_commands import by, by_operator, opening, order


def deep_day(random):
    yield from opening()
    yield by_operator("set_lead_market_makers", shares={"P0": "0.25", "P1": "0.1"})
    sizes = random.choice([[7], [1, 2, 60], range(1, 200)])
    placed = []
    for step in range(400):
        kind = 0 if step < 120 else random.random()
        if kind < 0.4:
            placed.append(order(f"P{random.randrange(8)}", "sell", random.choice(sizes), "14"))
            yield placed[-1]
        elif kind < 0.44:
            words = {"self_match": random.choice(["cancel_resting", "cancel_incoming"])}
            words["time_in_force"] = random.choice(["ioc", "fok"])
            yield order(f"P{random.randrange(8)}", "buy", random.choice([2, 130]), "14") | words
        elif kind < 0.7:
            yield order("TAKER", "buy", random.choice([1, 2, 5, 30, 130]), "14")
        else:
            target = random.choice(placed)
            change = {"price": "14", "quantity": random.choice(sizes)} if kind < 0.85 else {}
            type = "replace_order" if change else "cancel_order"
            yield by(target["participant"], type, order=target["id"], **change)


@pytest.mark.parametrize("seed", seeds(8))
def test_the_cores_agree_with_the_model_on_levels_of_over_a_hundred_orders(seed):
    exchange, model = OfflineExchange(), NaiveExchange()
    for command in deep_day(Random(seed)):
        assert_same(play(exchange, command, 0), model.apply(command, 0))
