"""Cancel on disconnect.

The matcher is given a deadline in each product where the session has something at stake, and it is
moved on for as long as the client is there. So the orders go even if this service dies.
"""

from callmarket.fix.trading.desk import Desk, step_of
from callmarket.messages.commands import CancelAfter, CancelAll

DISCONNECT = "disconnect"
MAKE_ORDERS = ("D", "s", "i")
_MOVES_IN_A_TIMEOUT = 4


def at_stake(desk: Desk) -> set[str]:
    """The products in which it has orders, or has asked for some."""
    asked = [each for each in desk.requests.by_serial.values() if each.type in MAKE_ORDERS]
    return desk.tickets.products() | {step.product for each in asked for step in each.steps}


def guard(desk: Desk, product: str, now_ms: int) -> None:
    """Move the deadline on, if that is due. This is not stored, since the next will do as well."""
    timeout_ms = desk.venue.cancel_after_ms
    is_recent = 0 <= now_ms - desk.guarded_at.get(product, 0) < timeout_ms // _MOVES_IN_A_TIMEOUT
    if desk.state.cancels_on_disconnect and not is_recent:
        desk.guarded_at[product] = now_ms
        desk.state.guarded.add(product)
        desk.unsent.append(step_of(_deadline(desk, product, timeout_ms, now_ms, once=False)))


def undo_ending(desk: Desk, product: str, now_ms: int) -> None:
    """For when an earlier connection's end was held back, and later orders follow it at once."""
    timeout_ms = desk.venue.cancel_after_ms if desk.state.cancels_on_disconnect else 0
    desk.unsent.append(step_of(_deadline(desk, product, timeout_ms, now_ms, once=False)))


def keep_guarding(desk: Desk, now_ms: int) -> None:
    if desk.state.cancels_on_disconnect:
        for product in at_stake(desk):
            guard(desk, product, now_ms)


def note_no_deadline(desk: Desk, product: str | None) -> None:
    desk.guarded_at.pop(product or "", None)
    desk.state.guarded.discard(product or "")


def end_connection(desk: Desk, now_ms: int, *, has_logged_out: bool) -> None:
    state = desk.state
    if not state.cancels_on_disconnect:
        return
    doomed = set() if has_logged_out else at_stake(desk)
    has_crosses = any(each.cross_id for each in desk.tickets.open.values()) or any(
        each.type == "s" for each in desk.requests.by_serial.values()
    )
    request = desk.new_request(DISCONNECT, now_ms, {})
    for product in sorted(doomed | state.guarded):
        if product in doomed:
            command = CancelAll(
                product=product,
                once=True,
                participant=desk.participant,
                id=desk.new_id(now_ms),
                terminal=desk.ids.terminal,
            )
            request.steps.append(step_of(command))
        # A pending cross is firm, and only a deadline that has passed cancels what it leaves.
        timeout_ms = 1 if product in doomed and has_crosses else 0
        request.steps.append(step_of(_deadline(desk, product, timeout_ms, now_ms, once=True)))
    state.cancels_on_disconnect, state.guarded, desk.guarded_at = False, set(), {}
    if request.steps:
        desk.submit(request)


def _deadline(desk: Desk, product: str, timeout_ms: int, now_ms: int, *, once: bool) -> CancelAfter:
    return CancelAfter(
        product=product,
        once=once,
        participant=desk.participant,
        id=desk.new_id(now_ms),
        timeout_ms=timeout_ms,
        terminal=desk.ids.terminal,
    )
