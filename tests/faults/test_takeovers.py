"""Who owns the partition after a fault, among real processes with the default settings."""

import time

import pytest
from confluent_kafka.admin import AdminClient

from callmarket.local import LocalStack
from tests.faults.fleet import Fleet, logged
from tests.faults.test_outages import owner_and_standby, readiness, recovered
from tests.upgrade.release import Release
from tests.wire_commands import opening, trade

pytestmark = pytest.mark.long


def trades_after_another(fleet):
    fleet.send(trade("14"))
    fleet.settle()
    return len(fleet.events("trade"))


def test_on_a_stock_broker_the_session_is_six_seconds_and_the_log_names_the_setting(tmp_path):
    stock = {"group.min.session.timeout.ms": "6000"}
    with LocalStack(tmp_path, broker_properties=stock) as stack, Fleet(stack) as fleet:
        owner, standby = owner_and_standby(fleet)
        fleet.send(opening())
        owner.kill()

        assert trades_after_another(fleet) == 1
        [said] = logged(
            standby, "failover will be slower: lower the brokers' group.min.session.timeout.ms"
        )
        assert (said["wanted_ms"], said["session_timeout_ms"]) == (1500, 6000)


def test_an_owner_that_wakes_in_a_quiet_market_does_not_take_its_partition_back(own_stack):
    with Fleet(own_stack) as fleet:
        owner, standby = owner_and_standby(fleet)
        owner.freeze()
        recovered(fleet, standby)

        owner.thaw()
        fleet.wait_until(lambda: logged(owner, "standby is warm"), "the woken owner to stand by")

        assert "was frozen" in logged(owner, "starting afresh")[0]["reason"]
        assert not logged(standby, "released")


def test_a_coordinator_that_stalls_for_three_sessions_causes_no_failover(own_stack):
    [broker] = own_stack.brokers
    with Fleet(own_stack) as fleet:
        _, standby = owner_and_standby(fleet)
        fleet.send(opening())
        fleet.settle()
        broker.freeze()
        time.sleep(4.5)
        broker.thaw()
        time.sleep(3)

        assert trades_after_another(fleet) == 1
        assert not logged(standby, "recovered")


def test_this_release_and_the_first_take_over_from_each_other_in_one_group(own_stack, tmp_path):
    old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path / "data")
    as_old = {"PYTHONPATH": str(tmp_path / "old" / "services")}
    fleet = Fleet(own_stack)
    first = fleet.settings
    old.run(
        "init",
        "--partitions",
        "1",
        "--kafka",
        first.kafka,
        "--postgres",
        first.postgres,
        "--prefix",
        first.prefix,
    )
    try:
        owner = fleet.start("matcher", as_old)
        recovered(fleet, owner)
        fleet.send(opening())
        for count, env in enumerate([None, as_old], 1):
            standby = fleet.start("matcher", env)
            fleet.wait_until(
                lambda s=standby: logged(s, "joining") and readiness(s)[0] == 200, "it"
            )
            assert trades_after_another(fleet) == 2 * count - 1
            assert not logged(standby, "recovered")
            owner.kill()
            assert trades_after_another(fleet) == 2 * count
            owner = standby
        assert logged(fleet.processes["matcher"][1], "standby is warm")
    finally:
        for process in fleet.all():
            process.kill()


@pytest.fixture(scope="module")
def three_brokers(tmp_path_factory):
    with LocalStack(tmp_path_factory.mktemp("three"), brokers=3) as stack:
        yield stack


def coordinator_of(fleet):
    admin = AdminClient({"bootstrap.servers": fleet.settings.kafka, "log_level": 0})
    [group] = admin.describe_consumer_groups([f"{fleet.settings.prefix}.matcher"]).values()
    return fleet.stack.brokers[group.result().coordinator.id - 1]


@pytest.mark.parametrize(("harm", "cure"), [("freeze", "thaw"), ("kill", "start")])
def test_the_loss_of_the_groups_coordinator_causes_no_failover(three_brokers, harm, cure):
    with Fleet(three_brokers) as fleet:
        owner, standby = owner_and_standby(fleet)
        fleet.send(opening())
        fleet.settle()
        coordinator = coordinator_of(fleet)
        getattr(coordinator, harm)()
        try:
            # The cluster's verdict and two sessions. A commit before then might fail, and so
            # make the owner leave.
            time.sleep(12)
            assert not logged(standby, "recovered"), owner.log.lines()
            assert trades_after_another(fleet) == 1
        finally:
            getattr(coordinator, cure)()
            coordinator.wait_until_ready()
        assert not logged(standby, "recovered"), owner.log.lines()


def test_topics_that_are_made_while_a_broker_is_away_still_have_three_replicas(three_brokers):
    admin = AdminClient({"bootstrap.servers": three_brokers.kafka, "log_level": 0})
    away = three_brokers.brokers[2]
    with Fleet(three_brokers) as earlier:
        owner_and_standby(earlier)
        away.kill()
        try:
            earlier.wait_until(lambda: len(admin.list_topics().brokers) == 2, "it to be fenced")
            with Fleet(three_brokers) as fleet:
                fleet.start("matcher")
                fleet.send(opening())
                assert trades_after_another(fleet) == 1
                replicas = {
                    len(partition.replicas)
                    for name, topic in admin.list_topics().topics.items()
                    if name.startswith(fleet.settings.prefix)
                    for partition in topic.partitions.values()
                }
        finally:
            away.start()
            away.wait_until_ready()
    assert replicas == {3}
