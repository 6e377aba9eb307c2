"""Comparing what one command caused in the real exchange and in the changed one."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from callmarket.messages.commands import Command, MassQuote, Unreadable
from callmarket.messages.events import MassQuoteAccepted, Rejected, Trade
from callmarket.messages.reviews import Review, TradeAdjusted, TradeCancelled, TradeFlagged
from callmarket.messages.values import Side
from callmarket.messages.wire import type_of
from callmarket.replay.offline import Message
from callmarket.replay.what_if.differences import (
    AnswerDiffers,
    EntryDiffers,
    FillDiffers,
    Outcome,
    VerdictDiffers,
)

NO_TRADE = Outcome("no_trade")

# Product, instrument, participant, order, side and price.
_Fill = tuple[str, str, str, str, Side, str]


def answer_in(messages: list[Message]) -> str:
    return messages[-1].reason if messages and isinstance(messages[-1], Rejected) else "accepted"


def answers_that_differ(
    command: Command | Unreadable, real: list[Message], changed: list[Message]
) -> Iterator[AnswerDiffers]:
    if command.product is not None and answer_in(real) != answer_in(changed):
        named = [getattr(each, "instrument", None) for each in (command, real[-1], changed[-1])]
        yield AnswerDiffers(
            command.product,
            real[-1].at,
            next(filter(None, named), None),
            getattr(command, "participant", None),
            command.id,
            answer_in(real),
            answer_in(changed),
        )
    elif isinstance(command, MassQuote) and answer_in(real) == "accepted":
        yield from _entries_that_differ(command, real, changed)


def _entries_that_differ(
    command: MassQuote, real: list[Message], changed: list[Message]
) -> Iterator[EntryDiffers]:
    was, would_be = _entries_answers(command, real), _entries_answers(command, changed)
    for symbol in was:
        before, after = was[symbol] - would_be[symbol], would_be[symbol] - was[symbol]
        for answers in zip(before.elements(), after.elements(), strict=True):
            sender = command.participant, command.id
            yield EntryDiffers(command.product, real[-1].at, symbol, *sender, *answers)


def _entries_answers(command: MassQuote, messages: list[Message]) -> dict[str, Counter[str]]:
    """By instrument."""
    answers: dict[str, Counter[str]] = defaultdict(Counter)
    for entry in command.quotes:
        answers[entry.instrument]["accepted"] += 1
    accepted = messages[-1]
    assert isinstance(accepted, MassQuoteAccepted)
    for refused in accepted.refused:
        answers[refused.instrument].update({"accepted": -1, refused.reason: 1})
    return answers


def judged_trades(messages: list[Message]) -> list[tuple[Trade, Review]]:
    return [
        (trade, review)
        for trade, review in pairwise(messages)
        if isinstance(trade, Trade) and isinstance(review, Review)
    ]


def identity(trade: Trade) -> tuple[str, ...]:
    orders = trade.buyer, trade.buy_order, trade.seller, trade.sell_order
    return trade.product, *orders, trade.price, trade.via


def fills_that_differ(
    real: list[tuple[Trade, Review]], changed: list[tuple[Trade, Review]]
) -> Iterator[FillDiffers]:
    was: Counter[_Fill] = Counter()
    would_be: Counter[_Fill] = Counter()
    times: dict[_Fill, int] = {}
    for trades, lots in ((real, was), (changed, would_be)):
        for trade, _ in trades:
            for fill in _fills(trade):
                lots[fill] += trade.quantity
                times.setdefault(fill, trade.at)
    for fill, at in times.items():
        if was[fill] != would_be[fill]:
            yield FillDiffers(fill[0], at, *fill[1:], was[fill], would_be[fill])


def _fills(trade: Trade) -> tuple[_Fill, _Fill]:
    return (
        (trade.product, trade.instrument, trade.buyer, trade.buy_order, "buy", trade.price),
        (trade.product, trade.instrument, trade.seller, trade.sell_order, "sell", trade.price),
    )


def outcome_of(review: Review | None) -> Outcome:
    if review is None:
        return NO_TRADE
    reason = None if isinstance(review, TradeCancelled) else getattr(review, "reason", None)
    return Outcome(type_of(review), getattr(review, "price", None), reason)


def is_out_of_range(review: Review) -> bool:
    return isinstance(review, TradeAdjusted | TradeFlagged)


def verdict_differs(
    trade: Trade, at: int, number: int | None, was: Outcome, would_be: Outcome
) -> VerdictDiffers:
    terms = trade.buyer, trade.seller, trade.quantity, trade.price
    return VerdictDiffers(trade.product, at, trade.instrument, number, *terms, was, would_be)
