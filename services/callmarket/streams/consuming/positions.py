"""A reader's place in a topic, and what becomes of it when the exchange is restored."""

from datetime import UTC, datetime

import msgspec

from callmarket.errors import AnotherLog
from callmarket.streams.log.recorded import Layout, Restoration
from callmarket.streams.records.marks import Mark


class Position(msgspec.Struct):
    """A place in a topic; a new one is its start. Store it as JSON with what you derived."""

    offsets: dict[int, int] = {}
    last_seqs: dict[str, int] = {}
    # False if earlier messages were skipped on purpose, so that a product may start at any seq.
    from_start: bool = True
    # The last record before each offset, by which another log is noticed.
    marks: dict[int, Mark] = {}
    # The log's identity. None if 0.1.0 stored this, or the reader may not read `layout`.
    log: str | None = None
    # By product, a `seq` up to which messages are passed over, since the reader has had them.
    seen: dict[str, int] = {}


class Restored(AnotherLog):
    """The position is of a log that has since been restored from a backup.

    The reader's data is right up to the `seq` that `holds` has for each product. It must drop the
    rest, and all of a product that is not there, and can then go on from `position`.
    """

    def __init__(self, topic: str, last_moment: int, holds: dict[str, int], log: str) -> None:
        moment = datetime.fromtimestamp(last_moment // 1000, UTC)
        remedy = (
            "drop what came after each product's seq in `holds`, and follow from `position`"
            if holds
            else "drop what was derived from it, and read it from the start"
        )
        super().__init__(
            f"{topic} is not the log that was read before: the exchange was restored from a backup"
            f" of {moment:%Y-%m-%d %H:%M:%S} UTC, and what came later is lost. To go on, {remedy}"
        )
        self.last_moment = last_moment
        self.holds = holds
        self.position = Position(log=log, seen=dict(holds))


def refuse_if_restored(topic: str, position: Position, layout: Layout) -> None:
    """Even if the place looks right, since a restored log has the same records at other offsets."""
    is_new = not any(position.offsets.values()) and not position.seen
    if is_new or not layout.restorations or position.log == layout.identity:
        return
    if position.log is None and position.marks:
        # It may well be of this log, and its marks will tell.
        return
    since = _restorations_since(position.log, layout)
    if not since:
        raise AnotherLog(
            f"{topic} is not the log that was read before, nor restored from it. To go on, drop"
            " what was derived from it, and read it from the start"
        )
    holds = position.last_seqs | position.seen
    for restoration in since:
        # None for market data, which is numbered afresh.
        common = restoration.last_seqs.get(topic, {})
        holds = {each: min(seq, common[each]) for each, seq in holds.items() if each in common}
    raise Restored(topic, min(each.last_moment for each in since), holds, layout.identity)


def _restorations_since(log: str | None, layout: Layout) -> tuple[Restoration, ...]:
    """A position that names no log is taken to be of the first."""
    earlier = [each.of for each in layout.restorations]
    if not log:
        return layout.restorations
    return layout.restorations[earlier.index(log) :] if log in earlier else ()
