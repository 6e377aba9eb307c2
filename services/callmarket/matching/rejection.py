"""Refusing a command. Every check comes before the first change, so a refusal changes nothing."""

from callmarket.messages.decimals import parse_decimal
from callmarket.messages.events import RejectionReason
from callmarket.messages.values import MAX_QUANTITY, abridged


class Rejection(Exception):
    def __init__(self, reason: RejectionReason, detail: str) -> None:
        self.reason = reason
        self.detail = detail


def checked_decimal(field: str, text: str, reason: RejectionReason) -> int:
    try:
        return parse_decimal(text)
    except ValueError as error:
        raise Rejection(reason, f"{field} {abridged(text)} {error}") from None


def checked_count(field: str, count: int, least: int) -> int:
    """A limit or a length of time."""
    if not least <= count <= 10**15:
        raise Rejection(
            "bad_quantity", f"{field} {abridged(str(count))} must be from {least} to 10^15"
        )
    return count


def checked_quantity(quantity: int, field: str = "quantity") -> int:
    if not 1 <= quantity <= MAX_QUANTITY:
        raise Rejection(
            "bad_quantity",
            f"{field} {abridged(str(quantity))} must be from 1 to {MAX_QUANTITY} lots",
        )
    return quantity
