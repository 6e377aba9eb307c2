import socket

import pytest
import trustme
from cryptography.hazmat.primitives import serialization

from callmarket.cli.fix.certificate import server_context
from callmarket.cli.fix.service import default_address, exposure
from callmarket.cli.main import build_app
from callmarket.errors import CallmarketError


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    authority = trustme.CA()
    ours, other = authority.issue_cert("localhost"), authority.issue_cert("localhost")
    rsa = authority.issue_cert("localhost", key_type=trustme.KeyType.RSA)
    cert, key = ours.cert_chain_pems[0].bytes(), ours.private_key_pem.bytes()
    locked = serialization.load_pem_private_key(key, None).private_bytes(
        serialization.Encoding.PEM,
        serialization.PrivateFormat.PKCS8,
        serialization.BestAvailableEncryption(b"secret"),
    )
    contents = {"cert": cert, "key": key, "both": cert + key, "locked": locked, "text": b"hello"}
    contents |= {"other": other.private_key_pem.bytes(), "rsa": rsa.private_key_pem.bytes()}
    for name, content in (contents | {"cut": cert[:100] + cert[200:]}).items():
        (tmp_path / name).write_bytes(content)
    return lambda *names: [name and (tmp_path / name).relative_to(tmp_path) for name in names]


@pytest.mark.parametrize("names", [("cert", "key"), ("both", None)])
def test_the_key_may_be_in_its_own_file_or_in_the_certificates(files, names):
    assert server_context(*files(*names)).minimum_version.name == "TLSv1_2"


@pytest.mark.parametrize(
    ("cert", "key", "refusal"),
    [
        ("absent", "key", "cannot read --cert absent: No such file or directory"),
        ("cert", ".", "cannot read --key .: Is a directory"),
        ("text", "key", "--cert text holds no certificate in PEM form"),
        ("cert", None, "--cert cert holds no private key in PEM form: give --key"),
        ("cert", "text", "--key text holds no private key in PEM form"),
        ("cert", "locked", "the key in locked is encrypted: give one with no passphrase"),
        ("cert", "other", "the key in other is not that of the first certificate in cert"),
        ("cert", "rsa", "the key in rsa is not that of the first certificate in cert"),
        ("cut", "key", "cannot use the certificate in cut with the key in key: damaged"),
    ],
)
def test_a_bad_certificate_or_key_is_named(files, cert, key, refusal):
    with pytest.raises(CallmarketError) as raised:
        server_context(*files(cert, key))
    assert str(raised.value) == refusal


@pytest.mark.parametrize(
    ("flags", "refusal"),
    [
        (["--key", "key"], "--key needs --cert"),
        (["--comp-id", "A B"], "--comp-id 'A B' must be 1 to 64 printable ASCII characters"),
        (["--listen", "here"], "an address must be PORT or HOST:PORT, not 'here'"),
    ],
)
def test_a_bad_flag_costs_one_line(callmarket, flags, refusal):
    ran = callmarket("fix", *flags)
    assert (ran.returncode, ran.stderr.count("\n")) == (1, 1)
    assert ran.stderr.startswith(f"callmarket: {refusal}")


def test_a_port_that_is_taken_is_named(callmarket, idle_exchange):
    idle_exchange.init()
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ran = callmarket("fix", "--listen", port, env=idle_exchange.env)
    assert ran.returncode == 1
    assert ran.stderr.splitlines()[-1].startswith(f"callmarket: cannot listen on 127.0.0.1:{port}")


def test_the_gateways_variables_are_not_taken_for_ours(monkeypatch):
    for name, value in {"LISTEN": "1", "RATE": "2", "FIX_CANCEL_AFTER_S": "3"}.items():
        monkeypatch.setenv(f"CALLMARKET_{name}", value)
    _, bound, _ = build_app().parse_args(["fix"], exit_on_error=False)
    assert bound.arguments == {"cancel_after_s": 3}


@pytest.mark.parametrize(
    ("address", "is_loopback"),
    [
        *((each, True) for each in ("9000", "127.0.0.1:9000", "localhost:9000", "[::1]:9000")),
        *((each, False) for each in ("0.0.0.0:9000", "[::]:9000", "127.0.0.1.example:9000")),
    ],
)
def test_only_loopback_is_served_unasked_or_unwarned(monkeypatch, address, is_loopback):
    monkeypatch.setenv("CALLMARKET_FIX", address)
    assert default_address() == (address if is_loopback else "127.0.0.1:9878")
    assert (exposure(address, has_tls=False) is None) == is_loopback
    assert exposure(address, has_tls=True) is None
