import socket

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger.addresses.keywords import VARIABLES
from callmarket.ledger.addresses.parameters import Parameters
from callmarket.ledger.addresses.syntax import parse
from callmarket.ledger.database import open_database
from callmarket.streams.settings import Settings
from tests.faults.secured import Certificates, tls_in_front_of
from tests.ledger.rigging import unanswered_port

URI = "postgresql://{name}:{password}@{host}:{port}/{name}"
PAIRS = "host={host} port = {port} user='{name}' password={password}"


@pytest.fixture(autouse=True)
def no_variables(monkeypatch, tmp_path):
    for variable in filter(None, VARIABLES.values()):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))


async def ask(role, address, sql="SELECT current_user", **more):
    async with open_database(Settings(postgres=address.format(**vars(role), **more))) as database:
        return await database.fetchval(sql)


async def refusal(role, address, **more):
    with pytest.raises(CallmarketError) as refused:
        await ask(role, address, **more)
    assert role.password not in str(refused.value)
    return str(refused.value)


@pytest.mark.parametrize(
    ("address", "parameters"),
    [
        ("trades", {"dbname": "trades"}),
        ("postgres://", {}),
        ("postgresql://%2Frun%2Fpg/db", {"host": "/run/pg", "dbname": "db"}),
        ("postgresql://[::1]:1,b,c:3", {"host": "::1,b,c", "port": "1,,3"}),
        ("postgresql://a:b?#%40@h", {"user": "a", "password": "b?#@", "host": "h"}),
        ("postgresql://h/?host=i&password=a+b", {"host": "i", "password": "a+b"}),
        ("postgresql:///?user=a@b&ssl=true", {"user": "a@b", "sslmode": "require"}),
        ("postgresql://?options=-c+a%3Db", {"options": "-c a=b"}),
        (r"user='' password = 'a \'b\\' port=1", {"user": "", "password": "a 'b\\", "port": "1"}),
    ],
)
def test_an_address_is_read_as_libpq_reads_it(address, parameters):
    assert parse(address) == parameters


@pytest.mark.parametrize(
    "address",
    [
        PAIRS,
        URI + "?connect_timeout=5&client_encoding=LATIN1&sslcompression=0&sslsni=1",
        URI + "?channel_binding=prefer&gssencmode=disable&sslcertmode=allow&replication=false",
        URI + "?load_balance_hosts=random&target_session_attrs=read-write&krbsrvname=postgres",
        URI + "?target_session_attrs=prefer-standby&max_protocol_version=latest",
        "postgresql://{name}:{password}@127.0.0.1:{closed},{host}:{port}",
        PAIRS + " host=unused.invalid hostaddr={host}",
    ],
)
async def test_what_psql_takes_connects(role, address):
    with unanswered_port() as closed:
        assert await ask(role, address, closed=closed) == role.name


async def test_each_host_has_its_own_time_to_answer(role):
    with unanswered_port(is_silent=True) as silent:
        address = PAIRS + " host=127.0.0.1,{host} port={silent},{port} connect_timeout=1"
        assert await ask(role, address, silent=silent) == role.name


async def test_keepalives_reach_the_socket(role):
    address = role.address() + "?keepalives_interval=7&keepalives_count=3"
    async with open_database(Settings(postgres=address)) as database:
        option = database.socket().getsockopt
        assert option(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
        assert option(socket.IPPROTO_TCP, socket.TCP_KEEPINTVL) == 7
        assert option(socket.IPPROTO_TCP, socket.TCP_KEEPCNT) == 3


async def test_the_address_beats_its_service_which_beats_the_variables(role, tmp_path, monkeypatch):
    (tmp_path / ".pg_service.conf").write_text(
        f"[other]\nport=1\n[desk]\n# ours\nhost={role.host}\nport={role.port}\nuser=nobody\n"
        "application_name=100%\n"
    )
    (tmp_path / ".pgpass").write_text(f"*:*:*:{role.name}:{role.password}\n")
    (tmp_path / ".pgpass").chmod(0o600)
    variables = {"PGSERVICE": "desk", "PGPORT": "1", "PGOPTIONS": "-c work_mem=7MB"}
    for name, value in variables.items():
        monkeypatch.setenv(name, value)

    sql = "SELECT (current_setting('application_name'), current_setting('work_mem'))"
    assert await ask(role, "user={name}", sql) == ("100%", "7MB")
    assert "service absent is in neither" in await refusal(role, "service=absent")


@pytest.mark.parametrize(
    "option",
    [
        *("channel_binding=require", "gssencmode=require", "gssdelegation=1", "sslsni=0"),
        *("require_auth=scram-sha-256", "requirepeer=postgres", "sslcrldir=crls"),
        *("sslcertmode=require", "sslcertmode=disable", "min_protocol_version=3.2"),
        *("oauth_issuer=issuer", "scram_client_key=key", "replication=database", "sslmode=on"),
    ],
)
def test_an_option_that_cannot_be_honoured_is_refused_wherever_it_is_given(option, tmp_path):
    name, value = option.split("=")
    (services := tmp_path / "services").write_text(f"[desk]\n{option}\n")
    ways = [
        (f"postgresql://?{option}", {}, "Postgres's address"),
        (option, {}, "Postgres's address"),
        ("service=desk", {"PGSERVICEFILE": str(services)}, str(services)),
    ]
    if variable := VARIABLES[name]:
        ways += [(address, {variable: value}, variable) for address in ("trades", f"{name}=''")]
    for address, environment, origin in ways:
        with pytest.raises(CallmarketError, match=f"{origin}, the `{name}` parameter"):
            Parameters(address, environment)


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        (URI + "?ssl_mode=require", "unknown parameter ssl_mode: write sslmode"),
        (URI + "?no_such=1", 'unrecognized configuration parameter "no_such"'),
        (URI + "?connect_timeout=soon", "`connect_timeout` parameter must be a whole number"),
        (URI + "?sslrootcert=system&sslmode=require", "must be verify-full"),
        (URI + "?target_session_attrs=standby", "it is not standby"),
        (URI + "?requiressl=1", "rejected SSL upgrade"),
        (URI + "?hostaddr={host}&sslmode=verify-full", "`hostaddr` parameter cannot be honoured"),
        (URI + "?password=a&{password}=b", "must be like"),
        (URI.replace("postgresql", "postgresql+asyncpg") + "?a=b", "must be like"),
        ("postgresql://{name}:1/{password}@{host}:{port}", "must be like"),
        ("{name}:{password}@{host}:{port}", "must be like"),
        (PAIRS + " password=a {password}", "must be like"),
        (PAIRS + " password='{password}", "must be like"),
        (PAIRS + " dbname= password={password}", "must be like"),
        (PAIRS + " port={password}", "`port` parameter must be a number"),
    ],
)
async def test_a_refusal_names_its_cause_and_never_the_password(role, address, cause):
    assert cause in await refusal(role, address)


async def test_the_systems_authorities_can_be_trusted(role, tmp_path, monkeypatch):
    certificates = Certificates(tmp_path)
    async with tls_in_front_of(role.port, certificates) as port:
        address = role.address(port) + "?sslrootcert=system"
        monkeypatch.setenv("SSL_CERT_FILE", str(certificates.files["ca"]))
        assert await ask(role, address) == role.name
        monkeypatch.setenv("SSL_CERT_FILE", str(certificates.files["other_ca"]))
        assert "certificate verify failed" in await refusal(role, address)
