"""Arguments of the commands that play a log: where it comes from, and where to stop."""

import re
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.options import Servers
from callmarket.errors import CallmarketError
from callmarket.files.command_file import parse_time
from callmarket.messages.values import abridged
from callmarket.replay.log import Log, file_log, topic_log
from callmarket.streams.connecting.tuning import tune_process
from callmarket.streams.monitoring.progress import Progress

TIME_FORMS = "2010-07-19T14:00:00Z, 2010-07-19, today, 14:00:00 (today, UTC) or milliseconds"
_DATE, _CLOCK = r"\d{4}-\d\d-\d\d", r"\d\d:\d\d(:\d\d(\.\d+)?)?"
_DATE_WITHOUT_DASHES = r"(19|20)\d\d[01]\d[0-3]\d"

Product = Annotated[str, Parameter(help="The product's name.")]
LogFile = Annotated[
    Path | None,
    Parameter(
        allow_leading_hyphen=True,
        help="A command file to read instead of Kafka, or - for standard input.",
    ),
]


def open_log(
    file: Path | None,
    servers: Servers,
    progress: Progress,
    *,
    home_of: str | None = None,
    edition: int | None = None,
) -> Log:
    tune_process()
    if file is not None:
        return file_log(file, progress, edition)
    if edition is not None:
        raise CallmarketError("--edition is for a command file: the log on Kafka says its own")
    return topic_log(servers.settings(), progress, home_of=home_of)


def moment(option: str, written: str | None, *, ends_day: bool = False) -> int | None:
    """A time from the command line, in milliseconds. With no zone it is in UTC.

    A date alone means the start of that day, or else its last millisecond.
    """
    if written is None:
        return None
    if re.fullmatch(_DATE_WITHOUT_DASHES, written):
        raise CallmarketError(f"{option} {written} could be milliseconds: write a date with dashes")
    today = datetime.now(UTC).date().isoformat()
    text = today if written == "today" else written
    if re.fullmatch(_DATE, text):
        text += "T23:59:59.999Z" if ends_day else "T00:00:00Z"
    elif re.fullmatch(_CLOCK, text):
        text = f"{today}T{text}Z"
    elif re.fullmatch(f"{_DATE}[T ]{_CLOCK}( UTC)?", text):
        text = text.removesuffix(" UTC") + "Z"
    try:
        return parse_time(int(text) if text.isdecimal() else text)
    except ValueError:
        raise CallmarketError(
            f"{option} must be like {TIME_FORMS}, not {abridged(written)!r}"
        ) from None
