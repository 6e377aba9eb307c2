"""`callmarket status`."""

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.reports import for_people, print_json_lines, show
from callmarket.cli.display.tables import table
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.status.services import ServiceStatus, service_statuses
from callmarket.status.sessions import Session, standings
from callmarket.status.warnings import about_ledger, about_product, about_topics
from callmarket.streams.clock import now_ms


def status(*, as_json: AsJson = False, servers: Servers = FROM_ENVIRONMENT) -> None:
    settings = servers.settings()
    warnings = run_async(about_topics(settings))
    services = run_async(service_statuses(settings))
    with Meter("Reading sessions") as meter:
        found = run_async(standings(settings, meter))
    products = [each.session() for each in found]
    warnings += run_async(about_ledger(settings))
    warnings += [warning for each in found for warning in about_product(each, now_ms())]
    if not for_people(as_json):
        print_json_lines([*services, *products, *warnings])
        return
    show(
        table(
            ["service", "partitions", "owner", ">lag"],
            [row for service in services for row in _rows(service)],
        ),
        *(
            f"The {each.service}'s lag is unknown: {each.trouble}"
            for each in services
            if each.trouble
        ),
        table(["product", ">partition", "session", "trade date"], map(_session_row, products))
        if products
        else "No product is defined.",
        *(f"Warning: {each.detail}." for each in warnings),
    )


def _rows(service: ServiceStatus) -> list[tuple[object, ...]]:
    """One for each process, and one for the partitions that nobody owns."""
    rows: list[tuple[object, ...]] = []
    for owner in dict.fromkeys(each.owner for each in service.partitions):
        owned = [each for each in service.partitions if each.owner == owner]
        lag = "unknown" if service.trouble else f"{sum(each.lag or 0 for each in owned):,}"
        numbers = " ".join(str(each.partition) for each in owned)
        rows.append((service.service, numbers, owner or "nobody", lag))
    return rows + [(service.service, "standby", each, None) for each in service.standbys]


def _session_row(session: Session) -> tuple[object, ...]:
    state = "open" if session.is_open else "closed"
    return session.product, session.partition, state, session.trade_date
