"""`callmarket positions`."""

from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.output import say
from callmarket.cli.display.reports import for_people, print_json_lines, show
from callmarket.cli.display.tables import table
from callmarket.cli.operating.ledger_lag import checked_lag, lag_note
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.ledger.answering import require_product
from callmarket.ledger.positions import Position, held
from callmarket.ledger.reading import open_snapshot
from callmarket.messages.values import abridged, is_name
from callmarket.streams.settings import Settings

_COLUMNS = (
    *("product", "participant", "account", "instrument"),
    *(">listing", "expiry", "status", ">quantity"),
)


def positions(
    product: Annotated[str | None, Parameter(help="Every product, unless given.")] = None,
    *,
    participant: Annotated[str | None, Parameter(help="Show only this one's.")] = None,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    if participant is not None and not is_name(participant):
        raise CallmarketError(
            f"--participant {abridged(participant)!r} must be 1 to 64 printable ASCII characters"
            " with no spaces"
        )
    settings = servers.settings()
    lag = run_async(checked_lag(settings))
    found = run_async(_read(settings, product, participant))
    if not for_people(as_json):
        print_json_lines(found)
    elif found:
        names = [name.removeprefix(">") for name in _COLUMNS]
        show(table(_COLUMNS, ([getattr(each, name) for name in names] for each in found)))
    else:
        show("No position is open.")
    if lag:
        say(lag_note(lag))


async def _read(settings: Settings, product: str | None, participant: str | None) -> list[Position]:
    async with open_snapshot(settings) as database:
        if product is not None:
            await require_product(database, product)
        return await held(database, product, participant)
