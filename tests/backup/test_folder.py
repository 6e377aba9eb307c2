"""A backup's files, with no server."""

import errno
import gzip
import json
import os
import shutil
import stat
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import pytest

from callmarket.backup.folder import steps, writing
from callmarket.backup.folder.commands import Saved, line_of, saved_in
from callmarket.backup.folder.verifying import verify
from callmarket.backup.folder.writing import CannotWrite, sole_writer
from callmarket.cli.operating.backup import verified
from callmarket.errors import CallmarketError
from callmarket.ledger.tokens import Grant
from callmarket.streams.monitoring.progress import unwatched
from tests.backup.made import MOMENT, add_step, contents, stamped
from tests.wire_commands import opening, trade

DAY = datetime(2010, 7, 19, tzinfo=UTC)
GRANTS = {b"a": Grant(1, "participant", "A", DAY, None)}


def three_steps(folder, price="14"):
    add_step(folder, stamped(opening()), grants=GRANTS, revocations={price.encode(): DAY})
    for _ in range(2):
        add_step(folder, stamped(trade(price)), grants={price.encode(): GRANTS[b"a"]})
    return folder


@pytest.fixture
def folder(tmp_path):
    return three_steps(tmp_path / "backup")


@pytest.mark.parametrize(
    ("key", "value", "headers"),
    [
        (None, None, []),
        (b"", b"", [("empty", b""), ("null", None)]),
        (b"NQ", '{"a": "é\u2028"}\r\n\x00'.encode(), [("twice", b"1"), ("twice", b"2")]),
        (b"\xff", b"{}", []),
        (None, b"\xed\xa0\x80", [("null", None)]),
        (b"NQ", b"{}", [("binary", b"\x80")]),
    ],
)
def test_a_record_is_one_line_and_comes_back_with_the_same_bytes(key, value, headers):
    record = Saved(3, 7, MOMENT, key, value, headers)
    line = line_of(3, record)
    assert (saved_in(line), b"\n" in line) == (record, False)


def test_the_files_are_private_and_plain(folder):
    modes = {(each.is_dir(), stat.S_IMODE(each.stat().st_mode)) for each in folder.rglob("*")}
    assert modes | {(True, stat.S_IMODE(folder.stat().st_mode))} == {(True, 0o700), (False, 0o600)}
    lines = gzip.decompress((folder / "000000/000000002.commands.1.jsonl.gz").read_bytes())
    values = [json.loads(json.loads(line)["value"]) for line in lines.splitlines()]
    assert [each["side"] for each in values] == ["sell", "buy"]


def flip(path, _):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


HARMS = {
    "missing": lambda path, _: path.unlink(),
    "empty": lambda path, _: path.write_bytes(b""),
    "cut short": lambda path, _: path.write_bytes(path.read_bytes()[:-9]),
    "one bit": flip,
    "zeroed": lambda path, _: path.write_bytes(bytes(path.stat().st_size)),
    "foreign": lambda path, other: shutil.copy(other, path),
    "a folder": lambda path, _: (path.unlink(), path.mkdir()),
}


@pytest.mark.parametrize("harm", HARMS)
def test_any_bad_file_is_refused_by_name(folder, tmp_path, harm):
    other = three_steps(tmp_path / "other", price="15")
    files = contents(folder)
    assert len(files) == 10
    for path, content in files.items():
        twin = other / path.relative_to(folder)
        if harm == "foreign" and twin.read_bytes() == content:
            continue
        HARMS[harm](path, twin)
        with pytest.raises(
            CallmarketError, match=path.name[:10] if harm == "foreign" else path.name
        ):
            verified(folder)
        if path.is_dir():
            path.rmdir()
        path.write_bytes(content)


def test_a_half_made_copy_is_usable_to_its_last_whole_step_only_on_request(folder):
    (folder / "000000/000000003.json").unlink()

    with pytest.raises(CallmarketError, match=r"000000003.json is missing.*step 2.*--partial"):
        verified(folder)
    assert verified(folder, may_be_partial=True).last.records == 8
    with pytest.raises(CallmarketError, match=r"000000003.json is missing"):
        add_step(folder, stamped(trade("14")))


def test_nothing_is_added_to_a_last_step_that_is_damaged(folder):
    [part] = folder.glob("000000/000000003.commands.*")
    part.write_bytes(bytes(part.stat().st_size))

    with pytest.raises(CallmarketError, match=f"{part.name} is damaged"):
        add_step(folder, stamped(trade("14")))


