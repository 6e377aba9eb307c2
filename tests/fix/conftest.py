import pytest

from tests.fix.served import ServedFix
from tests.served import running_exchange


@pytest.fixture(scope="module")
def fix(callmarket_servers):
    """A module's tests share it, each with a product of its own."""
    with running_exchange(callmarket_servers) as exchange, ServedFix(exchange) as served:
        yield served
