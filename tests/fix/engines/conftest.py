from contextlib import contextmanager
from itertools import count

import pytest

from callmarket.fix.wire.dictionary import as_xml
from tests.fix.command import running_fix, token_for
from tests.fix.engines.engine import Engine, settings_for
from tests.fix.engines.stock import ENGINES
from tests.served import running_exchange
from tests.wire_commands import by_operator, opening

_numbers = count(1)


class Floor:
    """One engine's sessions, of participants that are new to the exchange."""

    def __init__(self, engine, fund, maker):
        self.engine, self.fund_name, self.maker_name = engine, fund, maker
        self.fund, self.maker, self.copy = map(engine.session, ("FUND", "MAKER", "COPY"))


class Product:
    """The filing's NASDAQ-100 call, under names of its own. Its range is 9.25 to 18.25."""

    def __init__(self, exchange):
        self.exchange, self.name = exchange, f"NQ{next(_numbers)}"
        self.call, self.put, self.future = (f"{self.name}-{each}" for each in "CPF")
        define, future, call, opened, fair, _ = opening(
            self.name, cross_hold_ms=100, cross_expose_ms=100
        )
        call |= {"symbol": self.call, "future": self.future}
        listings = [future | {"symbol": self.future}, call]
        listings.append(call | {"symbol": self.put, "right": "put"})
        exchange.send([define, *listings, opened, fair | {"instrument": self.call}])

    def operator(self, type, **fields):
        self.exchange.send([by_operator(type, self.name, **fields)])


@pytest.fixture(scope="package")
def market(callmarket_servers):
    with running_exchange(callmarket_servers) as exchange:
        yield exchange


@pytest.fixture(scope="package")
def address(market, tmp_path_factory):
    with running_fix(market, tmp_path_factory.mktemp("fix")) as address:
        yield address


@pytest.fixture(scope="package", params=ENGINES, ids=lambda each: each.name)
def stock(request):
    return request.param


@contextmanager
def floor_of(stock, market, address, folder, dictionary):
    fund, maker = f"FUND{next(_numbers)}", f"MAKER{next(_numbers)}"
    owners = {"FUND": fund, "MAKER": maker, "COPY": fund}
    tokens = {f"TOKEN_{comp_id}": token_for(market, name) for comp_id, name in owners.items()}
    settings = settings_for(address, {"FUND": "", "MAKER": "", "COPY": "TargetSubID=DROPCOPY"})
    (folder / "dictionary.xml").write_bytes(dictionary)
    with Engine(stock, folder, settings, tokens) as engine:
        yield Floor(engine, fund, maker)


@pytest.fixture(scope="package", params=["stock dictionary", "our dictionary"])
def dictionary(request):
    return request.param


@pytest.fixture(scope="package")
def shared_floor(stock, dictionary, market, address, tmp_path_factory):
    xml = as_xml().encode() if dictionary == "our dictionary" else stock.dictionary()
    with floor_of(stock, market, address, tmp_path_factory.mktemp("engine"), xml) as floor:
        yield floor


@pytest.fixture
def floor(shared_floor):
    yield shared_floor
    # An engine may be about to reject what no step was waiting for.
    for session in (shared_floor.fund, shared_floor.maker, shared_floor.copy):
        session.settle()
    rejects, shared_floor.engine.rejects = shared_floor.engine.rejects, []
    assert rejects == []


@pytest.fixture
def product(market, floor):
    """Open, and known to be so by the FIX service."""
    product = Product(market)
    floor.fund.takes(f"35=h|336={product.name}|340=2")
    return product
