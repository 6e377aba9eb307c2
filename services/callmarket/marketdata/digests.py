"""What the publisher keeps of a partition for readers of the present, beside its own state.

It sees every event, so orders and trades take the shortest way. Tapes are shown only what was
published.
"""

from typing import Any

from callmarket.marketdata.state import Digest, PublisherState
from callmarket.marketdata.tape import Tape
from callmarket.messages import events
from callmarket.messages.kinds import LEVEL, is_order_flow
from callmarket.projections.activity import Activity
from callmarket.projections.catalogue import Catalogue
from callmarket.projections.controls import Controls
from callmarket.projections.notices import Notices


class _Product:
    def __init__(
        self, catalogue: Catalogue, notices: Notices, activity: Activity, tape: Tape
    ) -> None:
        self.catalogue = catalogue
        self.notices = notices
        self.activity = activity
        self.tape = tape
        self.controls = Controls()
        # Of all that the catalogue holds, orders and trades move only the clock.
        self.latest: Any = None

    def digest(self) -> Digest:
        if self.latest is not None:
            self.catalogue.session.observe(self.latest)
        activity, tape = self.activity.state(), self.tape.state()
        return Digest(self.catalogue, self.notices, activity, tape, self.controls)


class Digests:
    def __init__(self, state: PublisherState) -> None:
        self._products: dict[str, _Product] = {}
        self.closes = 0
        for name, (feed, kept) in state.products().items():
            activity = Activity.restored(kept.activity, feed.secrets.orders)
            tape = Tape.restored(kept.tape)
            self._products[name] = _Product(kept.catalogue, kept.notices, activity, tape)
            self._products[name].controls = kept.controls or Controls()

    def state(self) -> dict[str, Digest]:
        return {name: product.digest() for name, product in self._products.items()}

    def observe_all(self, happened: list[Any]) -> None:
        for event in happened:
            if is_order_flow(event):
                product = self._products[event.product]
                product.activity.observe(event)
                product.latest = event
            elif type(event) is not events.Unknown:
                self._observe(event)

    def note_published(self, messages: list[Any]) -> None:
        for message in messages:
            if type(message) is not LEVEL:
                self._products[message.product].tape.apply(message)

    def _observe(self, event: Any) -> None:
        if type(event) is events.ProductDefined:
            parts = Catalogue(event.product), Notices(), Activity.of(event), Tape()
            self._products[event.product] = _Product(*parts)
        product = self._products.get(event.product)
        if product is None or event.seq is None:
            return
        product.latest = event
        if type(event) is not events.Rejected:
            product.catalogue.observe(event)
            product.notices.observe(event)
            product.controls.observe(event)
            product.activity.observe(event)
        if type(event) is events.SessionClosed:
            self.closes += 1
