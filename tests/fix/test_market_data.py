"""The public side, on the real service. `market/` has the details."""

from tests.wire_commands import by, by_operator, order, trade


def subscribe(client, id, symbol="CALL"):
    entries = "267=3|269=0|269=1|269=2"
    client.send("V", f"262={id}|263=1|264=1|265=1|{entries}|146=1|55={symbol}|{client.named()}")


def test_a_subscriber_sees_the_book_a_trade_and_its_correction_and_no_names(fix):
    product = fix.open_product()
    with fix.client("WATCHER", product) as watcher:
        subscribe(watcher, "top")
        assert watcher.expect("W").show(262, 55, 268) == "262=top|55=CALL|268=0"

        fix.exchange.send([order("HIDDEN", "sell", 5, "20", product=product)])
        assert watcher.expect("X").show(279, 269, 270, 271) == "279=0|269=1|270=20|271=5"
        fix.exchange.send([order("HIDDEN", "buy", 2, "20", product=product)])
        entries = []
        while len(entries) < 3:
            update = watcher.expect("X")
            entries += zip(*map(update.all, (278, 279, 270, 271)), strict=True)

    assert sorted(entries) == [
        (f"{product}/CALL/O20", "1", "20", "3"),
        (f"{product}/T1", "0", "20", "2"),
        (f"{product}/T1", "1", "18.25", "2"),
    ]
    assert not any(b"HIDDEN" in each.raw for each in watcher.seen)


def test_market_data_is_gap_filled_and_a_subscription_ends_with_its_connection(fix):
    product = fix.open_product()
    with fix.client("WATCHER", product) as watcher:
        subscribe(watcher, "top")
        number = int(watcher.expect("W")[34])
        watcher.send("2", f"7={number}|16={number}")
        assert watcher.expect("4").show(34, 36) == f"34={number}|36={number + 1}"

        watcher.log_out()
        fix.exchange.send(trade("13", product=product))
        watcher.log_on()
        subscribe(watcher, "top")
        assert watcher.expect("W")[262] == "top"


def test_a_drop_copy_hears_of_a_halt_but_not_of_the_rfq_before_it(fix):
    product = fix.open_product()
    with fix.client("FIRM") as trader, fix.client("FIRM", drop_copy=True) as copy:
        rfq = by("ASKER", "request_quote", product, instrument="CALL", quantity=7)
        fix.exchange.send([rfq, by_operator("halt", product)])

        assert trader.expect("R").show(55, 336, 38) == f"55=CALL|336={product}|38=7"
        for client in (trader, copy):
            assert client.expect("h").show(336, 325, 340) == f"336={product}|325=Y|340=1"
    assert "R" not in [each[35] for each in copy.seen]


def test_a_restarted_service_lists_the_instruments_and_gives_the_status(fix):
    product = fix.open_product()
    fix.stop()
    fix.start()
    fix.exchange.wait_until(lambda: fix.service.host.public.is_current)
    with fix.client("READER") as reader:
        reader.send("x", f"320=all|559=3|336={product}")
        assert reader.expect("y").all(55) == ["FUT", "CALL"]
        reader.send("g", f"335=now|263=0|336={product}")
        assert reader.expect("h").show(335, 340) == "335=now|340=2"
