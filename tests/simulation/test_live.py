"""`callmarket simulate` on real servers."""

import os
import subprocess
import sys


def test_simulator_trades_until_sigterm_and_starts_again_on_its_log(exchange, callmarket):
    command = [sys.executable, "-m", "callmarket", "simulate", "--rate", "50"]
    with subprocess.Popen(command, env=os.environ | exchange.env) as simulator:
        try:
            exchange.wait_for("reviews", "trade_stands")
        finally:
            simulator.terminate()
    assert simulator.returncode == 0
    exchange.settle()
    before = len(exchange.messages("events"))

    again = callmarket("simulate", "--rate", 50, "--duration", 0.5, env=exchange.env)

    assert again.returncode == 0
    later = exchange.messages("events")[before:]
    assert {"all_cancelled", "fair_value_set"} <= {event["type"] for event in later}
    assert {"quote_protection_set", "cancel_after_set"} <= {event["type"] for event in later}
    # An order may be filled, or protection may trip, while a command is on the way.
    reasons = {event["reason"] for event in later if event["type"] == "rejected"}
    assert reasons <= {"unknown_order", "protection_tripped"}
