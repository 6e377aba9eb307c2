"""By which edition a command file is read, and that `send` keeps each line's outcome."""

import base64
import json

import pytest

from callmarket.errors import CallmarketError
from callmarket.files.checked_records import checked_records
from callmarket.files.command_file import read_commands
from callmarket.messages.commands import Unreadable
from callmarket.messages.reviews import Review
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import run
from tests.wire_commands import by, opening, trade

TICK = b'{"type": "tick", "product": "P"}'
NEWER = b'{"type": "mend_clock", "product": "P", "id": "m"}'
TWICE = b'{"type": "request_quote", "product": "P", "participant": "A", "id": "q",'
TWICE += b' "instrument": "C", "quantity": 1, "quantity": 1000}'


def marker(edition):
    return b'{"type": "start_edition", "edition": %d}' % edition


def raw(record):
    return json.dumps({"at": 1, "raw": base64.b64encode(record).decode()}).encode()


def read(*lines, edition=None):
    return [type(each.command).__name__ for each in read_commands(lines, edition)]


def test_a_file_with_no_marker_is_of_the_newest_edition_unless_told_otherwise():
    assert read(TICK, NEWER, TWICE) == ["Tick", "MendClock", "Unreadable"]
    assert read(TICK, NEWER, TWICE, edition=1) == [
        "StartEdition",
        "Tick",
        "Unreadable",
        "RequestQuote",
    ]


def test_the_lines_before_a_marker_are_of_the_edition_before():
    assert read(NEWER, TWICE, b"# a remark", marker(2), NEWER, TWICE) == [
        *("StartEdition", "Unreadable", "RequestQuote", "StartEdition", "MendClock", "Unreadable")
    ]
    assert read(marker(1), NEWER) == ["StartEdition", "Unreadable"]


def test_reading_ahead_keeps_every_line_its_number_and_its_time():
    lines = [NEWER, *(b'{"type": "tick", "product": "P", "at": %d}' % n for n in range(50_000))]
    entries = list(read_commands(lines))
    assert [(each.line, each.at) for each in entries[1:]] == [(n + 2, n) for n in range(50_000)]


def test_a_pipe_is_not_read_ahead_for_lines_that_every_edition_reads_alike():
    def pipe():
        yield from (TICK, b"not a command")
        pytest.fail("it waited for more")

    entries = read_commands(pipe())
    assert [next(entries).line, next(entries).line] == [1, 2]


@pytest.mark.parametrize("edition", [None, 2])
def test_what_the_first_release_exported_as_refused_stays_refused(edition):
    assert read(raw(NEWER), raw(marker(2)), raw(NEWER), edition=edition) == ["Unreadable"] * 3


def test_a_raw_line_after_a_marker_is_of_that_edition():
    assert read(marker(2), raw(TWICE), raw(NEWER)) == ["StartEdition", "Unreadable", "MendClock"]


def test_a_later_edition_is_not_guessed_at():
    with pytest.raises(CallmarketError, match=r"of edition 3, .* upgrade callmarket"):
        read(TICK, marker(3))


def test_a_repeat_is_refused_also_in_a_line_that_needs_respelling():
    [entry] = read_commands([TWICE.replace(b"request_quote", b"Request Quote")])
    assert entry.command.detail == '"quantity" is given twice; remove one'


def sent(tmp_path, lines, to_edition, **options):
    (tmp_path / "file").write_bytes(b"\n".join(lines))
    with checked_records(tmp_path / "file", **options) as records:
        return [decode_command(record, to_edition) for _, record in records.for_edition(to_edition)]


def test_send_refuses_a_repeat_and_names_its_line(tmp_path):
    with pytest.raises(CallmarketError, match=r'(?s)line 2.*"quantity" is given twice'):
        sent(tmp_path, [TICK, TWICE], 2)


@pytest.mark.parametrize("line", [NEWER, marker(2)])
def test_send_names_the_step_to_take_before_it_sends_anything(tmp_path, line):
    with pytest.raises(CallmarketError, match=r"on line 2 needs edition 2.*`callmarket upgrade`"):
        sent(tmp_path, [TICK, line], 1)


@pytest.mark.parametrize("to_edition", [1, 2])
def test_send_keeps_each_lines_outcome_whatever_the_exchanges_edition(tmp_path, to_edition):
    [newer, twice] = sent(tmp_path, [marker(1), raw(NEWER), TWICE], to_edition)
    [malformed] = sent(tmp_path, [TWICE], to_edition, allow_malformed=True)

    assert (type(newer), newer.product, newer.id) == (Unreadable, "P", "m")
    assert twice.quantity == 1000
    assert (type(malformed), malformed.participant, malformed.id) == (Unreadable, "A", "q")


def test_a_combinations_verdict_has_leg_prices_only_after_the_marker():
    legs = {"options": [{"instrument": "CALL", "ratio": 1}]}
    legs["futures"] = [{"instrument": "FUT", "delta": "0.5", "price": "1780"}]
    before = [*opening(), by("A", "define_combination", **legs)]
    before += [by("A", "request_quote", instrument="NQ:C1"), *trade("14", instrument="NQ:C1")]
    first, second = ([*map(encode, each)] for each in (before, trade("14", instrument="NQ:C1")))

    def has_legs(lines, edition=None):
        reviews = [each for each in run(read_commands(lines, edition)) if isinstance(each, Review)]
        return [bool(each.legs) for each in reviews]

    assert has_legs([*first, marker(2), *second]) == [False, True]
    assert has_legs(first + second) == [True, True]
    assert has_legs(first + second, edition=1) == [False, False]
