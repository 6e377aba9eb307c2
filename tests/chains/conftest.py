import pytest

from tests.chains.desk import CHAIN, Desk


@pytest.fixture
def empty_desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def desk(empty_desk):
    empty_desk.list(CHAIN)
    return empty_desk
