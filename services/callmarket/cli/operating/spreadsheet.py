"""Writing names so that a spreadsheet takes them for text. Quotes alone do not stop it."""

import re

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# Formulas, numbers and most dates start with no letter. Nor does a name with its own apostrophe.
_MISREAD = re.compile(rf"[^a-z]|(?:true|false)$|(?:{_MONTHS})[a-z]*\W*\d", re.IGNORECASE)


def as_text(name: str) -> str:
    """Dropping one leading apostrophe, if there is one, always gives the name back."""
    return f"'{name}" if _MISREAD.match(name) else name
