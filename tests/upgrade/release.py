"""Running an earlier release, from the git history, or this one, as processes."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

from callmarket.streams.settings import read_env_file

ROOT = Path(__file__).parents[2]
COMMITS = {"0.1.0": "8a64f982083a0718ac186700313f3c6bf402405f"}


def check_out(version, folder):
    folder.mkdir()
    archive = ["git", "-C", ROOT, "archive", COMMITS[version]]
    packed = subprocess.run(archive, capture_output=True, check=False)
    assert packed.returncode == 0, f"fetch the whole git history: {packed.stderr.decode()}"
    subprocess.run(["tar", "-x", "-C", folder], input=packed.stdout, check=True)


class Release:
    def __init__(self, source, data):
        self._source = source
        self._data = data

    @classmethod
    def checked_out(cls, version, folder, data):
        check_out(version, folder)
        return cls(folder / "services", data)

    @property
    def env(self):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("CALLMARKET_")}
        return inherited | read_env_file(self._data / "env") | {"PYTHONPATH": str(self._source)}

    def python(self, *arguments, input=None):
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(
            command, env=self.env, input=input, capture_output=True, text=True, timeout=120
        )

    def attempt(self, *arguments, input=None):
        return self.python("-m", "callmarket", *arguments, input=input)

    def run(self, *arguments, input=None):
        done = self.attempt(*arguments, input=input)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def lines(self, *arguments):
        return [json.loads(line) for line in self.run(*arguments).splitlines()]

    @contextmanager
    def serving(self, service):
        with subprocess.Popen(
            [sys.executable, "-m", "callmarket", service], env=self.env
        ) as process:
            try:
                yield
            finally:
                process.send_signal(signal.SIGTERM)

    @contextmanager
    def up(self, *arguments):
        """Gives the file that holds what it says."""
        said = self._data.with_name("up.log")
        command = [sys.executable, "-m", "callmarket", "up", "--data", self._data, *arguments]
        with said.open("w") as log, subprocess.Popen(command, env=self.env, stderr=log) as up:
            try:
                while "Ready." not in said.read_text():
                    assert up.poll() is None, said.read_text()
                    time.sleep(0.1)
                yield said
            finally:
                up.send_signal(signal.SIGTERM)
