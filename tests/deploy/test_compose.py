"""compose.yaml's commands, settings and health checks, as processes. Only addresses change."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import unquote, urlsplit

import httpx
import yaml

from callmarket.local import Process
from callmarket.local.ports import Ports
from callmarket.local.process import stop_together
from callmarket.stages.jobs import JOBS
from tests.deploy.trial import hours_of, try_out

DEPLOY = Path(__file__).parents[2] / "deploy"
SERVICES = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
ALERTS = yaml.safe_load((DEPLOY / "alerts.yaml").read_text())["groups"][0]["rules"]
OURS = [*JOBS, "gateway", "fix", "schedule", "backup"]
REQUIRED_PASSWORD = "${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}"


class Container:
    def __init__(self, name, settings, folder):
        self.definition = SERVICES[name]
        ports = Ports(folder / "ports")
        self.address = f"127.0.0.1:{ports.claim(name)}"
        self.fix_address = f"127.0.0.1:{ports.claim('fix-clients')}"
        dsn = urlsplit(settings.postgres)
        database = f"{dsn.username}@{dsn.hostname}:{dsn.port}{dsn.path}"
        self.changes = {
            "kafka:9092": settings.kafka,
            "callmarket@postgres:5432/callmarket": database,
            REQUIRED_PASSWORD: unquote(dsn.password),
            "0.0.0.0:8585": self.address,
            "127.0.0.1:8585": self.address,
            "0.0.0.0:9878": self.fix_address,
            "/hours.toml": str(folder / "hours.toml"),
            "/backup/${BACKUP_NAME:-exchange}": str(folder / "backup"),
        }
        self.env = {key: self.here(value) for key, value in self.definition["environment"].items()}
        self.env["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}"
        self.env["PYTHONPATH"] = os.environ.get("PYTHONPATH", "")
        self.env["CALLMARKET_PREFIX"] = settings.prefix
        command = ["callmarket", *map(self.here, self.definition["command"])]
        self.process = Process(name, command, folder / f"{name}.log", env=self.env, cwd=folder)

    def here(self, text):
        for there, here in self.changes.items():
            text = text.replace(there, here)
        assert "0.0.0.0" not in text
        return text

    def is_healthy(self):
        assert self.process.running, self.process.failure()
        _, *command = map(self.here, self.definition["healthcheck"]["test"])
        return subprocess.run(command, env=self.env, capture_output=True).returncode == 0


def test_services_trade_and_report_what_the_alerts_watch(idle_exchange, tmp_path):
    init = Container("init", idle_exchange.settings, tmp_path).process
    init.start()
    assert init.wait(120) == 0, init.failure()

    (tmp_path / "hours.toml").write_text(hours_of("UNLISTED"))
    containers = {name: Container(name, idle_exchange.settings, tmp_path) for name in OURS}
    with ExitStack() as running:
        for container in containers.values():
            running.callback(container.process.kill)
            container.process.start()
        for container in containers.values():
            idle_exchange.wait_until(container.is_healthy)
        idle_exchange.send([b"not a command"])
        gateway = f"http://{containers['gateway'].address}"
        try_out(idle_exchange, gateway, containers["fix"].fix_address)
        metrics = "".join(
            httpx.get(f"http://{container.address}/metrics", trust_env=False).text
            for container in containers.values()
        )
        stop_together([container.process for container in containers.values()])

    assert [container.process.exit_code for container in containers.values()] == [0] * len(OURS)
    watched = {name for rule in ALERTS for name in re.findall(r"callmarket_\w+", rule["expr"])}
    # A metric with labels may have no sample while all is well.
    assert watched <= set(re.findall(r"^(?:# TYPE )?(callmarket_\w+)", metrics, re.MULTILINE))


def test_no_password_has_a_default_and_no_port_faces_the_network():
    passwords = {
        value
        for service in SERVICES.values()
        for name, value in service["environment"].items()
        if "PASSWORD" in name
    }
    hosts = {port.split(":")[0] for each in SERVICES.values() for port in each.get("ports", ())}
    assert (passwords, hosts) == ({REQUIRED_PASSWORD}, {"127.0.0.1"})
