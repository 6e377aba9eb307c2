from dataclasses import replace
from itertools import islice

from callmarket.stages.jobs import JOBS
from callmarket.testing.exchange import Exchange
from tests.faults.checker import by_product
from tests.faults.load import commands
from tests.streams.rigging import metric, running_until_crash


def timeless(messages):
    return by_product({k: v for k, v in each.items() if k != "at"} for each in messages)


def test_a_products_results_depend_on_neither_the_partitions_nor_the_processes(idle_exchange):
    # Without crosses, whose outcome depends on when the commands arrive.
    flow = [each for each in islice(commands(seed=1), 900) if each["type"] != "request_cross"]
    one, matcher = idle_exchange, JOBS["matcher"]
    one.init(partitions=1)
    one.start("matcher", "surveillance")
    one.send(flow)

    with Exchange(replace(one.settings, prefix=f"{one.settings.prefix}_five")) as five:
        five.init(partitions=5)
        five.start("matcher", "surveillance")
        first = five.services["matcher"]
        five.send(flow[:300])
        with running_until_crash(five, matcher) as second:
            five.wait_until(lambda: [metric(m, "partitions") for m in (first, second)] == [3, 2])
            five.send(flow[300:600])
            five.settle()
            assert metric(second, "records_total", topic="commands") > 0
        five.send(flow[600:])
        five.settle()
        one.settle()

        assert len(one.messages("reviews")) > 100
        for topic in ("events", "reviews"):
            assert timeless(five.messages(topic)) == timeless(one.messages(topic))
