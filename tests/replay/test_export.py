import json
from collections import defaultdict

from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.streams.topics import partition_of
from tests.messages.test_bad_records import BAD_RECORDS
from tests.streams.rigging import write
from tests.wire_commands import by_operator, cross, opening, order, trade

# The broker itself refuses anything larger.
LARGEST_BYTES = 1_000_000


def record_of(command):
    return json.dumps(command, ensure_ascii=False, separators=(",", ":")).encode()


def awkward_records():
    """Each would mean something else as a line of a command file."""
    bid = order("A", "buy", 1, "13", product="GE")
    cancel = by_operator("cancel_trade", "GE", trade=1, reason="")
    filling = "x" * (MAX_COMMAND_BYTES - len(record_of(cancel)))
    return [
        b"# a comment",
        b'{"raw": null, "at": 5}',
        b"\xef\xbb\xbf" + record_of(bid),
        record_of(bid | {"side": "BUY"}),
        record_of(bid | {"id": "timed", "at": "never"}),
        record_of(bid | {"id": "bare"}).replace(b'"13"', b"13.0"),
        json.dumps(bid | {"id": "indented"}, indent=2).encode(),
        record_of(cancel | {"reason": "é \u2028 \x85 \r\n 誤"}),
        record_of(cancel | {"reason": filling}),
    ]


def by_topic_and_product(lines):
    """Only within these is there an order."""
    streams = defaultdict(list)
    for line in lines:
        message = json.loads(line)
        product = message.get("product") if "seq" in message else line
        streams["event_seq" in message, product].append(line)
    return streams


def test_export_into_run_gives_the_published_bytes_whatever_the_log_holds(
    idle_exchange, callmarket
):
    exchange, home = idle_exchange, partition_of("GE", 2)
    assert partition_of("ES", 2) != home
    exchange.init(partitions=2)
    exchange.start("matcher", "surveillance")
    for product in ("GE", "ES"):
        exchange.send(opening(product, cross_hold_ms=20, cross_expose_ms=20))
        exchange.send([*trade("20", product=product), cross(10, "14", product=product)])
    bad = [record and record[:LARGEST_BYTES] for record, *_ in BAD_RECORDS.values()]
    write(exchange, "commands", [(None, record) for record in bad + awkward_records()], home)
    astray = [record_of(order("A", "sell", 1, "13", product="GE")), b'{"product": "GE"}']
    write(exchange, "commands", [(b"GE", record) for record in astray], 1 - home)
    exchange.send(trade("14", product="GE"))
    exchange.wait_for("events", "cross_completed", 2)
    exchange.settle()
    published = by_topic_and_product(
        exchange.records("events", with_editions=True) + exchange.records("reviews")
    )

    def run_export(*arguments):
        exported = callmarket("export", *arguments, env=exchange.env).stdout
        printed = callmarket("run", "-", input=exported).stdout
        return by_topic_and_product(printed.encode().splitlines())

    assert run_export() == published
    assert run_export("--product", "ES") == {
        k: v for k, v in published.items() if k[1] == "ES" or b"edition_started" in v[0]
    }
    reasons = [each["reason"] for each in exchange.messages("events", "rejected")]
    assert reasons.count("wrong_partition") == 2
    assert len(reasons) > len(BAD_RECORDS)
