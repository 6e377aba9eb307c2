import pytest

from callmarket.ledger.connecting.assumptions import assumed


@pytest.mark.parametrize(
    ("version", "build", "watches"),
    [
        (13, "on x86_64-pc-linux-gnu", False),
        (14, "on x86_64-pc-linux-gnu", True),
        (14, "on aarch64-apple-darwin23", False),
        (15, "on aarch64-apple-darwin23", True),
        (17, "on x86_64-windows", False),
    ],
)
def test_a_server_is_asked_to_watch_its_clients_only_if_it_can(version, build, watches):
    assert ("client_connection_check_interval" in assumed(version, build)) == watches
