"""Short names for the fixtures that the package ships, and the command as users run it."""

import os
import subprocess
import sys

import pytest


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
