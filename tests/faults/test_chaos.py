from tests.faults import chaos
from tests.faults.checker import problems

# Its eight faults reach every service and both servers.
SEED = 8614


def test_a_short_run_of_faults_loses_and_doubles_nothing(own_stack):
    rounds = chaos.plan(SEED, faults=8)
    assert {each.target for faults in rounds for each in faults} == set(chaos.WEIGHTS)

    history, _ = chaos.run(own_stack, rounds, SEED)

    assert problems(history) == []
    assert all(history.tables[table] for table in ("trades", "reviews"))
    assert any(each["type"] == "cross_completed" for each in history.topics["events"])
