from callmarket.marketdata import publisher
from callmarket.marketdata.pictures import picture_of
from callmarket.messages.market_data import Picture
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import encode
from callmarket.streams.connecting.clients import BATCH_BYTES
from tests.marketdata.public import PublicExchange, contents, open_exchange, view_of
from tests.wire_commands import by, by_operator, cross, opening, order


def pictures_in(messages):
    return [each for each in messages if isinstance(each, Picture)]


def test_a_quiet_market_is_pictured_at_its_first_update_after_a_minute():
    exchange = open_exchange()

    assert pictures_in(exchange.apply(order("A", "buy", 1, "9"), at=59_999)) == []
    assert exchange.apply(by_operator("tick"), at=60_000) == []
    [picture] = pictures_in(exchange.apply(order("A", "buy", 2, "9"), at=60_000))
    assert (picture.starts_round, picture.books[0].levels) == (True, (("9", 3),))


def test_a_busy_market_is_pictured_by_count_with_no_time_passing(monkeypatch):
    monkeypatch.setattr(publisher, "ROUND_UPDATES", 100)
    exchange = open_exchange()

    exchange.send(*[order("A", "buy", 1, "9") for _ in range(300)])

    assert [each.seq for each in pictures_in(exchange.published)] == [101, 202, 303]


def test_pictures_of_a_deep_book_cost_no_more_than_twice_the_updates():
    exchange = open_exchange()
    for minute in range(2000):
        exchange.apply(order("A", "buy", 1, str(10 + minute % 1000)), at=minute * 60_000)

    sides = [side for part in pictures_in(exchange.published) for side in part.books]
    assert 1000 < sum(len(side.levels) for side in sides) <= 2 * 2000


def test_every_part_fits_a_record_with_the_longest_names_and_numbers():
    def name(number):
        return f"{number:b}".zfill(64).translate(str.maketrans("01", '"\\'))

    exchange, product, late = PublicExchange(), name(0), 10**14
    bands = [{"up_to": f"{10_000 + n}e4", "tick": "1e-9"} for n in range(1900)]
    define = opening(product)[0] | {"ticks": [*bands, {"tick": "1e-9"}]}
    assert MAX_COMMAND_BYTES * 0.95 < len(encode(define)) <= MAX_COMMAND_BYTES
    terms = {"future": name(0), "right": "call", "strike": "1", "expiry": "2030-01-01"}
    price, options = "999999999.999999999", [name(n) for n in range(1, 1100)]
    commands = [
        define,
        by_operator("list_future", product, symbol=name(0), expiry="2030-01-01"),
        by_operator("open_session", product, trade_date="2029-01-01"),
        *[by_operator("list_option", product, symbol=each, **terms) for each in options],
        *[by("A", "request_quote", product, instrument=each) for each in options],
        *[cross(10**6, price, each, product=product) for each in options],
        *[order("A", "sell", 10**6, price, each, product=product) for each in options],
        *[order("A", "buy", 1, f"{n}.999999999", name(1), product=product) for n in range(1200)],
    ]
    for start in range(150):
        legs = [{"instrument": each, "ratio": -100} for each in options[start : start + 40]]
        commands.append(by("A", "define_combination", product, options=legs))
    for command in commands:
        assert exchange.apply(command, at=late)
    whole = view_of(exchange.published).products[product]

    parts = picture_of(whole, late)

    sizes = [len(encode(part)) for part in parts]
    assert sum(sizes) > 2 * BATCH_BYTES > 4 * max(sizes)
    assert view_of(parts[:-1]).products == view_of(parts[1:]).products == {}
    assert contents(view_of(parts).products[product]) == contents(whole) | {"seq": parts[-1].seq}
