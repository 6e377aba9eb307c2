"""`callmarket clearing`."""

import csv
import re
import sys
from contextlib import suppress
from datetime import date
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.output import say
from callmarket.cli.operating.ledger_lag import checked_lag, lag_note
from callmarket.cli.operating.spreadsheet import as_text
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.ledger.clearing import LEG_COLUMNS, Day, find_day, legs_of
from callmarket.ledger.reading import open_snapshot
from callmarket.messages.values import abridged
from callmarket.streams.settings import Settings

# The columns that hold what users have named.
_NAMES = {"product", "instrument", "combination", "buyer", "buy_account", "seller", "sell_account"}


def clearing(
    product: Annotated[str, Parameter(help="Such as NQ.")],
    date: Annotated[str, Parameter(help="The trade date, such as 2010-07-19.")],
    *,
    only_final: Annotated[
        bool, Parameter(negative="", help="Write nothing and exit 1, unless the day is final.")
    ] = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    trade_date, settings = _parsed(date), servers.settings()
    lag = run_async(checked_lag(settings))
    day = run_async(_write(settings, product, trade_date, only_final=only_final))
    say(f"{_finality(day)}.")
    if lag and not day.final:
        say(lag_note(lag))


async def _write(settings: Settings, product: str, trade_date: date, *, only_final: bool) -> Day:
    async with open_snapshot(settings) as database:
        day = await find_day(database, product, trade_date)
        if only_final and not day.final:
            raise CallmarketError(_finality(day))
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow([*LEG_COLUMNS, "final"])
        async for leg in legs_of(database, day):
            cells = (
                as_text(value) if column in _NAMES and isinstance(value, str) else value
                for column, value in zip(LEG_COLUMNS, leg, strict=True)
            )
            writer.writerow([*cells, "true" if day.final else "false"])
    sys.stdout.flush()
    return day


def _finality(day: Day) -> str:
    name = f"{day.product} {day.trade_date}"
    if day.final:
        return f"{name} is final"
    if day.latest_date > day.trade_date:
        why = "some of its verdicts have yet to reach the ledger"
    else:
        why = "it can change until a session has opened on a later date"
    return f"{name} is not final: {why}"


def _parsed(text: str) -> date:
    # Python would also take week dates, such as 2010-W29.
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        with suppress(ValueError):
            return date.fromisoformat(text)
    raise CallmarketError(f"{abridged(text)!r} is not a date: write it like 2010-07-19")
