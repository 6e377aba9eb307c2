"""docs/fix.md's settings and client work as printed. Only the port changes."""

import os
import subprocess
import sys

import pytest

from callmarket.fix.wire.dictionary import as_xml
from tests.docs.pages import blocks
from tests.fix.command import token_for
from tests.fix.engines.conftest import Product
from tests.fix.engines.engine import Engine, Taken
from tests.fix.engines.stock import Quickfixj

[(_, SETTINGS)] = blocks("docs/fix.md", "ini")
[(_, CLIENT)] = blocks("docs/fix.md", "py")


@pytest.fixture
def settings(address, tmp_path):
    (tmp_path / "callmarket-fix44.xml").write_text(as_xml())
    return SETTINGS.replace("Port=9878", f"Port={address.rpartition(':')[2]}")


def test_quickfix_lists_the_instruments_even_once_it_has_lost_count(market, settings, tmp_path):
    product = Product(market)
    market.settle()
    (tmp_path / "callmarket.cfg").write_text(settings)
    env = os.environ | {"CALLMARKET_TOKEN": token_for(market, "READER")}
    for _ in range(2):
        ran = subprocess.run(
            [sys.executable, "-c", CLIENT], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        assert (ran.returncode, ran.stderr) == (0, "")
        assert product.call in Taken(ran.stdout.replace("\n", "")).all(55)
        for file in (tmp_path / "store").iterdir():
            file.unlink()


def test_quickfixj_logs_on(market, settings, tmp_path):
    token = {"CALLMARKET_TOKEN": token_for(market, "JAVA-READER")}
    with Engine(Quickfixj(), tmp_path, settings, token) as engine:
        session = engine.session("DESK1")
        session.send("35=x|320=all|559=4")
        session.takes("35=y|320=all")
