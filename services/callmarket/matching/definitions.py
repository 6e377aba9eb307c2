"""Checks on what an operator defines, so that nothing accepted can make a later command fail.

Each returns its terms with decimals in the exchange's own spelling.
"""

from itertools import pairwise
from typing import Final

from msgspec.structs import replace

from callmarket.matching.rejection import Rejection, checked_decimal
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.events import RejectionReason
from callmarket.messages.fair_values import is_option_delta, is_option_value
from callmarket.messages.terms import ROWS_WITHOUT_FUTURES_RANGE, NoBust, Rules, TickBand
from callmarket.messages.values import MAX_QUANTITY

# LMMs take at most half and TOP at most half, so together they never exceed the order.
_HALF: Final = ONE // 2


def checked_above_zero(field: str, text: str, reason: RejectionReason = "bad_price") -> str:
    value = checked_decimal(field, text, reason)
    if value <= 0:
        raise Rejection(reason, f"{field} {format_decimal(value)} must be above zero")
    return format_decimal(value)


def checked_ticks(bands: tuple[TickBand, ...]) -> tuple[TickBand, ...]:
    if not bands or bands[-1].up_to is not None:
        raise Rejection("malformed", "ticks must end with a band that has no up_to")
    checked = tuple(
        TickBand(
            up_to=None if band.up_to is None else checked_above_zero("up_to", band.up_to),
            tick=checked_above_zero("tick", band.tick),
        )
        for band in bands
    )
    previous_end = 0
    for band, following in pairwise(checked):
        if band.up_to is None:
            raise Rejection("malformed", "every band in ticks but the last needs up_to")
        end = parse_decimal(band.up_to)
        if end <= previous_end:
            raise Rejection(
                "bad_price", f"up_to {band.up_to} must be above that of the band before"
            )
        if end % parse_decimal(band.tick) or end % parse_decimal(following.tick):
            raise Rejection(
                "bad_price",
                f"up_to {band.up_to} must be a multiple of both {band.tick} and {following.tick}",
            )
        previous_end = end
    return checked


def checked_no_bust(rule: NoBust) -> NoBust:
    if rule.row == "static":
        if rule.width is None or rule.cap is None or rule.futures_range is not None:
            raise Rejection("malformed", "the static method takes width and cap, and no more")
        width, cap = checked_above_zero("width", rule.width), checked_above_zero("cap", rule.cap)
        return NoBust("static", width=width, cap=cap)
    if rule.width is not None or rule.cap is not None:
        raise Rejection("malformed", f"remove width and cap: row {rule.row} does not use them")
    if rule.row in ROWS_WITHOUT_FUTURES_RANGE:
        return NoBust(rule.row)
    if rule.futures_range is None:
        raise Rejection(
            "malformed", f"row {rule.row} needs futures_range, the underlying's no-bust range"
        )
    return replace(rule, futures_range=checked_above_zero("futures_range", rule.futures_range))


def checked_rules(rules: Rules) -> Rules:
    if not 0 <= rules.top_minimum <= MAX_QUANTITY:
        raise Rejection("bad_quantity", f"top_minimum must be from 0 to {MAX_QUANTITY} lots")
    return replace(
        rules,
        cross_priority_share=_share("cross_priority_share", rules.cross_priority_share, ONE),
        cross_share=_share("cross_share", rules.cross_share, ONE),
        top_share=_share("top_share", rules.top_share, _HALF),
    )


def checked_lmm_shares(shares: dict[str, str]) -> dict[str, str]:
    checked = {
        name: checked_above_zero(f"{name}'s share", shares[name], "bad_shares")
        for name in sorted(shares)
    }
    total = sum(parse_decimal(share) for share in checked.values())
    if total > _HALF:
        raise Rejection("bad_shares", f"the shares sum to {format_decimal(total)}; the most is 0.5")
    return checked


def checked_fair_value(value_text: str, delta_text: str, *, of_option: bool) -> tuple[str, str]:
    value = checked_decimal("value", value_text, "bad_price")
    if of_option and not is_option_value(value):
        raise Rejection("bad_price", "an option's value must not be negative")
    delta = checked_decimal("delta", delta_text, "bad_delta")
    if of_option and not is_option_delta(delta):
        raise Rejection("bad_delta", "an option's delta must be from -1 to 1")
    return format_decimal(value), format_decimal(delta)


def _share(field: str, text: str, most: int) -> str:
    share = checked_decimal(field, text, "bad_shares")
    if not 0 <= share <= most:
        raise Rejection("bad_shares", f"{field} must be from 0 to {format_decimal(most)}")
    return format_decimal(share)
