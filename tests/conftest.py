"""Short names for the fixtures that the package ships, and the command as users run it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


def pytest_sessionstart():
    """Python prefers a compiled module to its source, so an edit could go untested."""
    for compiled in Path(__file__).parents[1].glob("services/callmarket/*/*.so"):
        source = compiled.with_name(compiled.name.partition(".")[0] + ".py")
        if source.stat().st_mtime > compiled.stat().st_mtime:
            pytest.exit(f"{source} has changed since it was compiled: run `make install`", 2)


@pytest.fixture
def exchange(callmarket_exchange):
    return callmarket_exchange


@pytest.fixture
def idle_exchange(callmarket_idle_exchange):
    return callmarket_idle_exchange


@pytest.fixture
def callmarket(tmp_path):
    """Run `callmarket ARGUMENTS` in an empty folder, with only the settings in `env`."""

    def run(*arguments, env=None, input=None):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("CALLMARKET_")}
        return subprocess.run(
            [sys.executable, "-m", "callmarket", *map(str, arguments)],
            env=inherited | (env or {}),
            input=input,
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )

    return run
