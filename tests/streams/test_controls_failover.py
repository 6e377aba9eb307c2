import pytest

from callmarket.stages.jobs import JOBS
from callmarket.streams.serving.ticker import Ticker
from tests.streams.rigging import replayed, running_until_crash
from tests.wire_commands import by, by_operator, opening, order


@pytest.mark.parametrize("has_snapshot", [False, True])
def test_a_halt_a_suspension_and_a_deadline_pass_to_the_next_matcher(
    idle_exchange, monkeypatch, has_snapshot
):
    exchange = idle_exchange
    exchange.init()
    before = [
        *opening(),
        order("SILENT", "buy", 1, "10", id="left"),
        by_operator("suspend", party="ROGUE"),
        by_operator("halt", instrument="FUT"),
        by("SILENT", "cancel_after", timeout_ms=1),
    ]
    exchange.send(before)
    with monkeypatch.context() as first_matcher:
        # It never moves the clock, so the deadline is still pending however slow this test is.
        first_matcher.setattr(Ticker, "take_due", lambda *_, **__: [])
        if has_snapshot:
            exchange.start("matcher")
            exchange.settle()
            exchange.stop()
        with running_until_crash(exchange, JOBS["matcher"]):
            exchange.settle("matcher")
    assert exchange.messages("events")[-1]["type"] == "cancel_after_set"

    exchange.start("matcher")
    [cancelled] = exchange.wait_for("events", "order_cancelled")
    exchange.send([order("ROGUE", "buy", 1, "10"), order("FUND", "buy", 1, "10")])

    assert (replayed(exchange.services["matcher"]) == 0) == has_snapshot
    assert (cancelled["order"], cancelled["cause"]) == ("left", "timeout")
    rejections = exchange.wait_for("events", "rejected", 2)
    assert [each["reason"] for each in rejections] == ["suspended", "halted"]
