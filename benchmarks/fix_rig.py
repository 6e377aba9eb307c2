"""An exchange that one release makes and runs, with a front end."""

import asyncio
import os
import subprocess
import sys
import uuid
from collections.abc import AsyncIterator
from contextlib import ExitStack, asynccontextmanager
from pathlib import Path

from benchmarks.rig import Rig
from benchmarks.workloads import opening
from callmarket.local import LocalStack, Process
from callmarket.local.ports import Ports
from callmarket.messages.wire import encode
from callmarket.stages.jobs import JOBS
from callmarket.streams.settings import Settings

# No limit on a client's rate is to be measured.
_RATE = "1000000"


class FrontedRig(Rig):
    def __init__(self, stack: LocalStack, checkout: Path, running: ExitStack) -> None:
        prefix = f"bench_{uuid.uuid4().hex[:8]}"
        super().__init__(stack, Settings(stack.kafka, stack.postgres, prefix))
        self.port = Ports(stack.data_dir / "front-ports").claim(prefix)
        self._running = running
        self._env = {
            **os.environ,
            **self.settings.as_environment(),
            "PYTHONPATH": str(checkout / "services"),
        }

    def command(self, *arguments: str) -> str:
        command = [sys.executable, "-m", "callmarket", *arguments]
        done = subprocess.run(command, env=self._env, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def start(self, name: str, *arguments: str) -> Process:
        log = self.stack.data_dir / f"{self.settings.prefix}-{name}.log"
        command = [sys.executable, "-m", "callmarket", name, *arguments]
        service = Process(name, command, log, env=self._env)
        self.stack.services.append(service)
        self._running.callback(service.kill)
        service.start()
        return service

    async def start_front(self, name: str) -> Process:
        service = self.start(name, "--listen", str(self.port), "--rate", _RATE)
        await self.logged(service, "ready")
        return service

    async def come_to_rest(self) -> None:
        """So that one side's backlog takes no time from the other's turn."""
        for name in ("surveillance", "publisher"):
            await self.drained_at(name)
        await asyncio.sleep(1)


@asynccontextmanager
async def open_fronted_rig(stack: LocalStack, checkout: Path) -> AsyncIterator[FrontedRig]:
    with ExitStack() as running:
        rig = FrontedRig(stack, checkout, running)
        rig.command("init", "--partitions", "1")
        await rig.send(map(encode, opening()))
        for name in JOBS:
            rig.start(name)
        await rig.drained_at("matcher")
        await rig.come_to_rest()
        yield rig
