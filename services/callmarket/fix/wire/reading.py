"""Splitting a message into its fields. A data field is as long as the field before it says."""

import re
from typing import Final

from callmarket.fix.wire.faults import BAD_FORMAT, MISSING_TAG, STRAY_DELIMITER, Fault
from callmarket.fix.wire.formats import sequence_number
from callmarket.fix.wire.tag_table import DATA_AFTER
from callmarket.fix.wire.tags import TAGS, named

_NUMBERS: Final = {str(number): number for number in TAGS}
_LENGTH_OF: Final = {data: length for length, data in DATA_AFTER.items()}
_TAG: Final = re.compile("-?[0-9]{1,9}")


class Split:
    """Every field that can be made out, and the first thing that was wrong."""

    def __init__(self, text: str) -> None:
        self.fields: list[tuple[int, str]] = []
        self.fault: Fault | None = None
        # True if a tag is not a number.
        self.is_garbled = False
        self._pieces = text.removesuffix("\x01").split("\x01")
        self._has_false_length = False
        self._read()

    def _read(self) -> None:
        fields, pieces = self.fields, self._pieces
        at = 0
        while at < len(pieces):
            word, equals, value = pieces[at].partition("=")
            at += 1
            tag = _NUMBERS.get(word)
            if not equals or (tag is None and not _TAG.fullmatch(word)):
                self._pass_over(bool(equals))
                continue
            if tag is None:
                tag = int(word)
            if tag in _LENGTH_OF:
                end = self._end_of_data(tag, value, at)
                value = "\x01".join([value, *pieces[at:end]])
                at = end
            fields.append((tag, value))

    def _pass_over(self, has_equals: bool) -> None:
        if self.fault is not None:
            return
        if has_equals or not self.fields:
            self.is_garbled = True
        else:
            tag = self.fields[-1][0]
            self.fault = Fault(STRAY_DELIMITER, tag, f"{named(tag)} may not contain SOH")

    def _end_of_data(self, tag: int, start: str, at: int) -> int:
        """The place of the first piece after this field."""
        length_tag = _LENGTH_OF[tag]
        if not self.fields or self.fields[-1][0] != length_tag:
            text = f"{named(length_tag)} must come just before {named(tag)}"
            self.fault = self.fault or Fault(MISSING_TAG, length_tag, text)
            return at
        # To measure again after each false length would take quadratic time.
        if self._has_false_length:
            return at
        missing = sequence_number(self.fields[-1][1]) - len(start)
        end = at
        # The last piece is the checksum.
        while missing > 0 and end < len(self._pieces) - 1:
            missing -= len(self._pieces[end]) + 1
            end += 1
        if missing == 0:
            return end
        self._has_false_length = True
        text = f"{named(length_tag)} must be the number of bytes in {named(tag)}"
        self.fault = self.fault or Fault(BAD_FORMAT, length_tag, text)
        return at


def loosely(raw: bytes) -> list[tuple[int, str]]:
    """The fields in their order, unchecked, less anything that is not a field."""
    return Split(raw.decode("latin-1")).fields
