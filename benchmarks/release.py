"""The core against that of 0.1.0, on flows that use nothing newer."""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

from benchmarks import report, taking_turns, workloads
from callmarket.messages.wire import encode
from tests.upgrade.release import ROOT, check_out

_BUILT = ROOT / "build" / "0.1.0"


def run(rounds: int) -> None:
    report.heading("The core's rate against that of 0.1.0")
    built()
    loads = {
        "(a)": [(command, 0) for command in workloads.one_book_commands()],
        "(b)": list(workloads.options_market()),
    }
    for name, load in loads.items():
        with tempfile.NamedTemporaryFile() as file:
            file.write(b"".join(b"%d %s\n" % (at, encode(command)) for command, at in load))
            file.flush()
            turns = len(load) // taking_turns.SLICE
            for form in ("structs", "JSON"):
                samples = [_ratio(file.name, form, turns) for _ in range(rounds)]
                report.ratio(f"{name}, {form} to {form}", samples, least=0.9)


def built() -> Path:
    """A checkout of 0.1.0, with its core compiled."""
    if not any(_BUILT.glob("services/callmarket/*.so")):
        _build()
    return _BUILT


def _build() -> None:
    if not _BUILT.exists():
        _BUILT.parent.mkdir(exist_ok=True)
        check_out("0.1.0", _BUILT)
    command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    subprocess.run(command, cwd=_BUILT, check=True)


def _ratio(path: str, form: str, turns: int) -> float:
    with ExitStack() as running:
        players = [running.enter_context(_player(each, path, form)) for each in (_BUILT, ROOT)]
        seconds = [[_turn(player) for player in players] for _ in range(turns)]
    before, now = map(sum, zip(*seconds, strict=True))
    return before / now


def _player(checkout: Path, path: str, form: str) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [sys.executable, "-P", taking_turns.__file__, path, form],
        env=os.environ | {"PYTHONPATH": str(checkout / "services")},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def _turn(player: "subprocess.Popen[str]") -> float:
    assert player.stdin is not None
    assert player.stdout is not None
    print(file=player.stdin, flush=True)
    return float(player.stdout.readline())
