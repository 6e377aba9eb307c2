"""What grant-acls.sh grants is enough for each service, on a broker that enforces it."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from confluent_kafka import admin

from callmarket.errors import CallmarketError
from callmarket.ledger.schema import drop_schema, migrate
from callmarket.local import LocalStack
from callmarket.local.exchange import FIX, GATEWAY, SERVICES, fix_address, wait_until_ready
from callmarket.local.ports import Ports
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.log.layout import create_topics, delete_topics
from callmarket.streams.sending.sender import send_records
from callmarket.streams.settings import Settings
from callmarket.testing.exchange import Exchange
from tests.backup.made import back_up, restore_to
from tests.deploy.trial import hours_of, try_out

# It needs a broker of its own.
pytestmark = pytest.mark.long

SCRIPT = Path(__file__).parents[2] / "deploy" / "grant-acls.sh"
PRINCIPALS = (
    "admin",
    *SERVICES,
    GATEWAY,
    FIX,
    "schedule",
    "backup",
    "restore",
    "auditor",
    "subscriber",
)
USERS = " ".join(f'user_{name}="{name}-secret"' for name in PRINCIPALS)
RESOURCES = {"--topic": "TOPIC", "--group": "GROUP", "--transactional-id": "TRANSACTIONAL_ID"}
PROPERTIES = {
    "authorizer.class.name": "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
    # The plain listener, which the broker itself and this test's own checks use.
    "super.users": "User:ANONYMOUS",
    "listener.name.secure.sasl.enabled.mechanisms": "PLAIN",
    "listener.name.secure.plain.sasl.jaas.config": (
        f"org.apache.kafka.common.security.plain.PlainLoginModule required {USERS};"
    ),
}


def bindings(folder):
    """The local stack lacks Kafka's command-line tools, so the script's calls are read back."""
    tool = folder / "kafka-acls.sh"
    tool.write_text('#!/bin/sh\necho "$@"\n')
    tool.chmod(0o755)
    calls = subprocess.check_output([SCRIPT], env={"PATH": f"{folder}:{os.defpath}"}, text=True)
    for call in calls.splitlines():
        _, _, principal, resource, name, _, pattern, *operations = call.split()
        for operation in operations[1::2]:
            yield admin.AclBinding(
                RESOURCES[resource],
                name,
                pattern.upper(),
                principal,
                "*",
                operation.replace("Configs", "_Configs").upper(),
                "ALLOW",
            )


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("acls")
    listeners = {"SECURE": "SASL_PLAINTEXT"}
    with LocalStack(folder, broker_listeners=listeners, broker_properties=PROPERTIES) as stack:
        client = admin.AdminClient({"bootstrap.servers": stack.kafka})
        for created in client.create_acls(list(bindings(folder))).values():
            created.result(60)
        yield stack


@pytest.fixture(scope="module")
def exchange(stack):
    with Exchange(Settings(stack.kafka, stack.postgres)) as exchange:
        exchange.run(create_topics(signed_in(stack, "admin"), 1))
        yield exchange


def signed_in(stack, name):
    return replace(
        Settings(stack.brokers[0].address("SECURE"), stack.postgres),
        kafka_security="SASL_PLAINTEXT",
        kafka_username=name,
        kafka_password=f"{name}-secret",
    )


def keep_hours(stack, exchange):
    """NQ's trade date is long past, so the schedule closes it whatever the time."""
    hours = stack.data_dir / "hours.toml"
    hours.write_text(hours_of("NQ"))
    env = os.environ | signed_in(stack, "schedule").as_environment()
    with subprocess.Popen([sys.executable, "-m", "callmarket", "schedule", hours], env=env) as run:
        try:
            exchange.wait_until(lambda: run.poll() or exchange.messages("events", "session_closed"))
        finally:
            run.terminate()
    assert run.returncode == 0


def test_each_service_works_under_its_own_principal(stack, exchange, callmarket):
    assert callmarket("init", env=signed_in(stack, "admin").as_environment()).returncode == 0
    ports, services = Ports(stack.data_dir / "service-ports"), {}
    fix = fix_address(stack)
    for name in (*SERVICES, GATEWAY, FIX):
        address = f"127.0.0.1:{ports.claim(name)}"
        env = {"CALLMARKET_MONITOR": address, "CALLMARKET_LISTEN": address, "CALLMARKET_FIX": fix}
        env |= {"CALLMARKET_SNAPSHOT_EVERY": "1"} | signed_in(stack, name).as_environment()
        services[name] = stack.start_service(name, env), f"http://{address}"
    for service, url in services.values():
        wait_until_ready(service, url, 120)

    try_out(exchange, services[GATEWAY][1], fix)
    keep_hours(stack, exchange)
    for command in (["audit"], ["status"]):
        ran = callmarket(*command, env=signed_in(stack, "auditor").as_environment())
        assert ran.returncode == 0, ran.stderr
    for service, _ in services.values():
        service.stop()
        assert service.exit_code == 0
        assert [line for line in service.log.lines() if '"level": "info"' not in line] == []


@pytest.mark.parametrize(
    "name", ["surveillance", "publisher", "ledger", "backup", "auditor", "subscriber"]
)
def test_readers_cannot_send_commands(stack, exchange, name):
    before = exchange.run(end_offsets(exchange.settings, "commands"))
    with pytest.raises(CallmarketError):
        exchange.run(send_records(signed_in(stack, name), [("NQ", b"{}")]))
    assert exchange.run(end_offsets(exchange.settings, "commands")) == before


def test_subscriber_reads_market_data_and_no_names(stack, exchange, callmarket):
    env = signed_in(stack, "subscriber").as_environment()
    assert callmarket("tail", "market-data", env=env).returncode == 0
    assert "callmarket.events" in callmarket("tail", "events", env=env).stderr


def test_backup_and_restore_work_under_their_own_principals(stack, exchange, tmp_path):
    """Last in this file, since it replaces the exchange."""
    exchange.run(migrate(exchange.settings))
    commands = exchange.records("commands", with_editions=True)
    back_up(exchange, tmp_path, signed_in(stack, "backup"))
    exchange.run(delete_topics(exchange.settings))
    exchange.run(drop_schema(exchange.settings))
    client = admin.AdminClient({"bootstrap.servers": stack.kafka})
    exchange.wait_until(lambda: not any("callmarket." in t for t in client.list_topics().topics))

    with pytest.raises(CallmarketError, match=r"callmarket\.commands: grant AlterConfigs"):
        restore_to(exchange, tmp_path, signed_in(stack, "admin"))
    restore_to(exchange, tmp_path, signed_in(stack, "restore"), start_over=True)

    assert exchange.records("commands", with_editions=True) == commands
