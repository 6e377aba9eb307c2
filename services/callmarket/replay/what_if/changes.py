"""The terms to change. They hold for the whole log, whatever its operator set later."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self, cast

from msgspec.structs import replace

from callmarket.errors import CallmarketError
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import (
    AmendProduct,
    Command,
    DefineProduct,
    SetLeadMarketMakers,
    SetNoBust,
)
from callmarket.messages.events import LeadMarketMakersSet, ProductDefined, Rejected
from callmarket.messages.terms import NoBust, Rules
from callmarket.messages.wire import decode_command, encode

Fields = Mapping[str, object]


@dataclass(frozen=True)
class Changes:
    no_bust: NoBust | None = None
    shares: dict[str, str] | None = None
    rules: Fields = field(default_factory=dict)

    @classmethod
    def checked(cls, no_bust: Fields | None, shares: Fields | None, rules: Fields) -> Self:
        """From fields as commands hold them. The matcher itself says whether they will do."""
        matcher = Matcher()
        definition = {"type": "define_product", "ticks": [{"tick": "1"}], "futures_tick": "1"}
        any_rule = {"row": "non_farm_payroll"}
        terms = {"no_bust": any_rule if no_bust is None else no_bust, "rules": rules}
        defined = _answer(matcher, definition | terms)
        lmms = _answer(matcher, {"type": "set_lead_market_makers", "shares": shares or {}})
        assert isinstance(defined, ProductDefined)
        assert isinstance(lmms, LeadMarketMakersSet)
        return cls(
            None if no_bust is None else defined.no_bust,
            None if shares is None else lmms.shares,
            {name: getattr(defined.rules, name) for name in rules},
        )

    def before_opening(self, product: str) -> list[Command]:
        """What brings them about in a product that is taken up between two sessions."""
        commands: list[Command] = []
        if self.no_bust is not None:
            commands.append(SetNoBust(product=product, no_bust=self.no_bust))
        if self.shares is not None:
            commands.append(SetLeadMarketMakers(product=product, shares=self.shares))
        if self.rules:
            amendment = {"type": "amend_product", "product": product, "rules": self.rules}
            commands.append(cast(Command, decode_command(encode(amendment))))
        return commands

    def in_place_of(self, command: Command) -> list[Command]:
        """What to apply instead of a command that the exchange accepted."""
        match command:
            case DefineProduct():
                rules = replace(command.rules or Rules(), **self.rules)
                defining = replace(command, no_bust=self.no_bust or command.no_bust, rules=rules)
                if self.shares is None:
                    return [defining]
                return [defining, SetLeadMarketMakers(product=command.product, shares=self.shares)]
            case AmendProduct() if command.rules is not None:
                return [replace(command, rules=replace(command.rules, **self.rules))]
            case SetNoBust() if self.no_bust is not None:
                return [replace(command, no_bust=self.no_bust)]
            case SetLeadMarketMakers() if self.shares is not None:
                return [replace(command, shares=self.shares)]
        return [command]


def _answer(matcher: Matcher, fields: Fields) -> object:
    try:
        record = encode({**fields, "product": "any"})
    except UnicodeError:
        raise CallmarketError("cannot replay with that change: it is not UTF-8") from None
    [event] = matcher.apply(decode_command(record), 0)
    if isinstance(event, Rejected):
        raise CallmarketError(f"cannot replay with that change: {event.detail}")
    return event
