"""Sessions that differ only in their date. Each trades an option that lasts for two of them."""

from datetime import date, timedelta

from benchmarks.workloads import MID_TICKS, PRICES, PRODUCT, TRADERS, command_of, one_book, opening
from callmarket.messages import commands
from callmarket.messages.commands import Command

COMMANDS_PER_SESSION = 10_000
_FIRST_DATE = date(2030, 1, 2)


def trade_date(session: int) -> date:
    return _FIRST_DATE + timedelta(days=session)


def option_of(session: int) -> str:
    return f"DAY{session}"


def session_commands(session: int) -> list[Command]:
    """It closes the one before, and is left open."""
    start: list[Command] = [
        commands.CloseSession(product=PRODUCT),
        commands.OpenSession(product=PRODUCT, trade_date=trade_date(session)),
    ]
    symbol, expiry = option_of(session), trade_date(session + 1)
    return [
        *(start if session else opening()),
        commands.ListOption(
            product=PRODUCT, symbol=symbol, future="FUT", right="put", strike="95", expiry=expiry
        ),
        commands.RequestQuote(product=PRODUCT, participant=TRADERS[0], id="q", instrument=symbol),
        commands.SetFairValue(
            product=PRODUCT, instrument=symbol, value=PRICES[MID_TICKS], delta="-0.5"
        ),
        *(command_of(step, symbol) for step in one_book(COMMANDS_PER_SESSION)),
    ]
