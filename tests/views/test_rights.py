"""On a broker that enforces ACLs, a reader with no right to the views does without them."""

import pytest

from callmarket.chains.live import current_catalogues
from callmarket.views.contents import outline_in
from callmarket.views.finding import find_starts
from tests.deploy.test_acls import exchange, signed_in, stack  # noqa: F401
from tests.views.readers import views_reach
from tests.wire_commands import opening


@pytest.mark.long
def test_a_principal_that_may_read_only_events_gets_the_same_catalogues(stack, exchange):  # noqa: F811
    exchange.start("matcher", "publisher")
    exchange.send(opening())
    exchange.settle()
    exchange.stop()
    assert views_reach(exchange, "NQ", 1)

    lacking, allowed = signed_in(stack, "surveillance"), signed_in(stack, "gateway")
    assert exchange.run(find_starts(lacking, ["events"], outline_in)) == {}
    assert list(exchange.run(find_starts(allowed, ["events"], outline_in))) == [0]
    slowly, quickly = (exchange.run(current_catalogues(each))["NQ"] for each in (lacking, allowed))
    assert vars(slowly) == vars(quickly)
    assert list(slowly.options) == ["CALL"]
