"""What the schedule owes a product, from its calendar, its session and the time alone.

- In a session's hours it opens that trade date, unless that date has been opened before. So an
  operator's close stands, and there is nothing to remember across a restart.
- It closes a session at the first scheduled close after that was opened, whoever opened it. One
  that was opened early with the next session's date runs to that session's close.
- In a session's hours it closes one with an earlier date, to make way.

Each command names the session that it is meant for, so that the matcher refuses it if it is late.
"""

from itertools import islice
from typing import NamedTuple

from callmarket.messages.commands import CloseSession, OpenSession
from callmarket.projections.session import SessionState
from callmarket.schedule.calendar import Calendar, Session

OPERATOR = "schedule"
NEVER = 10**15


class Duty(NamedTuple):
    command: OpenSession | CloseSession | None
    # Unless the session changes first, the duty is the same up to this time.
    until: int
    # Why a product that should open cannot.
    obstacle: str | None = None


def duty(product: str, calendar: Calendar, state: SessionState | None, now: int) -> Duty:
    """`state` is None for a product that is not defined."""
    if state is None:
        return Duty(None, NEVER, "it is not defined: send define_product, or check the name")
    session = next(calendar.sessions_ending_after(now), None)
    if session is None:
        return Duty(None, NEVER)
    is_in_hours = session.opens_at <= now
    until = session.closes_at if is_in_hours else session.opens_at
    is_behind = is_in_hours and (state.trade_date is None or state.trade_date < session.trade_date)
    if state.is_open:
        is_on_its_date = is_in_hours and state.trade_date == session.trade_date
        is_due = is_behind or (not is_on_its_date and now >= _closing_time(calendar, state))
        return Duty(_close(product, state) if is_due else None, until)
    if is_behind:
        return Duty(_open(product, session), until)
    if is_in_hours and state.trade_date != session.trade_date:
        ahead = f"its last trade date, {state.trade_date}, is after {session.trade_date}"
        return Duty(None, until, f"{ahead}: if that was mistyped, open it with mends_date")
    return Duty(None, until)


def _closing_time(calendar: Calendar, state: SessionState) -> int:
    assert state.opened_at is not None, "an open session was opened"
    coming = list(islice(calendar.sessions_ending_after(state.opened_at), 2))
    own = [each for each in coming if each.trade_date == state.trade_date]
    return next((each.closes_at for each in own or coming), NEVER)


def _open(product: str, session: Session) -> OpenSession:
    return OpenSession(
        product=product,
        id=f"open-{session.trade_date}",
        operator=OPERATOR,
        trade_date=session.trade_date,
        new_date=True,
        before=session.closes_at,
    )


def _close(product: str, state: SessionState) -> CloseSession:
    return CloseSession(
        product=product,
        id=f"close-{state.trade_date}-{state.opened_at}",
        operator=OPERATOR,
        trade_date=state.trade_date,
        opened_by=state.opened_at,
    )
