"""`callmarket price`."""

import asyncio
import re
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.live import NoAnswer, bring_up_to_date, current_catalogues, refusals_of
from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import Method, Prices, Valuation, read_prices, valuation
from callmarket.chains.watcher import Watcher
from callmarket.cli.chains.sheets import (
    AS_FOUND,
    FOR_REAL,
    DryRun,
    LayoutFlags,
    SheetFile,
    raise_refusals,
)
from callmarket.cli.display.output import say
from callmarket.cli.display.reports import print_json_lines
from callmarket.cli.display.sentences import counted
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.cli.serving.stopping import until_signal
from callmarket.errors import CallmarketError
from callmarket.files.dates import read_date
from callmarket.files.faults import quoted
from callmarket.pricing.models import Model
from callmarket.streams.consuming.observing import observe_for_ever
from callmarket.streams.sending.client import Client, connect
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

_POLL_S = 0.25
_DURATION = re.compile(r"([0-9]{1,8}) ?([smhd]?)")
_SECONDS = {"": 1, "s": 1, "m": 60, "h": 3600, "d": 86_400}


def price(
    file: SheetFile,
    /,
    *,
    watch: Annotated[
        bool, Parameter(negative="", help="Keep sending as the file changes, until stopped.")
    ] = False,
    model: Annotated[
        Model | None, Parameter(help="Otherwise Bachelier for rates, and Black-76 for the rest.")
    ] = None,
    trade_date: Annotated[
        str | None, Parameter(help="The day to value on. Otherwise the open session's, or today.")
    ] = None,
    max_age: Annotated[
        str | None,
        Parameter(
            help="Of an input: 30s, 5m, 2h, 1d. Otherwise the product's fair_value_valid_ms."
        ),
    ] = None,
    zone: Annotated[
        str | None, Parameter(help="Of times that name none: UTC, America/Chicago.")
    ] = None,
    reading: LayoutFlags = AS_FOUND,
    offline: DryRun = FOR_REAL,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    layout = reading.layout(zone, is_lenient=offline.dry_run)
    method = Method(model, _day(trade_date), _duration(max_age), is_lenient=offline.dry_run)
    if watch:
        if offline.dry_run or str(file) == "-" or (file.exists() and not file.is_file()):
            raise CallmarketError("--watch needs a file on disk, and no --dry-run")
        run_async(until_signal(_watch(servers.settings(), file, layout, method)))
        return
    prices = read_prices(file, layout)
    if prices.sheet.unused_headers:
        say(f"Columns not used: {', '.join(map(quoted, prices.sheet.unused_headers))}.")
    if offline.dry_run:
        found = _valued(prices, offline.catalogues(), method)
        print_json_lines(each.command for each in found.values)
    else:
        found = run_async(_send(servers.settings(), prices, method))
    verb, models = "Would send" if offline.dry_run else "Sent", " and ".join(sorted(found.models))
    say(f"{verb} {counted(len(found.values), 'fair value')}, by {models}.")


def _valued(prices: Prices, catalogues: Catalogues | None, method: Method) -> Valuation:
    found = valuation(prices, catalogues, method, datetime.now(UTC))
    for remark in found.remarks:
        say(remark)
    if not found.values:
        raise CallmarketError("no option got a fair value, so nothing was sent")
    return found


async def _send(settings: Settings, prices: Prices, method: Method) -> Valuation:
    catalogues = await current_catalogues(settings)
    async with connect(settings) as client:
        found = _valued(prices, catalogues, method)
        raise_refusals(await refusals_of(client, [each.command for each in found.values]))
    return found


async def _watch(settings: Settings, file: Path, layout: Layout, method: Method) -> None:
    catalogues = Catalogues()
    position = await bring_up_to_date(settings, catalogues)
    async with connect(settings) as client:
        await alongside(
            observe_for_ever(settings, catalogues.observe, position),
            _keep_sending(client, Watcher(file, layout, method, catalogues, say)),
        )


async def _keep_sending(client: Client, watcher: Watcher) -> None:
    while True:
        await asyncio.sleep(_POLL_S)
        if due := watcher.due(datetime.now(UTC)):
            try:
                refusals = await refusals_of(client, [each.command for each in due])
            except NoAnswer as error:
                say(str(error))
                continue
            watcher.note_sent(due)
            sent = counted(len(due) - len(refusals), "fair value")
            say("\n".join([*refusals, f"{datetime.now(UTC):%H:%M:%S}Z Sent {sent}."]))


def _day(written: str | None) -> date | None:
    try:
        return None if written is None else read_date(written)
    except ValueError as error:
        raise CallmarketError(f"--trade-date {error}") from None


def _duration(written: str | None) -> timedelta | None:
    if written is None:
        return None
    found = _DURATION.fullmatch(written.lower())
    if found is None:
        raise CallmarketError(f"--max-age must be like 30s, 5m, 2h or 1d, not {quoted(written)}")
    return timedelta(seconds=int(found[1]) * _SECONDS[found[2]])
