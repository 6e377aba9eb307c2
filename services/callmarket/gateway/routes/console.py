"""The console's files, which need no token.

Their paths hold a digest of them all, so a browser keeps them for good and never mixes releases.
"""

import hashlib
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable

from litestar import Response, get
from litestar.params import FromPath

from callmarket.gateway.refusal import Refusal

_KINDS = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_KEEP = {"cache-control": "public, max-age=31536000, immutable"}


def _files_in(folder: Traversable, path: str = "") -> Iterator[tuple[str, bytes]]:
    for each in folder.iterdir():
        if each.is_dir():
            yield from _files_in(each, f"{path}/{each.name}")
        else:
            yield f"{path}/{each.name}", each.read_bytes()


# A request picks from this table, and so never names a path.
_FILES = dict(sorted(_files_in(files("callmarket.gateway") / "console")))
_DIGEST = hashlib.sha256(repr(_FILES).encode()).hexdigest()[:12]
_PAGE = _FILES["/index.html"].replace(b'="./', f'="console/{_DIGEST}/'.encode())


@get("/")
async def front_page() -> Response[bytes]:
    return Response(_PAGE, media_type="text/html")


@get(f"/console/{_DIGEST}/{{name:path}}")
async def console_file(name: FromPath[str]) -> Response[bytes]:
    kind = _KINDS.get(name.rpartition(".")[2])
    if kind is None or name not in _FILES:
        raise Refusal(404, "not_found", "the console has no such file")
    return Response(_FILES[name], media_type=kind, headers=_KEEP)


ROUTES = [front_page, console_file]
