"""`callmarket demo`: a short trading day, told from what the topics and the database hold."""

import tempfile
from pathlib import Path

from callmarket.cli.demo.day import play
from callmarket.cli.running import run_async
from callmarket.cli.topics.init import initialize
from callmarket.cli.trying.up import local_stack
from callmarket.local.exchange import start_services


def demo() -> None:
    with (
        tempfile.TemporaryDirectory(prefix="callmarket-demo-") as folder,
        local_stack(Path(folder), "demo") as (stack, settings),
    ):
        run_async(initialize(settings, partitions=1))
        start_services(stack, settings.as_environment())
        run_async(play(settings))
    print(
        "\nNext, trade in a live market from your browser: `make up`"
        " (from an installed wheel, `callmarket up --simulate`)."
    )
