import pytest

from callmarket.cli.display.sentences import sentence

MM = {"participant": "MM", "id": "m"}
ORDER = MM | {"order": "a", "side": "buy", "quantity": 5, "instrument": "C", "price": "1"}
ENTRIES = [{"instrument": "C", "bid": "1", "bid_quantity": 5, "offer_quantity": 0}]
REFUSED = [{"instrument": "C", "reason": "halted", "detail": "wait"}]
LEGS = [{"instrument": "C", "price": "2", "quantity": -3}]


@pytest.mark.parametrize(
    ("type", "fields", "said"),
    [
        ("order_accepted", ORDER | {"time_in_force": "ioc"}, "MM a: buy 5 C at 1, ioc"),
        (
            "order_cancelled",
            ORDER | {"reason": "requested", "cause": "halted"},
            "MM a: buy 5 C at 1 (halted)",
        ),
        ("mass_quote", MM | {"quotes": ENTRIES, "reset": False}, "MM m: C bid 5 at 1, offer 0"),
        ("mass_quote_accepted", MM | {"refused": REFUSED}, "MM m: refused C (halted)"),
        ("mass_quote_accepted", MM | {"refused": []}, "MM m: every entry was applied"),
        ("quote_protection_set", MM | {"window_ms": 9, "fills": 2}, "MM, within 9 ms: 2 fills"),
        ("quote_protection_set", MM | {"window_ms": 9}, "MM, within 9 ms: no limit"),
        (
            "cancel_after_set",
            MM | {"expires_at": 1500},
            "MM's orders go at 00:00:01.500 unless it renews",
        ),
        (
            "limits_set",
            {"party": "A", "max_position": 0},
            "A: orders of any size, a position up to 0",
        ),
        ("trading_halted", {"operator": "{id}"}, "the whole product (by {id})"),
        (
            "trade_unchecked",
            {"trade": 1, "reason": "no_range", "legs": LEGS},
            "#1: no_range; legs -3 C at 2",
        ),
    ],
)
def test_a_message_reads_as_one_line(type, fields, said):
    assert sentence({"type": type} | fields) == said


@pytest.mark.parametrize("name", ["quotes", "legs", "refused", "expires_at"])
@pytest.mark.parametrize("value", ["text", [1], [[1]], {"a": 1}])
def test_a_command_of_the_wrong_shape_is_listed(name, value):
    assert sentence({"type": "mass_quote", name: value}).startswith(name)
