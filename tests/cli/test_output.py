import json
import resource
import subprocess
import sys

import pytest

from callmarket.cli.display.output import Rows
from tests.wire_commands import cross, opening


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


@pytest.mark.parametrize("lines", [1, 1000], ids=["at the end", "on the way"])
def test_output_with_no_room_is_one_line(tmp_path, lines):
    with (tmp_path / "out").open("wb") as output:
        done = subprocess.run(
            [sys.executable, "-B", "-m", "callmarket", "run", "-"],
            input='{"type": "tick", "product": "A"}\n' * lines,
            stdout=output,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
            text=True,
            check=False,
        )

    assert done.returncode == 1
    assert done.stderr == "callmarket: cannot write the output: File too large\n"


def test_table_shows_users_text_as_text(capsys):
    review = {"type": "trade_cancelled", "product": "[red]", "at": 1500, "seq": 2, "trade": 1}

    Rows().print(json.dumps(review | {"reason": "a\x1b[2J\nb"}).encode())

    row = capsys.readouterr().out.splitlines()[1]
    assert (
        " ".join(row.split()) == r"00:00:01.500 [red] 2 trade_cancelled trade 1, reason a\x1b[2J\nb"
    )
