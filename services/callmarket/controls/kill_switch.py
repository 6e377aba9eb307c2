"""Suspending or reinstating one firm in every product.

Products share no state, so each gets a command of its own. All are sent before any answer is
awaited: one stalled partition must not leave the firm trading in the others.
"""

import asyncio
from collections.abc import Iterable

from msgspec import Struct

from callmarket.messages.commands import Reinstate, Suspend
from callmarket.messages.events import ParticipantReinstated, ParticipantSuspended, Rejected
from callmarket.messages.values import abridged, is_name
from callmarket.streams.sending.client import Client
from callmarket.streams.sending.failures import InvalidCommand, OutcomeUnknown


class Switch(Struct, frozen=True, forbid_unknown_fields=True):
    """Suspend `party` in every product, or else `reinstate` it."""

    party: str
    reinstate: bool = False


class Confirmed(Struct):
    """What was cancelled in a product. `orders` has quotes too, but not the legs of `crosses`."""

    product: str
    seq: int
    orders: int
    crosses: int


class Unconfirmed(Struct):
    product: str
    cause: str


class SwitchReport(Struct):
    """`detail` says the same in words, and what is left to do."""

    party: str
    reinstate: bool
    confirmed: list[Confirmed]
    unconfirmed: list[Unconfirmed]
    detail: str


async def throw(
    switch: Switch, client: Client, products: Iterable[str], operator: str | None, timeout_s: float
) -> SwitchReport:
    """Safe to repeat: a second suspension finds nothing to cancel."""
    for role, name in (("party", switch.party), ("operator", operator)):
        if name is not None and not is_name(name):
            raise InvalidCommand(
                f"the {role} {abridged(name)!r} must be 1 to 64 printable ASCII characters with no"
                " spaces"
            )
    kind = Reinstate if switch.reinstate else Suspend
    sending = [
        _outcome(client, kind(product=product, party=switch.party), operator, timeout_s)
        for product in sorted(products)
    ]
    outcomes = await asyncio.gather(*sending, return_exceptions=True)
    for outcome in outcomes:
        if isinstance(outcome, BaseException):
            raise outcome
    confirmed = [each for each in outcomes if isinstance(each, Confirmed)]
    unconfirmed = [each for each in outcomes if isinstance(each, Unconfirmed)]
    detail = _in_words(switch, len(confirmed), unconfirmed)
    return SwitchReport(switch.party, switch.reinstate, confirmed, unconfirmed, detail)


async def _outcome(
    client: Client, command: Suspend | Reinstate, operator: str | None, timeout_s: float
) -> Confirmed | Unconfirmed:
    try:
        answer = await client.send(command, timeout_s, operator=operator)
    except OutcomeUnknown:
        return Unconfirmed(command.product, "no answer came, and it may yet take effect")
    if isinstance(answer, Rejected):
        return Unconfirmed(command.product, f"refused: {answer.detail}")
    if isinstance(answer, ParticipantSuspended):
        return Confirmed(command.product, answer.seq, answer.orders, answer.crosses)
    assert isinstance(answer, ParticipantReinstated)
    return Confirmed(command.product, answer.seq, 0, 0)


def _in_words(switch: Switch, confirmed: int, unconfirmed: list[Unconfirmed]) -> str:
    state = "reinstated" if switch.reinstate else "suspended"
    sentences = [
        f"{switch.party} is {state} in {confirmed} of {confirmed + len(unconfirmed)} products."
    ]
    if unconfirmed:
        names = ", ".join(each.product for each in unconfirmed)
        sentences.append(f"It is not confirmed in {names}: repeat this, which is safe.")
    if not switch.reinstate:
        sentences.append("A product that is defined later is not covered: repeat this then.")
    return " ".join(sentences)
