"""The same questions, asked of an exchange of 2 sessions and of one of 20."""

import tempfile
import time
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

import httpx

from benchmarks import footprint, report
from benchmarks.footprint import Footprint
from benchmarks.like_sessions import COMMANDS_PER_SESSION, option_of, session_commands, trade_date
from benchmarks.rig import Rig, open_rig
from benchmarks.workloads import PRODUCT, option
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.local import LocalStack, Process
from callmarket.messages.wire import encode
from callmarket.stages.jobs import JOBS
from callmarket.status.offsets import catch_up

_SESSIONS = (2, 20)
_MOST_ROUNDS = 3
_TARGET = 1.5
_REQUESTS = 10
_FREE_PORTS = {"CALLMARKET_LISTEN": "127.0.0.1:0", "CALLMARKET_FIX_LISTEN": "127.0.0.1:0"}
_CHAIN = f"""symbol,future,right,strike,expiry,future_price,volatility
{option(0)},FUT,call,95,2030-12-16,95,0.2
"""

# By question, then by the number of sessions: each round's.
Results = dict[str, dict[int, list[Footprint]]]


class Aged(NamedTuple):
    rig: Rig
    sessions: int
    last_trade: int
    token: str


async def run(stack: LocalStack, rounds: int) -> None:
    few, many = _SESSIONS
    report.heading(f"{few} and {many} sessions of {COMMANDS_PER_SESSION:,} commands each")
    results: Results = defaultdict(lambda: defaultdict(list))
    async with AsyncExitStack() as opened:
        chain = Path(opened.enter_context(tempfile.TemporaryDirectory())) / "chain.csv"
        rigs = [await opened.enter_async_context(open_rig(stack)) for _ in _SESSIONS]
        with ExitStack() as services:
            for rig in rigs:
                for name in JOBS:
                    services.enter_context(rig.running(name))
            exchanges = [await _fill(*each) for each in zip(rigs, _SESSIONS, strict=True)]
            turns = exchanges * min(rounds, _MOST_ROUNDS)
            for aged in turns:
                await _ask_front_ends(aged, results)
            for aged in turns:
                chain.write_text(_CHAIN)
                for name, arguments in _commands(aged, chain).items():
                    cost = footprint.of_command(arguments, aged.rig.settings.as_environment())
                    results[name][aged.sessions].append(cost)
        for name in JOBS:
            for aged in turns:
                async with _started(aged, name, "recovered", results):
                    pass
    _show(results)


async def _fill(rig: Rig, sessions: int) -> Aged:
    for session in range(sessions):
        await rig.send(map(encode, session_commands(session)))
        await catch_up(rig.settings, JOBS, 1)
    async with open_database(rig.settings) as database:
        token, _ = await tokens.issue(database, "operator", "desk")
        return Aged(rig, sessions, await database.fetchval("SELECT max(trade) FROM trades"), token)


def _commands(aged: Aged, chain: Path) -> dict[str, list[str]]:
    # The last that has closed, and so the one with the most history before it.
    day = str(trade_date(aged.sessions - 2))
    one_date = ["--from", day, "--to", day]
    return {
        "book": ["book", PRODUCT, option_of(aged.sessions - 1)],
        "explain, an old trade": ["explain", PRODUCT, str(aged.last_trade // aged.sessions)],
        "explain, a new trade": ["explain", PRODUCT, str(aged.last_trade)],
        "list": ["list", str(chain), "--product", PRODUCT],
        "price": ["price", str(chain), "--product", PRODUCT],
        "status": ["status"],
        "positions": ["positions", PRODUCT],
        "clearing, one date": ["clearing", PRODUCT, day],
        "export, one date": ["export", *one_date],
        "audit, one date": ["audit", *one_date],
        "replay, one date": ["replay", *one_date],
        "tail, one date": ["tail", "events", *one_date],
        "simulate, its start": ["simulate", "--duration", "0.01"],
    }


def _routes(aged: Aged) -> dict[str, dict[str, str | int]]:
    return {
        **{name: {} for name in ("products", "market", "orders", "trades", "positions")},
        **{name: {} for name in ("me", "desk/queue", "desk/makers", "desk/health")},
        "book": {"instrument": option_of(aged.sessions - 1)},
        "reviews": {"trade": 1},
        "desk/preview": {"trade": aged.last_trade},
    }


async def _ask_front_ends(aged: Aged, results: Results) -> None:
    async with _started(aged, "fix", "ready", results):
        pass
    async with _started(aged, "gateway", "ready", results) as gateway:
        url = (await aged.rig.logged(gateway, "ready"))["url"]
        headers = {"authorization": f"Bearer {aged.token}"}
        with httpx.Client(base_url=f"{url}/v1", headers=headers, trust_env=False) as http:
            for name, parameters in _routes(aged).items():
                request = http.build_request("GET", name, params={"product": PRODUCT, **parameters})
                results[f"GET /v1/{name}"][aged.sessions].append(_of_each(gateway, http, request))


def _of_each(service: Process, http: httpx.Client, request: httpx.Request) -> Footprint:
    """The first is left out, since it may connect to Postgres."""
    http.send(request).raise_for_status()
    started = time.perf_counter()
    before = footprint.of_running(service.pid, started)
    for _ in range(_REQUESTS):
        http.send(request).raise_for_status()
    cpu_s, wall_s, peak_mb = footprint.of_running(service.pid, started)
    return Footprint((cpu_s - before.cpu_s) / _REQUESTS, wall_s / _REQUESTS, peak_mb)


@asynccontextmanager
async def _started(aged: Aged, name: str, sign: str, results: Results) -> AsyncIterator[Process]:
    started = time.perf_counter()
    with aged.rig.running(name, _FREE_PORTS) as service:
        await aged.rig.logged(service, sign)
        results[f"starting the {name}"][aged.sessions].append(
            footprint.of_running(service.pid, started)
        )
        yield service


def _show(results: Results) -> None:
    print(f"  {'':<26}{'CPU, ms':>25}{'wall, ms':>25}{'peak, MB':>25}")
    for name, by_size in results.items():
        few, many = (zip(*by_size[sessions], strict=True) for sessions in _SESSIONS)
        cells, worst = [], 0.0
        for scale, before, after in zip((1000, 1000, 1), few, many, strict=True):
            ratio = median(late / early for early, late in zip(before, after, strict=True))
            cells.append(f"{scale * median(before):11.1f}{scale * median(after):8.1f}{ratio:5.2f}x")
            worst = max(worst, ratio)
        print(f"  {name:<26}{''.join(cells)}  {'met' if worst <= _TARGET else 'MISSED'}")
