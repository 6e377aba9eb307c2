"""How a value of each FIX type is written.

Numbers have a bounded length, so that none is slow to convert. No pattern can match a value in two
ways, so that a row of them cannot backtrack.
"""

from datetime import date
from functools import lru_cache
from typing import Final

HIGHEST_NUMBER: Final = 2**62

_MONTH = "(?:0[1-9]|1[0-2])"
_LEAP = "(?:0[48]|[2468][048]|[13579][26])"
_DATE = (
    f"(?!0000)(?:[0-9]{{4}}(?:{_MONTH}(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])(?:29|30)"
    f"|(?:0[13578]|1[02])31)|(?:[0-9]{{2}}{_LEAP}|{_LEAP}00)0229)"
)
_TIME = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:(?:[0-5][0-9]|60)(?:\.(?:[0-9]{3}){1,4})?"
_DECIMAL = (
    r"-?(?:[0-9]{1,30}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})",
    "a decimal such as 12.5, with no plus or exponent, and up to 30 digits on either side",
)
_COUNT = ("[0-9]{1,18}", "a whole number of up to 18 digits, with no sign")
_TEXT = ("[^\x01]+", "text")
_DAY = (_DATE, "a date, as YYYYMMDD")

# A pattern, and the same in words.
FORMATS: Final = {
    "AMT": _DECIMAL,
    "BOOLEAN": ("[YN]", "Y or N"),
    "CHAR": ("[!-~]", "one character"),
    "COUNTRY": _TEXT,
    "CURRENCY": _TEXT,
    "DATA": ("(?s:.+)", "data"),
    "EXCHANGE": _TEXT,
    "FLOAT": _DECIMAL,
    "INT": ("-?[0-9]{1,18}", "a whole number of up to 18 digits"),
    "LENGTH": _COUNT,
    "LOCALMKTDATE": _DAY,
    "MONTHYEAR": (
        f"[0-9]{{4}}{_MONTH}(?:0[1-9]|[12][0-9]|3[01]|w[1-5])?",
        "a month, as YYYYMM, YYYYMMDD or YYYYMMwN",
    ),
    "MULTIPLEVALUESTRING": _TEXT,
    "NUMINGROUP": _COUNT,
    "PERCENTAGE": _DECIMAL,
    "PRICE": _DECIMAL,
    "PRICEOFFSET": _DECIMAL,
    "QTY": _DECIMAL,
    # The few with 19 digits are left to `sequence_number`.
    "SEQNUM": (_COUNT[0], "a whole number from 0 to 2^62"),
    "STRING": _TEXT,
    "UTCDATEONLY": _DAY,
    "UTCTIMEONLY": (_TIME, "a time, as HH:MM:SS with 0, 3, 6 or 9 decimals"),
    "UTCTIMESTAMP": (f"{_DATE}-{_TIME}", "a time, as YYYYMMDD-HH:MM:SS with 0, 3, 6 or 9 decimals"),
}

_EPOCH_DAY: Final = date(1970, 1, 1).toordinal()


def sequence_number(value: str) -> int:
    """-1 for what is not one."""
    if len(value) > 19 or not value.isascii() or not value.isdigit():
        return -1
    number = int(value)
    return number if number <= HIGHEST_NUMBER else -1


def epoch_ms(timestamp: str) -> int:
    """Of a valid UTCTIMESTAMP."""
    return _second_ms(timestamp[:17]) + int(timestamp[18:21] or "0")


@lru_cache(maxsize=256)
def _second_ms(second: str) -> int:
    days = date(int(second[:4]), int(second[4:6]), int(second[6:8])).toordinal() - _EPOCH_DAY
    return (
        ((days * 24 + int(second[9:11])) * 60 + int(second[12:14])) * 60 + int(second[15:])
    ) * 1000
