"""Why a command has no answer, and what its sender may do about it."""

from callmarket.errors import CallmarketError
from callmarket.messages.commands import Command, MassQuote, PlaceOrder, RequestCross
from callmarket.messages.wire import type_of


class InvalidCommand(CallmarketError):
    """The command is malformed, and was not sent."""


class NeedsUpgrade(InvalidCommand):
    """The exchange's edition lacks the command, and it was not sent."""


class OutcomeUnknown(CallmarketError):
    """No answer came. `command` is as it was sent, with its id and `once`. It may yet apply."""

    def __init__(self, command: Command, cause: str) -> None:
        super().__init__(f"{cause}, so the outcome of {command.id} is unknown; {_advice(command)}")
        self.command = command


def _advice(command: Command) -> str:
    if command.once:
        return (
            "sent again with the same id and `once`, it cannot be applied twice, unless a"
            " close_session comes in between"
        )
    if isinstance(command, PlaceOrder | RequestCross | MassQuote):
        return "sent again with the same id before the session closes, it cannot be entered twice"
    return f"a {type_of(command)} that is sent again is applied again, so look first"
