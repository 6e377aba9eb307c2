import uuid

import pytest

from tests.served import running_exchange
from tests.wire_commands import by, by_operator, opening, order


class Desk:
    """One product of the shared exchange: `opening`, with a PUT that expires on 2010-07-20."""

    def __init__(self, exchange):
        self.exchange = exchange
        self.product = f"P{uuid.uuid4().hex[:6].upper()}"
        self._unsent = opening(self.product, orders_need_rfq=False)
        self.list("PUT", "2010-07-20")
        self.do("set_fair_value", instrument="PUT", value="10", delta="-0.4")

    def do(self, type, **fields):
        self._unsent.append(by_operator(type, self.product, **fields))

    def list(self, symbol, expiry, strike="1700"):
        terms = {"future": "FUT", "right": "put", "strike": strike, "expiry": expiry}
        self.do("list_option", symbol=symbol, **terms)

    def define(self, delta=None, **ratios):
        options = [{"instrument": name, "ratio": ratio} for name, ratio in ratios.items()]
        futures = [{"instrument": "FUT", "delta": delta, "price": "1790.25"}] if delta else []
        legs = {"options": options, "futures": futures}
        self._unsent.append(by("A", "define_combination", self.product, **legs))

    def trade(self, lots, price, instrument="CALL", buyer="B", seller="A"):
        """A party is a name, or a name and an account."""
        if instrument.startswith(":"):
            instrument = self.product + instrument
        for side, party in (("sell", seller), ("buy", buyer)):
            name, account = (party, None) if isinstance(party, str) else party
            fields = {"product": self.product} | ({"account": account} if account else {})
            self._unsent.append(order(name, side, lots, price, instrument, **fields))

    def reopen(self, trade_date, **fields):
        self.do("close_session")
        self.do("open_session", trade_date=trade_date, **fields)

    def settle(self):
        if self._unsent:
            self.exchange.send(self._unsent)
            self._unsent = []
        self.exchange.settle(*self.exchange.services.keys() - {"publisher"})

    def select(self, columns, view, order):
        self.settle()
        sql = f"SELECT {columns} FROM {view} WHERE product = $1 ORDER BY {order}"
        return self.exchange.query(sql, self.product)


@pytest.fixture(scope="package")
def shared(callmarket_servers):
    with running_exchange(callmarket_servers) as exchange:
        yield exchange


@pytest.fixture
def desk(shared):
    return Desk(shared)
