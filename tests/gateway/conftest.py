import pytest

from tests.served import Served, running_exchange


@pytest.fixture(scope="package")
def served(callmarket_servers):
    with running_exchange(callmarket_servers) as exchange, Served(exchange) as served:
        yield served


@pytest.fixture
def product(served):
    return served.open_product()