def test_a_copy_with_other_times_and_stray_files_is_whole(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "a copy", ignore=shutil.ignore_patterns(".*"))
    for age, path in enumerate(contents(copy)):
        os.utime(path, (1000 - age, 1000 - age))
    for stray in (".DS_Store", "._000000004.json", "000000003 (1).json", ".000000004.json.Xa1"):
        (copy / stray).write_text("stray")
        (copy / "000000" / stray).write_text("stray")
    (copy / "000001").mkdir()

    assert verified(copy).last.records == 10
    assert add_step(copy, stamped(trade("14"))).records == 12


@pytest.mark.parametrize(
    ("name", "reading", "writing"),
    [("file", "is a file", "is a file"), ("file/inside", "is a file", "cannot write to")],
)
def test_a_path_that_is_no_folder_is_named(tmp_path, name, reading, writing):
    (tmp_path / "file").write_text("mine")
    with pytest.raises(CallmarketError, match=reading):
        verified(tmp_path / name)
    with pytest.raises(CallmarketError, match=writing):
        add_step(tmp_path / name, [])
    with pytest.raises(CallmarketError, match="holds no backup"):
        verified(tmp_path)


def test_a_second_writer_is_refused(folder):
    with sole_writer(folder), pytest.raises(CallmarketError, match="another backup is writing"):
        add_step(folder, [])


def test_adding_reads_only_the_last_step_and_rewrites_nothing(folder, monkeypatch):
    before, read, read_bytes = contents(folder), [], Path.read_bytes
    with monkeypatch.context() as patch:
        patch.setattr(Path, "read_bytes", lambda path: read.append(path.name) or read_bytes(path))
        add_step(folder, stamped(trade("14")))

    assert {name[:9] for name in read} == {"000000003", "000000004"}
    assert before.items() < contents(folder).items()


def test_large_steps_are_split_and_many_are_shelved(tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "PART_BYTES", 1)
    monkeypatch.setattr(steps, "_STEPS_PER_SHELF", 2)
    three_steps(tmp_path)

    assert len(list(tmp_path.glob("000000/*.commands.*"))) == 6
    assert len(list(tmp_path.glob("000001/*.json"))) == 2
    assert verified(tmp_path).last.records == 10


def test_a_token_that_an_old_dump_brought_back_stays_revoked(tmp_path):
    add_step(tmp_path, [], grants={b"a": GRANTS[b"a"]._replace(revoked_at=DAY)})
    add_step(tmp_path, [], grants=GRANTS)

    assert verified(tmp_path).credentials.grants()[b"a"].revoked_at == DAY


def failing_at(patch, nth, fail):
    """Have the nth call that changes the disk fail. Returns the calls so far."""
    calls = []
    for real in (os.fsync, os.rename, os.mkdir, os.unlink):

        def call(*arguments, real=real, **options):
            calls.append(real)
            if len(calls) == nth:
                fail()
            return real(*arguments, **options)

        patch.setattr(os, real.__name__, call)
    return calls


@pytest.mark.parametrize("mishap", ["kill", "full disk"])
def test_a_mishap_at_any_point_leaves_a_whole_backup_that_can_be_added_to(
    folder, tmp_path, monkeypatch, mishap
):
    outcomes = set()
    for nth in count(1):
        copy, killed = shutil.copytree(folder, tmp_path / f"{nth}"), tmp_path / f"{nth} killed"
        before = contents(copy)

        def fail(copy=copy, killed=killed):
            # The folder as it is now is what a kill would leave.
            shutil.copytree(copy, killed)
            raise OSError(errno.ENOSPC, "No space left on device")

        with monkeypatch.context() as patch:
            calls = failing_at(patch, nth, fail)
            try:
                add_step(copy, stamped(trade("14")), grants=GRANTS)
            except CannotWrite as error:
                assert "No space left" in str(error)  # noqa: PT017
        if len(calls) < nth:
            break
        assert before.items() <= contents(copy).items()
        assert list((copy / ".unfinished").iterdir()) == []
        left = killed if mishap == "kill" else copy
        backup = verify(left, unwatched)
        outcomes.add((backup.fault, backup.last.records))
        add_step(left, stamped(trade("14")))
        assert verified(left).last.records in (12, 14)

    assert outcomes == {(None, 10), (None, 12)}


def test_verify_needs_no_server_and_exits_by_its_finding(folder, callmarket):
    whole = json.loads(callmarket("backup", folder, "--verify").stdout)
    assert (whole["steps"], whole["commands"], whole["last_moment"]) == (3, 10, MOMENT + 3000)

    flip(folder / "000000/000000002.commands.1.jsonl.gz", None)
    damaged = callmarket("backup", folder, "--verify")
    assert (damaged.returncode, "000000002.commands.1" in damaged.stderr) == (1, True)
