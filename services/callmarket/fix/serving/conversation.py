"""A connection that has logged on: its socket and its clock, joined to its session and its desk."""

import asyncio
from contextlib import suppress
from functools import partial

import structlog

from callmarket.fix.limits import Limits
from callmarket.fix.serving.host import Host
from callmarket.fix.serving.outlet import Outlet
from callmarket.fix.serving.seat import Seat
from callmarket.fix.session.logon import Logon
from callmarket.fix.session.machine import Session
from callmarket.fix.store.shelf import NotFetched
from callmarket.fix.trading import intake
from callmarket.fix.trading.guard import keep_guarding
from callmarket.fix.wire.framing import Framer, TooLarge
from callmarket.fix.wire.message import Message
from callmarket.frontend.allowance import Allowance
from callmarket.streams.clock import now_ms
from callmarket.streams.tasks import alongside
from callmarket.tokens.register import Register

READ_BYTES = 64 * 1024
_TICK_S = 0.1
_PUBLIC = ("V", "x", "g")

log = structlog.get_logger()


class Conversation:
    def __init__(
        self,
        host: Host,
        seat: Seat,
        logon: Logon,
        comp_id: str,
        writer: asyncio.StreamWriter,
        limits: Limits,
    ) -> None:
        """This answers the Logon."""
        self.session = Session(seat.numbers, logon, comp_id, now_ms())
        self._host = host
        self._seat = seat
        self._limits = limits
        self._outlet = Outlet(writer, limits, partial(host.page, seat))
        self._requests = Allowance(limits.messages_per_second)
        # For the session layer's own messages, and for all that are refused.
        self._others = Allowance(limits.messages_per_second)
        self._is_listening = True
        self._ending = "session_error"
        seat.attach(self.session, self._outlet, cancels_on_disconnect=logon.cancels_on_disconnect)
        is_trading = seat.name.role == "participant" and not seat.name.is_drop_copy
        self._viewer = host.public.join(seat.send, is_trading)

    async def run(
        self, reader: asyncio.StreamReader, framer: Framer, register: Register, digest: bytes
    ) -> str:
        """Gives a word for why it ended."""
        listening = alongside(self._deliver_waiting(), self._listen(reader, framer))
        try:
            await alongside(
                alongside(self._keep_time(register, digest), listening), self._outlet.run()
            )
        except TimeoutError:
            self._ending = "not_reading"
        except OSError:
            self._ending = "dropped"
        finally:
            self._end()
        return "logout" if self.session.client_logged_out else self._ending

    def log_out(self, why: str, text: str) -> None:
        if self.session.is_logged_on:
            self._ending = why
            self.session.log_out(text, now_ms())
            self._seat.changed()

    def _end(self) -> None:
        """The outlet goes on until all that came before has been written."""
        self._viewer.leave()
        if self._seat.client is not None and self._seat.client[0] is self.session:
            self._seat.detach()

    async def _listen(self, reader: asyncio.StreamReader, framer: Framer) -> None:
        with suppress(OSError):
            data = b""
            while await self._take_frames(framer):
                await self._wait_for_room(len(data))
                if not (data := await reader.read(READ_BYTES)):
                    break
                framer.feed(data)
        if self.session.is_logged_on:
            self._ending = "dropped"
        self._end()

    async def _take_frames(self, framer: Framer) -> bool:
        """False once the session has closed."""
        session, arrived_ms, garbled = self.session, now_ms(), framer.garbled
        while not session.is_closed and self._is_attached:
            message = session.next_queued(arrived_ms)
            if message is None:
                try:
                    frame = framer.next()
                except TooLarge as error:
                    self.log_out("too_large", str(error))
                    return False
                if frame is None:
                    break
                message = session.receive(frame, arrived_ms)
            if message is None:
                self._count_other()
            while message is not None and (missing := self._act(message, arrived_ms)):
                await self._host.fetch([(self._seat, key) for key in missing])
        for _ in range(framer.garbled - garbled):
            self._count_other()
        self._seat.collect()
        return not session.is_closed and self._is_attached

    def _act(self, message: Message, at: int) -> tuple[str, ...]:
        """It is counted in the same step. Gives the records that must be fetched first, if any."""
        seat, reply = self._seat, None
        if not self.session.is_logged_on or not self._is_attached:
            return ()
        seat.desk.era = seat.numbers.era
        if not self._requests.take():
            text = f"send at most {self._limits.messages_per_second} messages a second"
            reply = intake.business_reject(message, intake.OTHER, f"too_many_requests: {text}")
        elif message.type in _PUBLIC:
            self._viewer.answer(message)
        else:
            try:
                reply = intake.take(seat.desk, message, at)
            except NotFetched as unfetched:
                return unfetched.keys
            # Nothing is submitted before a request's last step, and one client must not stop all.
            except Exception:
                log.exception("a message could not be handled", session=seat.number)
                reply = intake.business_reject(message, intake.OTHER, "the service failed on this")
        self.session.count(at)
        seat.changed()
        if reply is not None:
            self.session.send(reply, at, message)
        return ()

    def _count_other(self) -> None:
        if not self._others.take():
            most = self._limits.messages_per_second
            self.log_out("too_fast", f"send at most {most} session or faulty messages a second")

    async def _wait_for_room(self, read_bytes: int) -> None:
        """What is not read waits in the client's socket, and not in our memory."""
        clerk, unanswered = self._host.clerk, self._seat.desk.requests.by_command
        self._is_listening = False
        await clerk.room(read_bytes)
        await clerk.bell.until(lambda: len(unanswered) < self._limits.unanswered_commands, None)
        self._is_listening = True

    async def _deliver_waiting(self) -> None:
        seat, mailbox = self._seat, self._seat.mailbox
        while True:
            await self._outlet.bell.until(lambda: seat.can_send and not mailbox.is_empty, None)
            if missing := [key for key in mailbox.next_keys() if seat.shelf.lacks(key)]:
                await self._host.fetch([(seat, key) for key in missing])
            else:
                for message in mailbox.take(seat.shelf):
                    seat.send(message)
                seat.changed()
                await asyncio.sleep(0)

    async def _keep_time(self, register: Register, digest: bytes) -> None:
        seat, session = self._seat, self.session
        while True:
            await asyncio.sleep(_TICK_S)
            if seat.is_lost:
                raise ConnectionAbortedError
            if self._outlet.is_overrun:
                raise TimeoutError
            if not self._is_attached:
                continue
            if register.grant_of(digest) is None:
                self.log_out("revoked", "the token is revoked")
            was_logged_on = session.is_logged_on
            session.tick(now_ms(), self._is_listening)
            keep_guarding(seat.desk, now_ms())
            seat.collect()
            if seat.desk.unsent:
                seat.changed()
            if session.is_closed:
                self._ending = "silent" if was_logged_on else self._ending
                self._end()

    @property
    def _is_attached(self) -> bool:
        return self._seat.client is not None and self._seat.client[0] is self.session
