"""The servers that an address names, in the order to try them."""

import random
from typing import NamedTuple

from callmarket.ledger.addresses.parameters import Parameters

_DEFAULT_PORT = 5432


class Host(NamedTuple):
    # A name, a number, a socket's folder, or empty for the default.
    name: str
    port: int

    def __str__(self) -> str:
        name = f"[{self.name}]" if ":" in self.name else self.name
        return f"{name or 'its default host'}:{self.port}"


def hosts_of(parameters: Parameters) -> list[Host]:
    names = _names(parameters)
    ports = [port.strip() or str(_DEFAULT_PORT) for port in parameters["port"].split(",")]
    if not all(port.isdecimal() and 0 < int(port) < 65536 for port in ports):
        raise parameters.refusal("port", "must be a number from 1 to 65535")
    if len(ports) not in (1, len(names)):
        raise parameters.refusal("port", "must name one port, or one for each host")
    if any(name.startswith("@") for name in names):
        raise parameters.refusal("host", "cannot be an abstract socket: name a socket's folder")
    hosts = [Host(name, int(ports[n % len(ports)])) for n, name in enumerate(names)]
    if parameters["load_balance_hosts"] == "random":
        random.SystemRandom().shuffle(hosts)
    return hosts


def _names(parameters: Parameters) -> list[str]:
    names, numbers = parameters["host"].split(","), parameters["hostaddr"].split(",")
    if not parameters["hostaddr"]:
        return names
    if not parameters["host"]:
        return numbers
    if len(names) != len(numbers):
        raise parameters.refusal("hostaddr", "must have one entry for each host")
    return [number or name for name, number in zip(names, numbers, strict=True)]
