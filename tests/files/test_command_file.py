"""Command files as people save and type them."""

import base64
import gzip
import json

import pytest

from callmarket.errors import CallmarketError
from callmarket.files.checked_records import checked_records
from callmarket.files.command_file import Entry, read_command_file
from callmarket.files.text import MAX_LINE_BYTES
from callmarket.messages.commands import Unreadable
from callmarket.messages.wire import decode_command
from callmarket.replay.export import line_of
from tests.files.savings import SAVINGS

ORDER = {
    "type": "place_order",
    "product": "ZW",
    "participant": "Fund",
    "id": "10/64",
    "instrument": "Call",
    "side": "buy",
    "price": "1.75",
    "quantity": 10,
}
DAY = [
    {"at": 5, "type": "open_session", "product": "ZW", "trade_date": "2010-07-19"},
    ORDER,
    {"type": "cancel_trade", "product": "ZW", "trade": 1, "reason": 'café {"€"} ]'},
]
MEANT = [decode_command(json.dumps(each).encode()) for each in DAY]


def lines(*commands):
    return "".join(json.dumps(each, ensure_ascii=False) + "\n" for each in commands)


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "day.jsonl"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def commands_in(path, encoding=None):
    return [entry.command for entry in read_command_file(path, encoding)]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize(
    "text",
    [
        "# a day\n" + lines(*DAY),
        json.dumps(DAY, ensure_ascii=False),
        json.dumps(DAY, indent=2, ensure_ascii=False),
        "\n".join(json.dumps(each, indent=2) for each in DAY),
    ],
    ids=["lines", "array", "indented array", "indented objects"],
)
def test_every_way_of_saving_gives_the_same_commands_and_strict_records(saved, text, saving):
    entries = list(read_command_file(saved(SAVINGS[saving](text))))

    assert [entry.command for entry in entries] == MEANT
    assert [decode_command(entry.record) for entry in entries] == MEANT
    assert [entry.at for entry in entries] == [5, 5, 5]


def test_long_array_is_read_across_chunks_with_each_commands_line(saved):
    entries = list(read_command_file(saved(json.dumps([ORDER] * 2000, indent=1))))

    assert [(each.line, each.command) for each in entries] == [
        (2 + 10 * index, MEANT[1]) for index in range(2000)
    ]


@pytest.mark.parametrize("encoding", ["klingon", "zip", "undefined"])
def test_name_that_is_no_encoding_is_refused(saved, encoding):
    with pytest.raises(CallmarketError, match="is no encoding; try one such as cp1251"):
        commands_in(saved(lines(ORDER)), encoding)


def test_another_code_page_is_read_when_it_is_named(saved):
    path = saved(lines(DAY[2] | {"reason": "ошибка"}).encode("cp1251"))

    assert commands_in(path, "cp1251")[0].reason == "ошибка"


@pytest.mark.parametrize(
    "typed",
    [
        ORDER | {"side": " BUY "},
        ORDER | {"type": "Place Order"},
        ORDER | {"price": "1 6/8"},
        ORDER | {"price": "1,75"},
        {f" {name.title()}": value for name, value in ORDER.items()},
    ],
)
def test_file_forgives_what_the_wire_refuses_and_leaves_names_alone(saved, typed):
    [entry] = read_command_file(saved(lines(typed)))

    assert entry.command == decode_command(entry.record) == MEANT[1]
    assert isinstance(decode_command(json.dumps(typed).encode()), Unreadable)


@pytest.mark.parametrize("price", ["1e10", "0.1234567891"])
def test_price_out_of_range_reaches_the_matcher_however_the_side_is_typed(saved, price):
    strict, typed = (ORDER | {"price": price, "side": side} for side in ("buy", "BUY"))

    assert commands_in(saved(lines(typed))) == [decode_command(json.dumps(strict).encode())]


def test_respelled_line_keeps_its_time(saved):
    typed = DAY[0] | {"at": "19 Jul 2010 9:00 AM -05:00", "trade_date": "July 19, 2010"}

    [entry] = read_command_file(saved(lines(typed)))

    assert (entry.at, str(entry.command.trade_date)) == (1_279_548_000_000, "2010-07-19")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (ORDER | {"price": "1,250"}, 'price "1,250" is ambiguous'),
        (DAY[0] | {"trade_date": "03/04/2021"}, 'trade_date "03/04/2021" is ambiguous'),
        (ORDER | {"at": "2010-07-19 14:00"}, "add its zone"),
        (ORDER | {"Price": "2"}, '"price" is given twice'),
        (ORDER | {"colour": "red"}, "colour"),
    ],
)
def test_doubtful_line_is_unreadable_and_the_next_is_still_read(saved, typed, cause):
    refused, following = commands_in(saved(lines(typed, ORDER)))

    assert cause in refused.detail
    assert (refused.product, following) == ("ZW", MEANT[1])


def test_overlong_line_is_unreadable_though_it_starts_as_a_command(saved):
    text = json.dumps(ORDER) + " " * 2 * MAX_LINE_BYTES + "x\n" + lines(ORDER)

    refused, following = commands_in(saved(text))

    assert "at most 65536 bytes" in refused.detail
    assert following == MEANT[1]


@pytest.mark.parametrize(
    "record",
    [
        json.dumps(ORDER | {"side": "BUY"}).encode(),
        json.dumps(ORDER | {"price": "1 6/8"}).encode(),
        lines(DAY[2]).encode("cp1252"),
        lines(ORDER).encode("utf-8-sig"),
        json.dumps([ORDER]).encode(),
        b'{"raw": null}',
        b"# no comment",
        b"",
        None,
    ],
)
def test_record_that_the_matcher_refused_is_refused_again_after_export(saved, record):
    refused = decode_command(record)

    [entry] = read_command_file(saved(line_of(Entry(0, 7, refused, record))))

    assert isinstance(refused, Unreadable)
    assert (entry.at, entry.command, entry.record) == (7, refused, record)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(lines(*DAY).encode())[:-9], "day.jsonl: the gzip data is cut short"),
        (gzip.compress(b" " * (40 << 20), 6), "over 200 times its size"),
        (lines(*DAY).encode("utf-16")[:-1], "line 3: the text is not valid utf-16"),
        (json.dumps(DAY)[:-1], "no closing ]"),
        (b"PK\x03\x04", "workbook"),
    ],
    ids=["gzip", "bomb", "utf-16", "array", "workbook"],
)
def test_damaged_file_is_an_error_that_names_it(saved, content, cause):
    with pytest.raises(CallmarketError, match=cause):
        commands_in(saved(content))


def test_check_names_every_faulty_line(saved):
    path = saved(lines(ORDER, ORDER | {"price": "1,250"}) + "\noops\n")

    with pytest.raises(CallmarketError) as refusal, checked_records(path):
        pass

    heading, first, second = str(refusal.value).splitlines()
    assert heading == "2 faults (nothing was sent):"
    assert first.startswith(f'  {path}, line 2: price "1,250" is ambiguous')
    assert second.startswith(f"  {path}, line 4: the record stops being JSON")


def test_check_passes_raw_lines_as_they_are_and_leaves_out_misplaced_ones(saved):
    raw = {"raw": base64.b64encode(b"\xff").decode()}

    with checked_records(saved(lines(raw, raw | {"misplaced": True}))) as records:
        assert (list(records), records.misplaced) == ([(None, b"\xff")], 1)
