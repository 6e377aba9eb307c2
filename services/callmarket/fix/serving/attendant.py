"""Acting on one client's application messages, at a pace that leaves room for the others."""

import asyncio

import structlog

from callmarket.fix.limits import Limits
from callmarket.fix.serving.host import Host
from callmarket.fix.serving.outlet import Outlet
from callmarket.fix.serving.seat import Seat
from callmarket.fix.session.machine import Session
from callmarket.fix.store.shelf import NotFetched
from callmarket.fix.trading import intake, status
from callmarket.fix.trading.business_rejects import LONGEST_ID, OTHER, business_reject, overlong_id
from callmarket.fix.wire.composing import Outgoing
from callmarket.fix.wire.message import Message
from callmarket.frontend.allowance import Allowance

_ASK_FOR_MUCH = ("AF", "V", "x", "g")
_TURN_BYTES = 64 * 1024

log = structlog.get_logger()


class Attendant:
    def __init__(
        self, host: Host, seat: Seat, session: Session, outlet: Outlet, limits: Limits
    ) -> None:
        # False while the client's messages are left unread, so that its silence proves nothing.
        self.is_listening = True
        is_trading = seat.name.role == "participant" and not seat.name.is_drop_copy
        self.viewer = host.public.join(seat.send, is_trading)
        self._host = host
        self._seat = seat
        self._session = session
        self._outlet = outlet
        self._limits = limits
        self._requests = Allowance(limits.messages_per_second)

    async def serve(self, message: Message, at: int) -> None:
        """It is counted in the same step as it has its effect."""
        reply = self._refusal_of(message)
        if reply is None and message.type in _ASK_FOR_MUCH:
            await self._answer_at_length(message, at)
        elif reply is None:
            reply = await self._take(message, at)
        if self._is_logged_on:
            self._session.count(at)
            self._seat.changed()
            if reply is not None:
                self._session.send(reply, at, message)

    def _refusal_of(self, message: Message) -> Outgoing | None:
        if not self._requests.take():
            most = self._limits.messages_per_second
            text = f"too_many_requests: send at most {most} messages a second"
        elif tag := overlong_id(message):
            text = f"malformed: tag {tag} must have at most {LONGEST_ID} characters"
        else:
            return None
        return business_reject(message, OTHER, text)

    async def _take(self, message: Message, at: int) -> Outgoing | None:
        seat = self._seat
        while self._is_logged_on:
            seat.desk.era = seat.numbers.era
            try:
                return intake.take(seat.desk, message, at)
            except NotFetched as unfetched:
                await self._host.fetch([(seat, key) for key in unfetched.keys])
            # A request is submitted only as its last step, and one client must not stop all.
            except Exception:
                log.exception("a message could not be handled", session=seat.number)
                return business_reject(message, OTHER, "the service failed on this")
        return None

    async def _answer_at_length(self, message: Message, at: int) -> None:
        """Only as fast as the client reads, and with turns for the others. It changes nothing."""
        await self._wait_for_client()
        if self._is_logged_on and message.type == "AF":
            for _ in status.of_open_orders(self._seat.desk, message, at):
                if self._outlet.uncommitted_bytes > _TURN_BYTES or not self._seat.can_send:
                    await self._wait_for_client()
                    if not self._is_logged_on:
                        return
        elif self._is_logged_on:
            self.viewer.answer(message)

    async def _wait_for_client(self) -> None:
        seat, self.is_listening = self._seat, False
        await asyncio.sleep(0)
        if self._outlet.uncommitted_bytes > _TURN_BYTES:
            await self._host.clerk.stored()
        await self._outlet.bell.until(
            lambda: not self._is_logged_on or (seat.can_send and seat.mailbox.is_empty), None
        )
        self.is_listening = True

    async def wait_for_room(self, read_bytes: int) -> None:
        """What is not read waits in the client's socket, and not in our memory."""
        clerk, unanswered = self._host.clerk, self._seat.desk.requests.by_command
        self.is_listening = False
        await clerk.room(read_bytes)
        await clerk.bell.until(lambda: len(unanswered) < self._limits.unanswered_commands, None)
        self.is_listening = True

    @property
    def _is_logged_on(self) -> bool:
        return self._session.is_logged_on and self._seat.has(self._session)
