"""What the gateway knows of one product from `events`."""

from typing import Any, Self

from callmarket.frontend.delay import Delay
from callmarket.marketdata.state import Digest
from callmarket.messages import events
from callmarket.messages.kinds import DEFINED, UNKNOWN, is_order_flow
from callmarket.messages.terms import NoBust
from callmarket.projections.activity import Activity
from callmarket.projections.controls import Controls
from callmarket.projections.makers import Makers
from callmarket.projections.notices import Notices
from callmarket.projections.order import OrdersState
from callmarket.projections.orders import OpenOrders
from callmarket.projections.session import SessionState
from callmarket.projections.terms import Terms


class Product:
    def __init__(self, definition: events.ProductDefined) -> None:
        self.terms = Terms.of(definition)
        self.session = SessionState(clock=definition.at)
        self.orders = OpenOrders()
        self.notices = Notices()
        self.controls = Controls()
        self.activity = Activity.of(definition)

    @classmethod
    def restored(cls, digest: Digest, orders: OrdersState) -> Self:
        terms = digest.catalogue.terms
        assert terms is not None, "a digest begins with its product's definition"
        product = cls(terms.definition)
        product.terms, product.session = terms, digest.catalogue.session
        product.orders, product.notices = OpenOrders(orders), digest.notices
        product.controls = digest.controls or Controls()
        product.activity = Activity.restored(digest.activity, orders)
        return product

    @property
    def definition(self) -> events.ProductDefined:
        """With the amendments that are in force."""
        return self.terms.definition

    @property
    def no_bust(self) -> NoBust:
        return self.terms.no_bust

    @property
    def fair_values(self) -> dict[str, events.FairValueSet]:
        return self.terms.fair_values

    @property
    def makers(self) -> Makers:
        return self.activity.makers

    @property
    def first_trade(self) -> int:
        return self.activity.first_trade

    def apply(self, event: events.Event) -> None:
        self.orders.observe(event)
        self.activity.observe(event)
        if is_order_flow(event):
            self.session.clock = event.at
        else:
            self.terms.observe(event)
            self.session.observe(event)
            self.notices.observe(event)
            self.controls.observe(event)


def apply_all(happened: list[Any], products: dict[str, Product], delays: dict[str, Delay]) -> None:
    for event in happened:
        if type(event) is DEFINED:
            products[event.product] = Product(event)
        elif type(event) is not UNKNOWN and event.seq is not None:
            name: str = event.product
            products[name].apply(event)
            delays[name].happened(event)
