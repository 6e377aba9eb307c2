import asyncio
import math
import sys

import pytest

from callmarket.messages.commands import CancelAll
from callmarket.streams.sending.alarms import Alarms
from callmarket.streams.sending.answers import Outcomes, Pending
from callmarket.streams.sending.failures import OutcomeUnknown


def awaiting(alarms, timeout_s):
    outcomes = Outcomes(1)
    pending = Pending(CancelAll(product="NQ", participant="A", id="1"), b"s", outcomes, 0)
    return outcomes, alarms.set(timeout_s, outcomes, [pending])


@pytest.mark.parametrize("long_s", [None, math.inf, sys.float_info.max, 3600])
async def test_only_those_that_are_due_and_still_waiting_are_given_up(long_s):
    alarms = Alarms()
    (patient, _), (answered, alarm), (due, _) = (awaiting(alarms, s) for s in (long_s, 0.01, 0.01))
    alarms.clear(alarm, answered)

    await due.are_in

    assert type(due.found[0]) is OutcomeUnknown
    assert patient.found == answered.found == [None]


async def test_no_timer_outlasts_its_commands():
    alarms = Alarms()
    outcomes, alarm = awaiting(alarms, 3600)
    [(timer, _)] = alarms._by_step.values()

    alarms.clear(alarm, outcomes)

    assert timer.cancelled()
    assert not alarms._by_step


async def test_an_alarm_that_has_rung_is_not_joined():
    alarms = Alarms()
    for _ in range(3):
        outcomes, _ = awaiting(alarms, 0)
        await asyncio.wait_for(outcomes.are_in, 60)
        assert "no answer came" in str(outcomes.found[0])
