"""What the operator's review of a trade would decide, by surveillance's own arithmetic."""

from typing import Literal

import msgspec
from msgspec import Struct

from callmarket.gateway.product import Product
from callmarket.gateway.refusal import Refusal
from callmarket.ledger.blotter import StoredTrade
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.fair_values import OPTION_LIMITS, suits
from callmarket.messages.values import DecimalText
from callmarket.surveillance.judge import Judge
from callmarket.surveillance.ranges import has_range


class Preview(Struct):
    """The fields of the verdict that a review would bring."""

    type: Literal["trade_stands", "trade_adjusted"]
    traded_price: str
    price: str
    value: str
    delta: str
    allowance: str
    bid: str
    offer: str
    lower: str
    upper: str


def preview(product: Product, trade: StoredTrade, value: str | None, delta: str | None) -> Preview:
    if not has_range(product.no_bust):
        raise Refusal(422, "no_range", "the product's rule never adjusts a price")
    if (latest := product.fair_values.get(trade.instrument)) is not None:
        value, delta = value or latest.value, delta or latest.delta
    if not (value and delta):
        raise Refusal(422, "no_fair_value", "give a value and a delta; the instrument has none")

    value, delta = _amount("value", value), _amount("delta", delta)
    if not suits(trade.instrument, value, delta):
        raise Refusal(422, "bad_fair_value", OPTION_LIMITS)
    traded = format_decimal(parse_decimal(trade.price))
    judge = Judge(product.no_bust, product.terms.ticks(), trade.instrument, value, delta)
    price = judge.fair_price(traded)
    return Preview(
        "trade_stands" if price == traded else "trade_adjusted",
        traded,
        price,
        judge.value,
        judge.delta,
        judge.allowance,
        judge.bid,
        judge.offer,
        judge.lower,
        judge.upper,
    )


def _amount(name: str, text: str) -> str:
    try:
        return format_decimal(parse_decimal(msgspec.convert(text, DecimalText)))
    except msgspec.ValidationError:
        raise Refusal(400, "malformed", f'{name} must be a decimal, such as "13.5"') from None
    except ValueError as error:
        raise Refusal(400, "malformed", f"{name} {error}") from None
