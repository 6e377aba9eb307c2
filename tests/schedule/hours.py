"""Schedules and times, as a test writes them."""

from datetime import datetime

from callmarket.schedule.file import read_schedule
from tests.docs.pages import blocks

[(_, SAMPLE)] = blocks("docs/schedule.md", "toml")
DAYS = '[GE]\nzone = "UTC"\n[GE.hours]\nmon-fri = "9:00 to 16:00"\n'


def read(folder, text):
    path = folder / "hours.toml"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_schedule(path)


def ms(time):
    """In UTC, unless it has an offset."""
    has_offset = datetime.fromisoformat(time).tzinfo is not None
    return int(1000 * datetime.fromisoformat(time if has_offset else time + "Z").timestamp())
