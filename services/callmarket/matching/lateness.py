"""An open or a close that may come long after its sender decided on it.

Ids cannot guard these: a close forgets them, and a refused command uses none. So the command itself
says for which session it is meant, and is refused in any other.
"""

from datetime import date

from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import CloseSession, OpenSession


def require_timely(command: OpenSession, last_opened: date | None, now: int) -> None:
    if command.new_date and last_opened is not None and command.trade_date <= last_opened:
        raise Rejection(
            "bad_trade_date", f"with new_date, trade_date must be later than {last_opened}"
        )
    if command.before is not None and now >= command.before:
        raise Rejection(
            "too_late", f"it was to open before {command.before}, and the clock is at {now}"
        )


def require_same_session(command: CloseSession, trade_date: date, opened_at: int) -> None:
    is_other_date = command.trade_date is not None and command.trade_date != trade_date
    if is_other_date or (command.opened_by is not None and opened_at > command.opened_by):
        raise Rejection(
            "another_session",
            f"the open session has trade_date {trade_date}, and was opened at {opened_at}",
        )
