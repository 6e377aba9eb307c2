"""Editions: which commands and fields exist.

A release that knows more commands accepts what an earlier one refused, so the log says by which
edition it is read. The newest edition is whatever `commands.py` has. Each earlier one is a table
here, which never changes.
"""

from typing import Final

from callmarket.errors import CallmarketError

FIRST: Final = 1
NEWEST: Final = 2
# From this edition on, a name that is given twice is refused. Before, its last value counted.
REFUSES_REPEATS: Final = 2

# The marker's key on Kafka. 0.1.0 refused a `start_edition` like any unknown command, and that
# must stay so. Its keys were products' names, which have no spaces.
MARKER_KEY: Final = b"start edition"

UPGRADE_STEP: Final = "once every service runs this release, run `callmarket upgrade`"

_OPERATORS = "product at id"
_PARTICIPANTS = "product at participant id"
EARLIER: Final = {
    1: {
        "define_product": f"{_OPERATORS} ticks futures_tick no_bust rules",
        "set_no_bust": f"{_OPERATORS} no_bust",
        "list_future": f"{_OPERATORS} symbol expiry",
        "list_option": f"{_OPERATORS} symbol future right strike expiry",
        "set_lead_market_makers": f"{_OPERATORS} shares",
        "open_session": f"{_OPERATORS} trade_date",
        "close_session": _OPERATORS,
        "set_fair_value": f"{_OPERATORS} instrument value delta",
        "review_trade": f"{_OPERATORS} trade value delta",
        "cancel_trade": f"{_OPERATORS} trade reason",
        "tick": _OPERATORS,
        "define_combination": f"{_PARTICIPANTS} options futures",
        "request_quote": f"{_PARTICIPANTS} instrument quantity side",
        "post_indication": f"{_PARTICIPANTS} instrument bid offer",
        "place_order": f"{_PARTICIPANTS} instrument side price quantity",
        "replace_order": f"{_PARTICIPANTS} order price quantity",
        "cancel_order": f"{_PARTICIPANTS} order",
        "cancel_all": f"{_PARTICIPANTS} instrument",
        "request_cross": f"{_PARTICIPANTS} instrument price quantity",
        "report_trade": f"{_PARTICIPANTS} trade",
    }
}


class LaterEdition(CallmarketError):
    """To read on by an earlier edition would refuse commands that the exchange accepted."""

    def __init__(self, edition: int) -> None:
        super().__init__(
            f"the log is of edition {edition}, and this release knows only up to {NEWEST}:"
            " upgrade callmarket"
        )


def known(edition: int) -> int:
    if edition > NEWEST:
        raise LaterEdition(edition)
    return edition


def too_early(what: str, needed: int, in_force: int) -> str:
    """Why an exchange cannot take something yet, and the step to take."""
    return f"{what} needs edition {needed}, and the exchange is at {in_force}: {UPGRADE_STEP}"
