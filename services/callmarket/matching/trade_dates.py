"""Which date a session may open on.

The trade date may repeat, but does not go back. To mend a mistyped one, `mends_date` lets it go
back as far as the date of the product's last trade.
"""

from datetime import date

from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import OpenSession


def require_trade_date(
    command: OpenSession, last_opened: date | None, last_traded: date | None
) -> None:
    earliest = last_traded if command.mends_date else last_opened
    if earliest is not None and command.trade_date < earliest:
        why = ", the date of the last trade" if command.mends_date else ""
        raise Rejection(
            "bad_trade_date", f"trade_date {command.trade_date} must be {earliest} or later{why}"
        )
