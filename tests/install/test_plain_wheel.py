"""With no C compiler the package still builds, and its cores pass the same example tests."""

import os
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.install.wheels import ROOT, build_wheel, source_files

CORES = ("matching", "surveillance", "marketdata/test_feed.py", "scenarios", "compatibility")


# The second is there, and fails as one with no Python.h does.
@pytest.mark.parametrize(
    "compiler", ["false", pytest.param("cc -include no-such-header.h", marks=pytest.mark.long)]
)
def test_plain_python_gives_the_same_results(tmp_path, compiler):
    with ZipFile(build_wheel(tmp_path, CC=compiler)) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == source_files()
        wheel.extractall(tmp_path / "plain")

    def python(*arguments):
        env = os.environ | {"PYTHONPATH": str(tmp_path / "plain")}
        command = [sys.executable, *arguments]
        return subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True)

    found = python("-c", "from callmarket.matching import book; print(book.__file__)")
    assert found.stdout == f"{tmp_path}/plain/callmarket/matching/book.py\n"
    tested = python("-m", "pytest", "-q", *(f"tests/{name}" for name in CORES))
    assert tested.returncode == 0, tested.stdout
