"""Descriptors 0, 1 and 2, whatever state the caller left them in."""

import errno
import io
import os
import select
from contextlib import suppress
from typing import Any

from callmarket.errors import CallmarketError

STDIN, STDOUT, STDERR = range(3)
_LOG_PATIENCE_S = 1.0


class OutputLost(CallmarketError):
    """Not an OSError, which a caller would blame on the file or the server that it was reading."""

    def __init__(self, what: str, error: OSError) -> None:
        super().__init__(f"cannot write {what}: {error.strerror}")
        self.is_reader_gone = isinstance(error, BrokenPipeError)


class _Descriptor(io.RawIOBase):
    def __init__(self, number: int) -> None:
        self._number = number
        self.name = f"<{('stdin', 'stdout', 'stderr')[number]}>"
        try:
            os.fstat(number)
            self._was_closed = False
        except OSError:
            self._was_closed = True
            self._reserve()

    def fileno(self) -> int:
        return self._number

    def isatty(self) -> bool:
        return os.isatty(self._number)

    def readable(self) -> bool:
        return self._number == STDIN

    def writable(self) -> bool:
        return self._number != STDIN

    def _reserve(self) -> None:
        """Or the next socket would take its number. Opened the wrong way, so that use fails."""
        opened = os.open(os.devnull, os.O_WRONLY if self.readable() else os.O_RDONLY)
        if opened != self._number:
            os.dup2(opened, self._number)
            os.close(opened)
        os.set_inheritable(self._number, True)

    def _in_plain_words(self, error: OSError) -> OSError:
        if error.errno != errno.EBADF:
            return error
        state = "not open for reading" if self.readable() else "not open for writing"
        return OSError(errno.EBADF, f"it is {'closed' if self._was_closed else state}")


class Input(_Descriptor):
    def readinto(self, buffer: Any) -> int:
        while True:
            try:
                return os.readv(self._number, [buffer])
            except BlockingIOError:
                # Python would take a non-blocking pipe that is empty for one that has ended.
                select.select([self._number], [], [])
            except OSError as error:
                raise self._in_plain_words(error) from None


class Remarks(_Descriptor):
    """A failed write is noted and not raised, so that a remark cannot leave a job half done."""

    _what = "standard error"
    loss: OutputLost | None = None
    is_abandoned = False

    def write(self, data: Any) -> int:
        left = memoryview(data)
        try:
            while left and not self.is_abandoned:
                try:
                    left = left[os.write(self._number, left) :]
                except BlockingIOError:
                    select.select([], [self._number], [])
        except OSError as error:
            self._lose(OutputLost(self._what, self._in_plain_words(error)))
        return len(data)

    def _lose(self, loss: OutputLost) -> None:
        self.loss = self.loss or loss


class Results(Remarks):
    """A failed write stops the command, whose work nobody would see."""

    _what = "the output"

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except KeyboardInterrupt:
            # A part may be out already, which the buffer above would write again.
            self.is_abandoned = True
            raise

    def _lose(self, loss: OutputLost) -> None:
        super()._lose(loss)
        raise loss from None


class Log(_Descriptor):
    """What cannot be written is dropped: neither a full disk nor a stuck reader stops trading."""

    _is_stuck = False

    def write(self, data: Any) -> int:
        left = memoryview(data)
        with suppress(OSError):
            while left and self._has_room():
                # A pipe that has any room has this much.
                left = left[os.write(self._number, left[: select.PIPE_BUF]) :]
        return len(data)

    def _has_room(self) -> bool:
        patience_s = 0 if self._is_stuck else _LOG_PATIENCE_S
        self._is_stuck = not select.select([], [self._number], [], patience_s)[1]
        return not self._is_stuck
