"""What each reader of the present knows, in a form that compares."""

import asyncio
from unittest.mock import patch

from callmarket.chains.live import current_catalogues
from callmarket.gateway.mirror import Mirror
from callmarket.simulation.live import bring_up_to_date
from callmarket.simulation.view import View
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.tasks import alongside
from callmarket.views import finding
from callmarket.views.contents import outline_in
from tests.marketdata.public import contents


def known_to_product(product):
    orders = [(name, list(own.items())) for name, own in product.orders.by_participant.items()]
    standing = product.notices, product.controls
    return product.terms, product.session, standing, product.activity.state(), orders


def known_to_public(market, tapes):
    return {name: (contents(view), tapes[name].state()) for name, view in market.products.items()}


def known_to_simulator(view):
    halted = [each for each in (*view.options, *view.combinations) if view.is_halted(each)]
    listed = [list(each.items()) for each in (view.futures, view.options, view.combinations)]
    notices = list(view.last_rfq_at.items()), view.suspended, halted
    return view.terms, view.session, listed, notices, view.last_seq, list(view.orders.items())


async def caught_up_mirror(settings):
    """It, and the number of records that it read."""
    metrics = Metrics()
    mirror = Mirror(settings, metrics, recent_records=100)

    async def until_current():
        while not mirror.is_current:
            await asyncio.sleep(0.01)

    await alongside(mirror.follow(), until_current())
    counts = [
        metrics.registry.get_sample_value("callmarket_records_total", {"topic": topic})
        for topic in ("events", "market-data")
    ]
    return mirror, sum(counts)


async def known_to_all(settings, product):
    """And the number of records that the gateway read."""
    mirror, read = await caught_up_mirror(settings)
    view = View(product)
    await bring_up_to_date(settings, view)
    catalogues = await current_catalogues(settings)
    known = {
        "products": {name: known_to_product(each) for name, each in mirror.products.items()},
        "public": known_to_public(mirror.market, mirror.tapes),
        "event_id": mirror.partition_of(product).give_event_id(),
        "simulator": known_to_simulator(view),
        "catalogues": {name: vars(each) for name, each in catalogues.items()},
    }
    return known, read


def views_reach(exchange, product, seq):
    starts = exchange.run(finding.find_starts(exchange.settings, ["events"], outline_in))
    return any(each.state.last_event_seqs.get(product, 0) >= seq for each in starts.values())


def without_views():
    return patch.object(finding, "_newest_sound", return_value=None)
