"""Defining a combination (c)."""

from callmarket.fix.market.instruments import legs
from callmarket.fix.refusal import Refused
from callmarket.fix.trading import terms
from callmarket.fix.trading.desk import Desk, step_of
from callmarket.fix.trading.requests import Request
from callmarket.fix.wire.composing import Outgoing, fields
from callmarket.fix.wire.message import Fields, Message
from callmarket.messages.commands import DefineCombination
from callmarket.messages.decimals import format_decimal
from callmarket.messages.events import CombinationDefined
from callmarket.messages.terms import FuturesLeg, OptionLeg

_ACCEPTED, _REJECTED = 1, 5


def define(desk: Desk, message: Message, request: Request) -> None:
    given = message.entries(555)
    if message.values[321] != "1" or not given:
        raise Refused("unsupported", "send SecurityRequestType (321) 1, with the legs (555)")
    options, futures = [], []
    for leg in given:
        symbol, sign = terms.symbol(leg, 600), _sign(leg)
        if 566 in leg.values or 1017 in leg.values:
            delta = _signed(terms.decimal(leg, 1017, "bad_delta"), sign)
            futures.append(FuturesLeg(symbol, format_decimal(delta), terms.price(leg, 566)))
        else:
            ratio = terms.lots_if_given(leg, 623)
            options.append(OptionLeg(symbol, _signed(1 if ratio is None else ratio, sign)))
    command = DefineCombination(
        product=desk.product_of(options[0].instrument if options else symbol, message),
        once=True,
        participant=desk.participant,
        id=desk.new_id(request.at),
        options=tuple(options),
        futures=tuple(futures),
    )
    request.steps.append(step_of(command))


def answer(desk: Desk, request: Request, at: int) -> None:
    """A definition is told from its event."""
    for refusal in request.refusals:
        head = fields((320, request.echo[320]), (322, desk.new_id(at)), (323, _REJECTED))
        desk.tell(Outgoing("d", head + fields((58, refusal.text))))


def tell_of_definition(desk: Desk, request: Request, defined: CombinationDefined) -> None:
    head = fields(
        (320, request.echo[320]),
        (322, desk.venue.id_of(defined)),
        (323, _ACCEPTED),
        (55, defined.instrument),
        (167, "MLEG"),
        (336, defined.product),
    )
    # Only a client that has used our tags can have given a futures leg.
    desk.tell(Outgoing("d", head + legs(defined.options, defined.futures, bool(defined.futures))))


def _sign(leg: Fields) -> int:
    side = leg.values.get(624, "1")
    if side not in terms.SIDES:
        raise Refused("bad_combination", "LegSide (624) must be 1 or 2")
    return 1 if side == "1" else -1


def _signed(size: int, sign: int) -> int:
    if size < 0 and sign < 0:
        raise Refused("bad_combination", "a sold leg (624=2) needs a ratio or delta above zero")
    return size * sign
