import pytest

from tests.fix.engines.steps import ask_for_quotes, order, quote_set, trade
from tests.wire_commands import by

pytestmark = pytest.mark.parametrize("dictionary", ["our dictionary"], indirect=True)


def test_8000_prevents_a_self_match(floor, product):
    fund, call = floor.fund, product.call
    ask_for_quotes(floor, call)
    fund.send(f"35=D|{order(f'rests-{call}', call, 1, 1, 13)}")
    fund.send(f"35=D|{order(f'comes-{call}', call, 2, 1, 13)}|8000=O")
    fund.takes(f"35=8|150=4|11=rests-{call}")


def test_a_trip_is_told_and_9773_resets_it(floor, product, market):
    maker, call = floor.maker, product.call
    market.send([by(floor.maker_name, "set_quote_protection", product.name, window_ms=9, fills=1)])
    ask_for_quotes(floor, call)
    entries = quote_set(f"55={call}|132=13|133=14|134=5|135=5")
    maker.send(f"35=i|117=first-{call}|{entries}")
    maker.takes(f"35=b|117=first-{call}|297=0")
    floor.fund.send(f"35=D|{order(f'hit-{call}', call, 1, 1, 14)}")
    assert product.name in maker.takes("35=b|297=6")[58]
    maker.send(f"35=i|117=refused-{call}|{entries}")
    maker.takes(f"35=b|117=refused-{call}|297=5")
    maker.send(f"35=i|117=reset-{call}|9773=Y|{entries}")
    maker.takes(f"35=b|117=reset-{call}|297=0")


def test_566_and_1017_make_a_futures_leg(floor, product):
    future = f"600={product.future}|624=2|566=1800|1017=0.3"
    floor.fund.send(
        f"35=c|320=d-{product.name}|321=1|555=2|600={product.call}|623=1|624=1|{future}"
    )
    defined = floor.fund.takes(f"35=d|320=d-{product.name}|566=1800|1017=0.3")
    ask_for_quotes(floor, defined[55])
    trade(floor, defined[55], 10, 13)
    floor.fund.takes(f"35=8|150=F|442=2|55={product.future}|54=2|32=3|31=1800")
