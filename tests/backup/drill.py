"""Back up under load, lose everything, restore, audit and trade on."""

import asyncio
import json
from collections import defaultdict

import msgspec
import pytest
from confluent_kafka import Producer

from callmarket.backup.folder.verifying import verify
from callmarket.backup.taking.follower import Follower
from callmarket.client import EVENTS, REVIEWS, AnotherLog, Position, Restored, follow
from callmarket.ledger import tokens
from callmarket.replay.audit.auditor import audit
from callmarket.streams.clock import now_ms
from callmarket.streams.log.layout import layout_in_force
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.topics import full_name
from tests.backup.made import back_up
from tests.faults.load import PRODUCTS, Load
from tests.served import Served
from tests.wire_commands import by_operator, opening, order, trade

CHANNELS = {"events": EVENTS, "reviews": REVIEWS}


class Following:
    """`backup --follow` on the exchange's event loop."""

    def __init__(self, exchange, folder):
        self.follower = Follower(exchange.settings, folder, 0.1, "127.0.0.1:0")
        self._exchange = exchange

    def __enter__(self):
        self.run = asyncio.run_coroutine_threadsafe(self.follower.run(), self._exchange._loop)
        self._exchange.wait_until(lambda: self.run.done() or not self.follower.why_not_ready())
        return self.follower

    def __exit__(self, *_):
        self._exchange._loop.call_soon_threadsafe(self.follower.stop)
        self.run.result(60)


def by_product(records):
    grouped = defaultdict(list)
    for record in records:
        if (message := json.loads(record)).get("seq"):
            grouped[message["product"]].append(record)
    return grouped


def read(exchange, topic, position):
    async def messages():
        followed = follow(exchange.settings, CHANNELS[topic], position, forever=False)
        return [each async for each in followed if each.seq]

    return exchange.run(messages())


def abort_a_command(exchange):
    settings = exchange.settings
    producer = Producer({"bootstrap.servers": settings.kafka, "transactional.id": settings.prefix})
    producer.init_transactions(60)
    producer.begin_transaction()
    producer.produce(full_name(settings, "commands"), b"never committed", partition=0)
    producer.flush(60)
    producer.abort_transaction(60)


class Drill:
    def __init__(self, folder):
        self.folder = folder

    def before(self, exchange, commands):
        exchange.init(partitions=2)
        exchange.start("matcher", "surveillance")
        exchange.send(
            [*opening("KEPT"), order("A", "sell", 5, "14", product="KEPT"), None, b"\xff"]
        )
        abort_a_command(exchange)
        served = Served(exchange)
        self.token, _ = served.in_database(tokens.issue, "participant", "B")
        self.revoked, grant = served.in_database(tokens.issue, "participant", "LEAVER")
        with Load(exchange.settings, 1, 500) as load, Following(exchange, self.folder):
            exchange.wait_until(lambda: len(load.acknowledged) > commands)
            served.in_database(tokens.revoke, grant.number)
        back_up(exchange, self.folder)
        self.backup = verify(self.folder, unwatched)
        assert self.backup.last.manifest.number > 1

        # This fill is lost, and its order will be live again.
        exchange.send([order("C", "buy", 5, "14", product="KEPT"), *opening("LOST")])
        exchange.settle()
        exchange.stop()
        self.history = {topic: by_product(exchange.records(topic)) for topic in CHANNELS}
        self.positions = {topic: Position() for topic in CHANNELS}
        self.read = {topic: read(exchange, topic, self.positions[topic]) for topic in CHANNELS}

    def after(self, exchange, callmarket):
        started = now_ms()
        done = callmarket("restore", self.folder, "--halt", env=exchange.env)
        assert done.returncode == 0, done.stderr
        assert f"Halted {', '.join(sorted([*PRODUCTS, 'KEPT']))}." in done.stderr
        # Sent before anything has been computed again.
        exchange.send([order("D", "buy", 5, "14", product="KEPT", id="early")])
        exchange.start()
        exchange.settle()

        [restoration] = exchange.run(layout_in_force(exchange.settings)).restorations
        assert restoration.last_moment == self.backup.last.manifest.moment < started
        assert started < restoration.restored_at
        for topic, old in self.history.items():
            new, common = by_product(exchange.records(topic)), restoration.last_seqs[topic]
            assert common.keys() >= {"NQ", "ES"}
            for product, seq in common.items():
                assert new[product][:seq] == old[product][:seq]
                assert len(new[product]) >= seq
        assert len(self.history["events"]["KEPT"]) == restoration.last_seqs["events"]["KEPT"] + 2
        [early] = [m for m in exchange.messages("events", "rejected") if m.get("id") == "early"]
        assert early["reason"] == "halted"
        assert b"never committed" not in exchange.records("commands")
        self._trade_on(exchange, started)
        self._resume_readers(exchange)
        counts = exchange.run(audit(exchange.settings))
        assert {each.source for each in counts if each.agree} >= {"events", "trades table"}
        with pytest.raises(AnotherLog, match=r"has been restored.* a new folder"):
            back_up(exchange, self.folder)

    def _trade_on(self, exchange, started):
        exchange.send([by_operator("resume", "KEPT"), *opening("NEW"), *trade("20", product="NEW")])
        with Served(exchange) as served:
            command, url = order("B", "buy", 2, "14", product="KEPT"), f"{served.url}/v1/commands"
            answers = [
                served.http.post(url, json=command, headers={"authorization": f"Bearer {each}"})
                for each in (self.revoked, self.token)
            ]
            assert [each.status_code for each in answers] == [401, 200]
            assert served.participant("E").grant.number == 3
        exchange.settle()
        [fill] = [
            each for each in exchange.messages("events", "trade") if each["product"] == "KEPT"
        ]
        assert (fill["trade"], fill["buyer"], fill["at"] > started) == (1, "B", True)
        # Or else a cross that was pending could end between two readings.
        exchange.stop("matcher")
        exchange.settle()

    def _resume_readers(self, exchange):
        for topic, position in self.positions.items():
            stored = msgspec.json.decode(msgspec.json.encode(position), type=Position)
            of_first_release = Position(position.offsets, position.last_seqs)
            for each in (of_first_release, stored):
                with pytest.raises(Restored) as told:
                    read(exchange, topic, each)
            holds = told.value.holds
            assert "LOST" not in holds
            kept = [each for each in self.read[topic] if each.seq <= holds.get(each.product, 0)]
            resumed = kept + read(exchange, topic, told.value.position)
            afresh = read(exchange, topic, Position())
            assert sorted(resumed, key=_place) == sorted(afresh, key=_place)
            assert read(exchange, topic, told.value.position) == []


def _place(message):
    return message.product, message.seq
