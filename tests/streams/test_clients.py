import asyncio
import gc
import socket
from contextlib import ExitStack
from dataclasses import replace

import pytest
from aiokafka.cluster import ClusterMetadata

from callmarket.errors import Unreachable
from callmarket.streams.connecting.clients import open_admin, open_producer


async def test_brokers_that_are_silent_do_not_keep_a_client_from_the_others(callmarket_servers):
    with ExitStack() as opened:
        silent = [opened.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(9)]
        addresses = [f"127.0.0.1:{each.getsockname()[1]}" for each in silent]
        settings = replace(
            callmarket_servers, kafka=",".join([*addresses, callmarket_servers.kafka])
        )
        tasks = asyncio.all_tasks()

        async with open_admin(settings) as admin:
            assert (await admin.describe_cluster())["brokers"]

        await asyncio.sleep(0.1)
        assert asyncio.all_tasks() == tasks


async def test_the_brokers_that_answer_later_are_left_with_no_open_connection(
    callmarket_servers, caplog
):
    settings = replace(callmarket_servers, kafka=",".join([callmarket_servers.kafka] * 9))
    gc.collect()
    caplog.clear()
    for _ in range(5):
        async with open_admin(settings):
            pass
    gc.collect()

    assert "Unclosed AIOKafkaConnection" not in caplog.text


async def test_a_cluster_that_lists_no_broker_is_an_outage_and_not_a_crash(
    callmarket_servers, monkeypatch
):
    """So a lone broker answers for a moment, when it wakes from a freeze."""
    monkeypatch.setattr(ClusterMetadata, "brokers", lambda _: set())

    with pytest.raises(Unreachable, match="aiokafka raised AssertionError"):
        async with open_producer(callmarket_servers, transactional_id="no-broker"):
            pass


async def test_the_callers_own_error_is_not_taken_for_an_outage(callmarket_servers):
    with pytest.raises(AssertionError, match="mine"):
        async with open_admin(callmarket_servers):
            raise AssertionError("mine")
