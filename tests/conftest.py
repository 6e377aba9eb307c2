"""Short names for the fixtures that the package ships, and the command as users run it."""

import gc
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from callmarket.local import LocalStack


def pytest_sessionstart():
    """Python prefers a compiled module to its source, so an edit could go untested."""
    for compiled in Path(__file__).parents[1].glob("services/callmarket/*/**/*.so"):
        source = compiled.with_name(compiled.name.partition(".")[0] + ".py")
        if source.stat().st_mtime > compiled.stat().st_mtime:
            pytest.exit(f"{source} has changed since it was compiled: run `make install`", 2)


def pytest_collection_finish():
    """Or else each full collection would walk all that was imported."""
    gc.freeze()
    gc.set_threshold(10_000)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes(config):
    """One local stack for all workers, which inherit the environment."""
    if not any(os.environ.get(name) for name in ("CALLMARKET_KAFKA", "CALLMARKET_POSTGRES")):
        running = ExitStack()
        config.add_cleanup(running.close)
        folder = running.enter_context(TemporaryDirectory(prefix="callmarket-"))
        os.environ.update(running.enter_context(LocalStack(Path(folder))).env)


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
