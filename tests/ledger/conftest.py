import pytest

from callmarket.ledger.schema import migrate
from tests.ledger.rigging import own_role


@pytest.fixture(scope="module")
def role(callmarket_servers):
    with own_role(callmarket_servers) as role:
        yield role


@pytest.fixture
def address(role):
    """Straight to Postgres. tests/pgbouncer runs the same guarantees through a pooler."""
    return role.address()


@pytest.fixture
def schema(role, address):
    """An exchange with its tables, and no topics."""
    with role.exchange(address) as exchange:
        exchange.run(migrate(exchange.settings))
        yield exchange
