import json
import os
import select
import subprocess
import sys
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path

import pytest

from callmarket.cli.display.output import Rows
from tests.wire_commands import by_operator, cross, opening, order

DAY = Path(__file__).parents[2] / "docs" / "day.jsonl"
# Python itself would leave cut-off bytecode behind under `ulimit -f`, so it writes none.
COMMAND = f'exec "{sys.executable}" -B -m callmarket'
TICK = '{"type": "tick", "product": "A"}\n'


@pytest.fixture
def shell(tmp_path):
    """Start `callmarket LINE` in a shell that has first run `before`."""
    started = []

    def start(line, *, before=":", env=None, **streams):
        ignored = ("CALLMARKET_", "PYTHONUNBUFFERED")
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(ignored)}
        process = subprocess.Popen(
            ["bash", "-c", f"{before}; {COMMAND} {line}"],
            env=inherited | {"DAY": str(DAY)} | (env or {}),
            cwd=tmp_path,
            text=True,
            **dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        process.kill()
        process.wait()


def ending(process, input=None):
    """The exit status, and what was said on standard error."""
    _, said = process.communicate(input)
    return process.returncode, said


@contextmanager
def pipe():
    ends = os.pipe()
    with FileIO(ends[0], "r") as reader, FileIO(ends[1], "w") as writer:
        yield reader, writer


def fill(writer):
    os.set_blocking(writer.fileno(), False)
    with suppress(BlockingIOError):
        while True:
            os.write(writer.fileno(), b"\n" * select.PIPE_BUF)


def test_run_prints_json_lines_into_a_pipe_and_fires_pending_deadlines(callmarket):
    lines = [*map(json.dumps, [*opening(), cross(10, "14")]), "not json"]

    done = callmarket("run", "-", input="\n".join(lines))

    printed = [json.loads(line) for line in done.stdout.splitlines()]
    assert done.returncode == 0
    assert [m["reason"] for m in printed if m["type"] == "rejected"] == ["malformed"]
    assert (printed[-1]["type"], printed[-1]["at"]) == ("cross_completed", 25_000)


def test_missing_file_is_one_line(callmarket):
    done = callmarket("run", "nowhere.jsonl")

    assert done.returncode == 1
    assert done.stderr == "callmarket: cannot read nowhere.jsonl: No such file or directory\n"


def test_table_shows_users_text_as_text(capsys):
    review = {"type": "trade_cancelled", "product": "[red]", "at": 1500, "seq": 2, "trade": 1}

    Rows().print(json.dumps(review | {"reason": "a\x1b[2J\nb"}).encode())

    row = capsys.readouterr().out.splitlines()[1]
    assert (
        " ".join(row.split()) == r"00:00:01.500 [red] 2 trade_cancelled trade 1, reason a\x1b[2J\nb"
    )


@pytest.mark.parametrize("line", ["--help", "--version", "book --help", "run $DAY"])
@pytest.mark.parametrize(
    ("redirection", "cause"),
    [
        (">/dev/full", "No space left on device"),
        (">&-", "it is closed"),
        ("1</dev/null", "it is not open for writing"),
    ],
)
def test_output_that_cannot_be_written_is_one_line(shell, line, redirection, cause):
    said = f"callmarket: cannot write the output: {cause}\n"
    assert ending(shell(f"{line} {redirection}")) == (1, said)


@pytest.mark.long
def test_commands_that_read_servers_blame_the_output_and_not_the_server(shell, exchange):
    exchange.send([*opening(), order("A", "sell", 5, "3"), order("B", "buy", 2, "3")])
    exchange.settle()
    product = opening()[0]["product"]
    lines = [f"book {product} CALL", f"explain {product} 1", "tail events --follow"]
    lines += ["status", "audit", "export", "replay"]

    endings = {line: ending(shell(f"{line} >/dev/full", env=exchange.env)) for line in lines}

    said = "callmarket: cannot write the output: No space left on device\n"
    assert endings == dict.fromkeys(lines, (1, said))


@pytest.mark.parametrize(
    ("lines", "env"),
    [(20, {}), (1000, {}), (1, {"PYTHONUNBUFFERED": "1"})],
    ids=["at the end", "on the way", "in the last write"],
)
def test_output_beyond_the_file_size_limit_is_one_line(shell, tmp_path, lines, env):
    (tmp_path / "out").write_bytes(b" " * 1000)

    process = shell("run - >>out", before="ulimit -f 1", env=env)

    said = "callmarket: cannot write the output: File too large\n"
    assert ending(process, TICK * lines) == (1, said)


@pytest.mark.parametrize(("blocks", "cause"), [(0, "temporary directory"), (1, "File too large")])
def test_a_working_file_beyond_the_limit_is_one_line(shell, idle_exchange, blocks, cause):
    process = shell("send -", before=f"ulimit -f {blocks}", env=idle_exchange.env)

    status, said = ending(process, TICK * 50)

    assert (status, said.count("\n")) == (1, 1)
    assert cause in said


@pytest.mark.parametrize("line", ["--help", "book --help", "run $DAY"])
def test_a_reader_that_has_gone_ends_the_command_in_silence(shell, line):
    with pipe() as (reader, writer):
        reader.close()
        assert ending(shell(line, stdout=writer)) == (141, "")


def test_a_command_that_prints_nothing_needs_no_output(shell):
    assert ending(shell("run /dev/null >&- 2>&- <&-")) == (0, "")


@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-", "2</dev/null"])
def test_a_lost_remark_fails_the_command_and_stays_out_of_its_results(shell, redirection):
    process = shell(f"run - {redirection}")

    printed, _ = process.communicate("not json\n")

    assert (process.returncode, json.loads(printed)["reason"]) == (1, "malformed")


@pytest.mark.parametrize("line", ["run nowhere.jsonl", "run --no-such-flag"])
def test_a_failure_keeps_its_status_when_it_cannot_be_told(shell, line):
    status, _ = ending(shell(line))
    assert ending(shell(f"{line} 2>/dev/full")) == (status, "")


@pytest.mark.parametrize(
    ("redirection", "cause"),
    [("<&-", "it is closed"), ("0>/dev/null", "it is not open for reading")],
)
def test_input_that_cannot_be_read_is_one_line(shell, redirection, cause):
    said = f"callmarket: cannot read standard input: {cause}\n"
    assert ending(shell(f"run - {redirection}")) == (1, said)


def test_input_that_does_not_block_is_read_to_its_end(shell):
    with pipe() as (reader, writer):
        os.set_blocking(reader.fileno(), False)
        process = shell("run -", stdin=reader, env={"PYTHONUNBUFFERED": "1"})
        answers = []
        for _ in range(20):
            writer.write(TICK.encode())
            answers.append(process.stdout.readline())

    assert ["unknown_product" in answer for answer in answers] == [True] * 20
    assert ending(process) == (0, "")


def test_output_that_does_not_block_is_written_whole(shell):
    with pipe() as (reader, writer):
        fill(writer)
        process = shell("run -", stdout=writer)
        writer.close()
        process.stdin.write(TICK * 1500)
        process.stdin.close()
        printed = reader.readall()

    assert (process.wait(), printed.count(b"unknown_product")) == (0, 1500)


@pytest.mark.parametrize(
    "env",
    [{"PYTHONIOENCODING": "ascii"}, {"LC_ALL": "C", "PYTHONUTF8": "0"}],
    ids=["PYTHONIOENCODING", "LC_ALL"],
)
def test_a_terminal_gets_what_its_encoding_lacks_spelled_out(shell, env):
    controller, terminal = os.openpty()
    process = shell("run -", env=env, stdout=terminal)
    cancel = by_operator("cancel_trade", trade=1, reason="2×é−1")

    status, _ = ending(process, "\n".join(map(json.dumps, [opening()[0], cancel])))

    os.close(terminal)
    shown = b""
    # A terminal that has been read to its end gives an error.
    with suppress(OSError):
        while chunk := os.read(controller, 4096):
            shown += chunk
    os.close(controller)
    assert status == 0
    assert r"2x\xe9-1" in shown.decode("ascii")


@pytest.mark.parametrize(
    "redirection", ["2>/dev/full", "<&- >&- 2>&-", ""], ids=["full", "closed", "stuck"]
)
def test_a_service_works_whatever_becomes_of_its_log(shell, idle_exchange, redirection):
    idle_exchange.init()
    with pipe() as (_, writer):
        fill(writer)
        os.set_blocking(writer.fileno(), True)
        matcher = shell(f"matcher {redirection}", env=idle_exchange.env, stderr=writer)
        idle_exchange.send(opening())

        def has_matched():
            assert matcher.poll() is None
            return "session_opened" in shell("tail events", env=idle_exchange.env).communicate()[0]

        idle_exchange.wait_until(has_matched)
        held = [str(Path(f"/proc/{matcher.pid}/fd/{number}").readlink()) for number in range(3)]
        matcher.terminate()

        assert matcher.wait() == 0
    assert [each for each in held if not each.startswith(("/dev/", "pipe:"))] == []
