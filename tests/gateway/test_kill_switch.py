"""The one call and the one command, which share their logic."""

import asyncio
import json

import pytest

from callmarket.controls.kill_switch import Confirmed, Switch, throw
from callmarket.messages.events import ParticipantSuspended
from callmarket.streams.sending.failures import OutcomeUnknown
from tests.gateway.test_openapi import assert_described
from tests.served import Served
from tests.wire_commands import opening, order, quote

PATH = "/v1/desk/kill-switch"
BID = {"instrument": "CALL", "side": "buy", "quantity": 1, "price": "10"}


def cancelled(rows):
    return {
        each["product"]: (each["orders"], each["crosses"])
        for each in rows
        if each["orders"] or each["crosses"]
    }


def test_one_call_suspends_a_firm_everywhere_and_says_what_it_cancelled(served):
    one, other = served.open_product(cross_hold_ms=10**9), served.open_product()
    desk, runaway = served.operator(one), served.participant("RUNAWAY", one)
    runaway.send("request_cross", instrument="CALL", price="14", quantity=5)
    runaway.send("place_order", **BID)
    runaway.send("mass_quote", product=other, quotes=[quote("13", "14")])
    served.participant("FUND", one).send("place_order", **BID)

    first, again = (desk.request("POST", PATH, json={"party": "RUNAWAY"}) for _ in range(2))

    assert (first.status_code, again.status_code) == (200, 200)
    assert cancelled(first.json()["confirmed"]) == {one: (1, 1), other: (2, 0)}
    assert cancelled(again.json()["confirmed"]) == {}
    assert "defined later is not covered" in first.json()["detail"]
    assert_described(served.http.get(f"{served.url}/openapi.json").json(), first)
    assert [each["participant"] for each in desk.read("orders")["orders"]] == ["FUND"]
    assert runaway.post("place_order", **BID, product=other).json()["reason"] == "suspended"
    runaway.send("place_order", **BID, product=served.open_product())

    assert desk.request("POST", PATH, json={"party": "RUNAWAY", "reinstate": True}).is_success
    runaway.send("place_order", **BID, product=other)


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        ("{}", "`party`"),
        ('{"party": "A B"}', "no spaces"),
        ('{"party": "A", "product": "NQ"}', "unknown field `product`"),
        ('{"party": "A", "party": "B"}', "twice"),
    ],
)
def test_a_malformed_call_says_what_to_change(served, body, advice):
    response = served.operator().request("POST", PATH, content=body)

    assert (response.status_code, advice in response.json()["detail"]) == (400, True)


def test_the_command_does_the_same_in_the_name_of_whoever_runs_it(served, product, callmarket):
    exchange = served.exchange
    served.participant("ROGUE", product).send("place_order", **BID)

    thrown = callmarket("kill-switch", "ROGUE", env=exchange.env | {"LOGNAME": "ada"})
    undone = callmarket("kill-switch", "ROGUE", "--reinstate", "--operator=bo", env=exchange.env)

    assert (thrown.returncode, undone.returncode) == (0, 0)
    assert cancelled(map(json.loads, thrown.stdout.splitlines())) == {product: (1, 0)}
    assert "defined later is not covered" in thrown.stderr
    answers = [each for each in exchange.messages("events") if each.get("party") == "ROGUE"]
    assert [(each["type"], each["operator"]) for each in answers if each["product"] == product] == [
        ("participant_suspended", "ada"),
        ("participant_reinstated", "bo"),
    ]


def test_both_name_the_products_that_do_not_answer_and_fail(idle_exchange, callmarket):
    exchange = idle_exchange
    exchange.init()
    exchange.start("matcher")
    exchange.send([*opening("ES"), *opening("NQ"), order("A", "buy", 1, "10")])
    exchange.settle()
    exchange.stop()

    env = exchange.env | {"LOGNAME": "no valid name"}
    thrown = callmarket("kill-switch", "A", "--timeout-s=0.3", env=env)
    with Served(exchange, answer_timeout_s=0.3) as hasty:
        response = hasty.operator().request("POST", PATH, json={"party": "A"})
        assert_described(hasty.http.get(f"{hasty.url}/openapi.json").json(), response)

    assert (thrown.returncode, "It is not confirmed in ES, NQ" in thrown.stderr) == (1, True)
    assert (response.status_code, response.json()["reason"]) == (504, "outcome_unknown")
    assert [each["product"] for each in response.json()["unconfirmed"]] == ["ES", "NQ"]


async def test_no_product_waits_for_another():
    class FirstIsStalled:
        last_was_sent = asyncio.Event()

        async def send(self, command, timeout_s, operator):
            if command.product == "ES":
                await self.last_was_sent.wait()
                raise OutcomeUnknown(command, "no answer came")
            self.last_was_sent.set()
            return ParticipantSuspended("NQ", 0, 7, "A", orders=3, crosses=1)

    async with asyncio.timeout(60):
        report = await throw(Switch("A"), FirstIsStalled(), ["ES", "NQ"], "desk", 1)

    assert report.confirmed == [Confirmed("NQ", 7, orders=3, crosses=1)]
    assert report.detail.startswith("A is suspended in 1 of 2 products. It is not confirmed in ES:")
