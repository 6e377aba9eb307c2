"""A short run of faults, and then damage to what its FIX clients saw, which must be noticed."""

from copy import copy
from dataclasses import replace

from tests.faults import chaos
from tests.faults.checker import problems
from tests.faults.fix_checker import fix_problems

# Its eight faults reach every service and both servers. FIX is killed, and frozen for 4.5 s.
SEED = 30062


def first(view, exec_type):
    return next(each for each in view.delivered if each.get(150) == exec_type)


def lose(exec_type):
    return lambda view, _: view.delivered.remove(first(view, exec_type))


def double(exec_type):
    return lambda view, _: view.delivered.append(first(view, exec_type))


def change(exec_type, tag):
    def damage(view, _):
        report = first(view, exec_type)
        view.delivered[view.delivered.index(report)] = report | {tag: "99"}

    return damage


def repeat(changes):
    return lambda view, _: view.seen.append(first(view, "F") | changes)


def execute_twice(view, events):
    id = first(view, "0")[198]
    events.append({"type": "rejected", "participant": view.participant, "id": id})


DAMAGES = {
    "a lost acceptance": (lose("0"), "was answered 0 times"),
    "a doubled acceptance": (double("0"), "was answered 2 times"),
    "a second execution": (execute_twice, "was executed 2 times"),
    "a lost fill": (lose("F"), "is due"),
    "a doubled fill": (double("F"), "is due"),
    "a lost correction": (lose("G"), "where ('G'"),
    "a wrong CumQty": (change("F", 14), "14: '99'"),
    "a wrong LeavesQty": (change("F", 151), "151: '99'"),
    "a wrong OrdStatus": (change("F", 39), "39: '99'"),
    "a correction that changes its order": (change("G", 151), "a verdict changed"),
    "a repeat that does not say so": (repeat({43: "N"}), "came again without 43=Y"),
    "a changed resend": (repeat({43: "Y", 31: "99"}), ", and then"),
    "a gap-filled report": (repeat({35: "4", 36: "9999"}), "was gap-filled"),
}


def test_a_short_run_of_faults_loses_and_doubles_nothing(own_stack):
    rounds = chaos.plan(SEED, faults=8)
    assert {each.target for faults in rounds for each in faults} == set(chaos.WEIGHTS)

    history, _ = chaos.run(own_stack, rounds, SEED)

    assert problems(history) == []
    assert all(history.tables[table] for table in ("trades", "reviews"))
    assert any(each["type"] == "cross_completed" for each in history.topics["events"])
    assert_each_damage_is_noticed(history)


def assert_each_damage_is_noticed(history):
    view = max(
        (each for each in history.views if each.requests),
        key=lambda each: sum(message.get(150) == "G" for message in each.delivered),
    )
    for name, (damage, sign) in DAMAGES.items():
        damaged = replace(view, seen=copy(view.seen), delivered=copy(view.delivered))
        events = copy(history.topics["events"])
        damage(damaged, events)
        found = fix_problems([damaged], events, history.topics["reviews"])
        assert any(sign in each for each in found), name
