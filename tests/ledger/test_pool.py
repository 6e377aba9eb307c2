from contextlib import aclosing

import pytest

from callmarket.errors import Unreachable
from callmarket.ledger import pool


async def test_a_request_does_not_queue_for_ever_and_loses_no_turn(callmarket_servers, monkeypatch):
    monkeypatch.setattr(pool, "PATIENCE_S", 0.05)
    async with aclosing(pool.Pool(callmarket_servers, size=1)) as connections:
        async with connections.connection() as first:
            with pytest.raises(Unreachable, match="earlier requests"):
                async with connections.connection():
                    pass

        async with connections.connection() as second:
            assert second is first
