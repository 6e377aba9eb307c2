"""The API's description and the gateway's health, which need no token."""

from litestar import HttpMethod, Response, get, route
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from callmarket.gateway.routes.context import Call, backend_of

# Load balancers and `wget --spider` ask with HEAD.
_PROBES = [HttpMethod.GET, HttpMethod.HEAD]


@get("/openapi.json")
async def description(request: Call) -> Response[bytes]:
    return Response(request.app.state.openapi, media_type="application/json")


@route("/healthz", http_method=_PROBES)
async def health() -> str:
    return "ok\n"


@route("/readyz", http_method=_PROBES)
async def readiness(request: Call) -> Response[str]:
    reason = backend_of(request).why_out_of_service()
    status = 503 if reason else 200
    return Response(f"{reason or 'ok'}\n", status_code=status, media_type="text/plain")


@get("/metrics")
async def metrics(request: Call) -> Response[bytes]:
    page = generate_latest(backend_of(request).metrics.registry)
    return Response(page, headers={"content-type": CONTENT_TYPE_PLAIN_0_0_4})


ROUTES = [description, health, readiness, metrics]
