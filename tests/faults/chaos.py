"""Kill and freeze the services and the servers under load, then check that nothing was lost.

The seed fixes the commands and the faults. Where each fault lands is up to the scheduler.
"""

import argparse
import json
import logging
import shutil
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from random import Random
from typing import NamedTuple

from confluent_kafka import KafkaException
from confluent_kafka.admin import AdminClient

from callmarket.local import LocalStack
from callmarket.stages.jobs import JOBS
from tests.faults.checker import problems
from tests.faults.fix_checker import fix_problems
from tests.faults.fix_load import FixLoad
from tests.faults.fleet import BROKER_PROPERTIES, SERVICES, Fleet
from tests.faults.history import read_history, read_topic
from tests.faults.load import Load

PARTITIONS = 3
COPIES = 2
SESSION_TIMEOUT_MS = 3000
CANCEL_AFTER_S = 3
# After this, a report that a FIX client lacks is taken for lost.
LAST_REPORT_S = 45
WEIGHTS = dict.fromkeys(JOBS, 2) | {"matcher": 4, "fix": 5, "broker": 1, "postgres": 1}
# A freeze may be over before anyone notices, outlast a session, or outlast every time-out.
SECONDS = {0.2: 8, 1: 6, 4.5: 5, 11: 1}


class Fault(NamedTuple):
    target: str
    copy: int
    kind: str
    starts_s: float
    lasts_s: float


def plan(seed, faults):
    """Rounds of one to four faults, which may overlap."""
    random, rounds = Random(seed), []
    while faults:
        size = min(faults, random.randint(1, 4))
        faults -= size
        victims = {}
        while len(victims) < size:
            target = _weighted(random, WEIGHTS)
            copy = random.randrange(COPIES) if target in SERVICES else 0
            kind = random.choice(["kill", "freeze"])
            lasts_s = _weighted(random, SECONDS) if kind == "freeze" else random.uniform(0, 1)
            victims[target, copy] = Fault(target, copy, kind, random.uniform(0, 1.5), lasts_s)
        rounds.append(list(victims.values()))
    return rounds


def run(stack, rounds, seed, per_second=50):
    """The history that these faults leave, and what the services logged on the way."""
    options = {"session_timeout_ms": SESSION_TIMEOUT_MS, "snapshot_every": 200}
    with Fleet(stack, PARTITIONS, fix_cancel_after_s=CANCEL_AFTER_S, **options) as fleet:
        for name in [*JOBS] * COPIES:
            fleet.start(name)
        addresses = [fleet.start_fix() for _ in range(COPIES)]
        fleet.wait_until_joined()
        with FixLoad(fleet.settings, addresses, seed) as firms:
            fleet.wait_until(firms.are_logged_on, "the FIX clients to log on")
            with Load(fleet.settings, seed, per_second) as load:
                fleet.wait_for_flow()
                firms.set_trading(True)
                _inflict_all(fleet, rounds, firms)
                firms.set_trading(False)
            fleet.wait_until(lambda: not _pending(fleet, "cross"), "the last cross to end")
            _wait_for_last_reports(fleet, firms)
            firms.log_out()
            fleet.wait_until(firms.have_logged_out, "the FIX clients to log out")
        fleet.wait_until(lambda: not _pending(fleet, "deadline"), "the last deadline to end")
        fleet.settle()
        fleet.supervise()
        history = read_history(fleet.settings, PARTITIONS, load.acknowledged)
        history.views = firms.views()
        return history, fleet.tally()


def _inflict_all(fleet, rounds, firms):
    brokers = fleet.stack.brokers
    if len(brokers) > 1:
        _lose_each_broker(fleet)
    for number, faults in enumerate(rounds):
        _inflict(fleet, faults, brokers[number % len(brokers)])
        fleet.wait_until_joined()
        fleet.wait_for_flow()
        fleet.wait_until(firms.are_logged_on, "the FIX clients to log on again")
        done = sum(map(len, rounds[: number + 1]))
        _say(f"{done} faults: " + ", ".join(f"{f.kind} {f.target}" for f in faults))


def _wait_for_last_reports(fleet, firms):
    deadline = time.monotonic() + LAST_REPORT_S

    def have_come():
        fleet.settle()
        reviews = [
            json.loads(each) for each, _ in read_topic(fleet.settings, "reviews", PARTITIONS)
        ]
        is_amiss = fix_problems(firms.views(), fleet.events(), reviews)
        return not is_amiss or time.monotonic() > deadline

    fleet.wait_until(have_come, "the last reports")


