import socket

from callmarket.local.ports import LOOPBACK, Ports


def test_a_port_is_kept_until_something_else_takes_it(tmp_path):
    path = tmp_path / "ports"
    first = Ports(path).claim("postgres")
    assert Ports(path).claim("postgres") == first
    with socket.create_server((LOOPBACK, first)):
        second = Ports(path).claim("postgres")
    assert second != first
    assert Ports(path).claim("postgres") == second
