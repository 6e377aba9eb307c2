import pytest
from structlog.testing import capture_logs

from callmarket.ledger.database import open_database
from tests.ledger.rigging import abandoned_request

WAITERS = "SELECT FROM pg_locks WHERE relation = $1::text::regclass AND NOT granted"


@pytest.mark.parametrize(
    "path", ["trades?", "reviews?trade=1&", "desk/queue?", "desk/preview?trade=1&"]
)
async def test_a_query_is_cancelled_once_its_caller_has_gone(served, product, path):
    exchange, operator = served.exchange, served.operator()
    async with open_database(exchange.settings) as holder, holder.transaction():
        await holder.execute("LOCK reviews")
        with capture_logs() as logs:
            with abandoned_request(operator, f"{path}product={product}"):
                exchange.wait_until(lambda: exchange.query(WAITERS, "reviews"))
            exchange.wait_until(lambda: any("went away" in each.get("reason", "") for each in logs))

        assert exchange.query(WAITERS, "reviews") == []