def _inflict(fleet, faults, broker):
    servers = {"broker": broker, "postgres": fleet.stack.database}
    steps, victims = [], []
    for fault in faults:
        victim = servers.get(fault.target) or fleet.processes[fault.target][fault.copy]
        harm, heal = _harm_and_cure(victim, fault.kind)
        steps += [(fault.starts_s, harm), (fault.starts_s + fault.lasts_s, heal)]
        victims.append(victim)
    started = time.monotonic()
    try:
        for at_s, step in sorted(steps, key=lambda each: each[0]):
            time.sleep(max(0, started + at_s - time.monotonic()))
            fleet.supervise()
            step()
    finally:
        for victim in victims:
            victim.thaw()
    for server in servers.values():
        server.wait_until_ready()


def _harm_and_cure(process, kind):
    return (process.kill, process.start) if kind == "kill" else (process.freeze, process.thaw)


def _lose_each_broker(fleet):
    """Each stays away until every service has worked on every partition without it."""
    admin = AdminClient({"bootstrap.servers": fleet.settings.kafka, "log_level": 0})
    for kind in ("kill", "freeze"):
        for broker in fleet.stack.brokers:
            harm, heal = _harm_and_cure(broker, kind)
            started = time.monotonic()
            harm()
            try:
                fleet.wait_for_flow()
                _say(f"{kind} {broker.name}: flowing after {time.monotonic() - started:.0f} s")
            finally:
                heal()
            broker.wait_until_ready()
            fleet.wait_until(lambda: _is_fully_replicated(admin), f"{broker.name} to catch up")


def _is_fully_replicated(admin):
    try:
        topics = admin.list_topics(timeout=5).topics.values()
    except KafkaException:
        return False
    return all(len(each.isrs) == 3 for topic in topics for each in topic.partitions.values())


def _pending(fleet, kind):
    """The crosses or the deadlines that will yet cause events."""
    fleet.settle()
    crosses, deadlines = set(), set()
    for event in fleet.events():
        owner = event.get("product"), event.get("participant"), event.get("terminal")
        match event:
            case {"type": "cross_entered", "product": product, "cross": cross}:
                crosses.add((product, cross))
            case {"type": "cross_completed", "product": product, "cross": cross}:
                crosses.remove((product, cross))
            case {"type": "cancel_after_set", "expires_at": _}:
                deadlines.add(owner)
            case {"type": "cancel_after_set" | "timeout_expired"}:
                deadlines.discard(owner)
            case {"type": "session_closed", "product": product}:
                crosses = {each for each in crosses if each[0] != product}
                deadlines = {each for each in deadlines if each[0] != product}
    return {"cross": crosses, "deadline": deadlines}[kind]


def _fix_counts(views):
    seen = [message for view in views for message in view.seen]
    delivered = [message for view in views for message in view.delivered]
    return Counter(f"150={each[150]}" for each in delivered if 150 in each) | Counter(
        requests=sum(len(view.requests) for view in views),
        logons=sum(each[35] == "A" for each in seen),
        resent=sum(43 in each for each in seen),
    )


def _weighted(random, weights):
    return random.choices(list(weights), list(weights.values()))[0]


def _say(line):
    print(time.strftime("%H:%M:%S"), line, flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=20)
    parser.add_argument("--brokers", type=int, default=1, choices=[1, 3])
    parser.add_argument("--seed", type=int, default=int(time.time()))
    arguments = parser.parse_args()

    # This process's own clients meet the faults too, and would log every retry.
    logging.disable()
    folder = Path(tempfile.mkdtemp(prefix="callmarket-chaos-"))
    _say(f"seed {arguments.seed}; after a failure the logs stay in {folder / 'logs'}")
    rounds = plan(arguments.seed, arguments.faults)
    with LocalStack(folder, arguments.brokers, broker_properties=BROKER_PROPERTIES) as stack:
        history, tally = run(stack, rounds, arguments.seed)
    for title, counts in {
        "faults": Counter(f"{each.kind} {each.target}" for faults in rounds for each in faults),
        "logged": tally,
        "records": {"acknowledged": len(history.acknowledged), "commands": len(history.commands)}
        | {topic: len(messages) for topic, messages in history.topics.items()},
        "FIX": _fix_counts(history.views),
        "rows": {table: len(rows) for table, rows in history.tables.items()},
    }.items():
        _say(f"{title}: " + ", ".join(f"{name} {n}" for name, n in sorted(counts.items())))
    if found := problems(history):
        sys.exit("\n".join([f"{len(found)} problems, the first of which are:", *found[:20]]))
    _say("nothing was lost, and nothing doubled")
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
