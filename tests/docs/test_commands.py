"""A page's `sh` and `python` blocks run as typed, in one shell, on an exchange sent day.jsonl."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from callmarket.files.command_file import read_command_file
from tests.docs.pages import PAGES, ROOT, blocks
from tests.served import Served

# The targets that the pages show are this very test run, or run for ever, so make only plans them.
PRELUDE = f'set -e -o pipefail\nmake() {{ command make --dry-run -C "{ROOT}" "$@"; }}\n'


def as_shell(language, text):
    return text if language == "sh" else f"python - <<'PYTHON'\n{text}PYTHON\n"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh", "python")])
def test_a_pages_commands_work_as_typed(page, exchange, tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    exchange.send(entry.command for entry in read_command_file(ROOT / "docs" / "day.jsonl"))
    exchange.settle()
    script = PRELUDE + "".join(as_shell(*block) for block in blocks(page, "sh", "python"))

    with Served(exchange) as gateway:
        env = os.environ | exchange.env | {"CALLMARKET_GATEWAY": gateway.url}
        env |= {"PATH": f"{Path(sys.executable).parent}:{env['PATH']}", "no_proxy": "127.0.0.1"}
        ran = subprocess.run(
            ["bash", "-x", "-c", script],
            cwd=tmp_path,
            env=env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
    assert ran.returncode == 0, ran.stderr[-3000:]
