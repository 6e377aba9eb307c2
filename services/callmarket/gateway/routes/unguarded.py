"""What needs no token: the console's files, the API's description and the gateway's health."""

from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable

from litestar import Response, get
from litestar.params import FromPath
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, backend_of

_KINDS = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


def _files_in(folder: Traversable, path: str = "") -> Iterator[tuple[str, Traversable]]:
    for each in folder.iterdir():
        if each.is_dir():
            yield from _files_in(each, f"{path}/{each.name}")
        else:
            yield f"{path}/{each.name}", each


# A request picks from this table, and so never names a path.
_CONSOLE = dict(_files_in(files("callmarket.gateway") / "console"))


@get("/")
async def front_page() -> Response[bytes]:
    return _console_file("/index.html")


@get("/console/{name:path}")
async def console_file(name: FromPath[str]) -> Response[bytes]:
    return _console_file(name)


@get("/openapi.json")
async def description(request: Call) -> Response[bytes]:
    return Response(request.app.state.openapi, media_type="application/json")


@get("/healthz")
async def health() -> str:
    return "ok\n"


@get("/readyz")
async def readiness(request: Call) -> Response[str]:
    reason = backend_of(request).why_not_ready()
    status = 503 if reason else 200
    return Response(f"{reason or 'ok'}\n", status_code=status, media_type="text/plain")


@get("/metrics")
async def metrics(request: Call) -> Response[bytes]:
    page = generate_latest(backend_of(request).metrics.registry)
    return Response(page, headers={"content-type": CONTENT_TYPE_PLAIN_0_0_4})


def _console_file(name: str) -> Response[bytes]:
    kind = _KINDS.get(name.rpartition(".")[2])
    if kind is None or name not in _CONSOLE:
        raise Refusal(404, "not_found", "the console has no such file")
    return Response(_CONSOLE[name].read_bytes(), media_type=kind)


ROUTES = [front_page, console_file, description, health, readiness, metrics]
