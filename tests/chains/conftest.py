import pytest

from tests.chains.desk import CHAIN, Desk
from tests.chains.exported import Exchange


@pytest.fixture
def empty_desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def desk(empty_desk):
    empty_desk.list(CHAIN)
    return empty_desk


@pytest.fixture
def xyz(tmp_path):
    return Exchange(tmp_path)
