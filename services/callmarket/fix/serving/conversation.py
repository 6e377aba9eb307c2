"""A connection that has logged on: its socket and its clock, joined to its session and its desk."""

import asyncio
from contextlib import suppress
from functools import partial

from callmarket.fix.limits import Limits
from callmarket.fix.serving.attendant import Attendant
from callmarket.fix.serving.host import Host
from callmarket.fix.serving.outlet import Outlet
from callmarket.fix.serving.seat import Seat
from callmarket.fix.session.logon import Logon
from callmarket.fix.session.machine import Session
from callmarket.fix.trading.guard import keep_guarding
from callmarket.fix.wire.framing import Framer, TooLarge
from callmarket.frontend.allowance import Allowance
from callmarket.streams.clock import now_ms
from callmarket.streams.tasks import alongside
from callmarket.tokens.register import Register

READ_BYTES = 64 * 1024
_TICK_S = 0.1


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
        # For the session layer's own messages, and for all that are refused.
        self._others = Allowance(limits.messages_per_second)
        self._ending = "session_error"
        seat.attach(self.session, self._outlet, cancels_on_disconnect=logon.cancels_on_disconnect)
        self._attendant = Attendant(host, seat, self.session, self._outlet, limits)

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
        self._attendant.viewer.leave()
        self._outlet.bell.ring()
        if self._seat.has(self.session):
            self._seat.detach()

    async def _listen(self, reader: asyncio.StreamReader, framer: Framer) -> None:
        with suppress(OSError):
            data = b""
            while await self._take_frames(framer):
                await self._attendant.wait_for_room(len(data))
                if not (data := await reader.read(READ_BYTES)):
                    break
                framer.feed(data)
        if self.session.is_logged_on:
            self._ending = "dropped"
        self._end()

    async def _take_frames(self, framer: Framer) -> bool:
        """False once the session has closed."""
        session, arrived_ms, garbled = self.session, now_ms(), framer.garbled
        while not session.is_closed and self._seat.has(session):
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
            else:
                await self._attendant.serve(message, arrived_ms)
        for _ in range(framer.garbled - garbled):
            self._count_other()
        self._seat.collect()
        return not session.is_closed and self._seat.has(session)

    def _count_other(self) -> None:
        if not self._others.take():
            most = self._limits.messages_per_second
            self.log_out("too_fast", f"send at most {most} session or faulty messages a second")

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
            if not self._seat.has(session):
                continue
            if register.grant_of(digest) is None:
                self.log_out("revoked", "the token is revoked")
            was_logged_on = session.is_logged_on
            session.tick(now_ms(), self._attendant.is_listening)
            keep_guarding(seat.desk, now_ms())
            seat.collect()
            if seat.desk.unsent:
                seat.changed()
            if session.is_closed:
                self._ending = "silent" if was_logged_on else self._ending
                self._end()
