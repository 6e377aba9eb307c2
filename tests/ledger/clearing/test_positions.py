import json
import random
from collections import Counter, defaultdict

from tests.effort import seeds
from tests.ledger.clearing.conftest import Desk
from tests.served import Served


def held_by_b(desk):
    columns = "participant, instrument, listing, status, quantity"
    return [rest for name, *rest in desk.select(columns, "positions", "2, 3") if name == "B"]


def test_positions_are_booked_by_leg_follow_cancellations_and_carry_until_expiry(desk):
    desk.define(CALL=1, PUT=-2, delta="-0.45")
    desk.trade(20, "-6.5", ":C1")
    desk.trade(3, "14")
    desk.trade(100, "14")
    desk.do("cancel_trade", trade=3, reason="error")
    desk.reopen("2010-07-20")
    lasting = [["CALL", 1, "listed", 23], ["FUT", 1, "listed", -9]]
    assert held_by_b(desk) == [*lasting, ["PUT", 1, "listed", -40]]

    desk.reopen("2010-07-21")
    assert held_by_b(desk) == lasting


def test_a_delisted_or_wrongly_expired_listing_keeps_its_position_apart_from_the_next(desk):
    desk.trade(5, "10", "PUT")
    desk.do("delist", instrument="PUT")
    desk.list("PUT", "2010-08-20", strike="1750")
    desk.trade(2, "10", "PUT", buyer="A", seller="B")
    desk.reopen("2100-07-20")
    desk.reopen("2010-07-20", mends_date=True)
    assert held_by_b(desk) == [["PUT", 1, "delisted", 5], ["PUT", 2, "expired", -2]]

    desk.reopen("2010-07-21")
    assert held_by_b(desk) == [["PUT", 2, "expired", -2]]


def test_a_participant_sees_only_its_own_positions_and_accounts(desk, callmarket):
    desk.define(CALL=1, PUT=1)
    desk.trade(2, "23.5", ":C1", buyer=("B", "b-house"), seller=("A", "a-secret"))
    desk.settle()
    with Served(desk.exchange) as served:
        buyer, seller = (served.participant(name, desk.product) for name in "BA")
        own, [trade] = buyer.read("positions"), buyer.read("trades")
        everyones = served.operator(desk.product).read("positions")["positions"]
        assert buyer.read("positions", skip=1) == {"total": 2, "positions": own["positions"][1:]}
        assert buyer.get("positions", product="NONE").status_code == 404
        assert seller.read("trades")[0]["sell_account"] == "a-secret"

    assert [(each["account"], each["quantity"]) for each in own["positions"]] == [
        ("b-house", 2)
    ] * 2
    assert trade["buy_account"] == "b-house"
    assert trade["reviews"][0]["legs"] == [
        {"instrument": "CALL", "price": "13.5", "quantity": 2},
        {"instrument": "PUT", "price": "10", "quantity": 2},
    ]
    assert "a-secret" not in buyer.seen
    assert "b-house" not in seller.seen
    assert [each["participant"] for each in everyones] == ["A", "A", "B", "B"]
    printed = callmarket("positions", desk.product, "--participant", "B", env=desk.exchange.env)
    assert list(map(json.loads, printed.stdout.splitlines())) == own["positions"]


def play_at_random(desk, chance):
    parties = [(name, account) for name in "ABC" for account in (None, "x", "y")]
    options, day, trades = ["CALL", "PUT", "X", "Y"], 19, 0
    for _ in range(300):
        symbol, roll = chance.choice(options), chance.random()
        if roll < 0.55:
            instrument = chance.choice([symbol, f":C{chance.randint(1, 8)}"])
            desk.trade(chance.randint(1, 30), "12", instrument, *chance.choices(parties, k=2))
            trades += 1
        elif roll < 0.7:
            desk.do("cancel_trade", trade=chance.randint(1, trades // 2 + 1), reason="error")
        elif roll < 0.75:
            desk.do("review_trade", trade=chance.randint(1, trades // 2 + 1), value="3", delta="0")
        elif roll < 0.83:
            ratios = {each: chance.choice([-3, -1, 1, 2]) for each in chance.sample(options, 2)}
            desk.define(chance.choice([None, "0.45", "-0.02"]), **ratios)
        elif roll < 0.95:
            desk.list(symbol, f"2010-07-{min(31, day + chance.randint(-1, 8))}")
        elif roll < 0.97:
            desk.do("delist", instrument=symbol)
        else:
            day = min(31, day + chance.randint(-1, 2))
            desk.reopen(f"2010-07-{day}", mends_date=True)


def counted(events, cancelled):
    """Every position ever, and those still open, from one product's events in their order."""
    listings, expiries, ratios, lots, expired = Counter(), {}, {}, Counter(), set()
    for event in events:
        if event["type"] in ("future_listed", "option_listed"):
            listings[event["symbol"]] += 1
            expiries[event["symbol"], listings[event["symbol"]]] = event["expiry"]
        elif event["type"] == "session_opened":
            expired = {each for each, expiry in expiries.items() if expiry < event["trade_date"]}
        elif event["type"] == "combination_defined":
            ratios[event["instrument"]] = {o["instrument"]: o["ratio"] for o in event["options"]}
        elif event["type"] == "trade" and event["trade"] not in cancelled:
            options = ratios.get(event["instrument"], {event["instrument"]: 1})
            legs = [(symbol, ratio * event["quantity"]) for symbol, ratio in options.items()]
            legs += [(leg["instrument"], leg["quantity"]) for leg in event["futures"]]
            for symbol, size in legs:
                lots[event["buyer"], event.get("buy_account"), symbol, listings[symbol]] += size
                lots[event["seller"], event.get("sell_account"), symbol, listings[symbol]] -= size
    return lots, {key: size for key, size in lots.items() if size and key[2:] not in expired}


def test_on_random_logs_positions_sum_to_zero_and_equal_an_independent_count(shared):
    desks = {seed: Desk(shared) for seed in seeds(4)}
    for seed, desk in desks.items():
        play_at_random(desk, random.Random(seed))
        desk.settle()
    events, cancelled, reached = defaultdict(list), defaultdict(set), set()
    for event in shared.messages("events"):
        events[event.get("product")].append(event)
    for review in shared.messages("reviews", "trade_cancelled"):
        cancelled[review["product"]].add(review["trade"])

    for seed, desk in desks.items():
        ever, still_open = counted(events[desk.product], cancelled[desk.product])
        columns = "participant, account, instrument, listing, quantity, status"
        found = desk.select(columns, "positions", "1")
        assert {row[:4]: row[4] for row in found} == still_open, seed
        totals = Counter()
        for row in found:
            totals[row[2:4]] += row[4]
        assert set(totals.values()) <= {0}, seed

        cleared = Counter()
        columns = "buyer, buy_account, seller, sell_account, instrument, listing, quantity"
        for row in desk.select(columns, "cleared_legs", "1"):
            cleared[row[:2] + row[4:6]] += row[6]
            cleared[row[2:6]] -= row[6]
        assert cleared == ever, seed
        reached |= {row[5] for row in found} | {row[2] for row in found}
    assert reached >= {"listed", "delisted", "FUT"}
