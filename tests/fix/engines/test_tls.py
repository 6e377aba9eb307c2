import pytest

from tests.fix.command import certified, running_fix, token_for
from tests.fix.engines.engine import Engine, settings_for


@pytest.fixture(scope="package")
def secured(market, tmp_path_factory):
    authority, certificate = certified(folder := tmp_path_factory.mktemp("tls"))
    with running_fix(market, folder, "--cert", certificate) as address:
        yield address, authority


def test_an_engine_logs_on_over_tls(stock, market, secured, tmp_path):
    address, authority = secured
    (tmp_path / "dictionary.xml").write_bytes(stock.dictionary())
    settings = settings_for(address, {"SAFE": ""}, stock.trusting(authority))
    with Engine(stock, tmp_path, settings, {"TOKEN_SAFE": token_for(market, stock.name)}) as engine:
        session = engine.session("SAFE")
        session.send("35=H|11=never|55=CALL|54=1")
        session.takes("35=8|150=I|39=8")
