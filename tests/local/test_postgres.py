import asyncio
from urllib.parse import urlsplit

import asyncpg
import psutil
import pytest

from callmarket.local import LocalStackError
from callmarket.local.process_tree import live_name
from tests.local.clients import query


async def test_extra_settings_apply(own_stack):
    assert await query(own_stack.postgres, "show max_connections") == "23"


async def test_a_wrong_password_is_refused(own_stack):
    with pytest.raises(asyncpg.InvalidPasswordError):
        await asyncpg.connect(own_stack.postgres, password="wrong")


def test_the_password_is_only_in_private_files(own_stack):
    password = urlsplit(own_stack.postgres).password
    own_stack.write_env()
    folder = own_stack.data_dir
    files = [path for path in (*folder.glob("*"), *folder.glob("*/*")) if path.is_file()]
    modes = {
        path.name: path.stat().st_mode & 0o777 for path in files if password in path.read_text()
    }
    assert modes == {"env": 0o600, "password": 0o600}
    assert password not in " ".join(psutil.Process(own_stack.database.pid).cmdline())


async def test_freezing_stops_open_connections_too(own_stack):
    connection = await asyncpg.connect(own_stack.postgres)
    own_stack.database.freeze()
    answer = asyncio.ensure_future(connection.fetchval("select 1"))
    await asyncio.sleep(0.2)
    answered_while_frozen = answer.done()
    own_stack.database.thaw()
    assert (answered_while_frozen, await answer) == (False, 1)
    await connection.close()


async def test_killing_ends_frozen_backends_and_keeps_committed_rows(own_stack):
    database = own_stack.database
    connection = await asyncpg.connect(own_stack.postgres)
    await connection.execute("create table killed as select 42 as answer")
    backend = connection.get_server_pid()
    database.freeze()
    database.kill()
    connection.terminate()
    assert live_name(backend) is None

    database.start()
    database.wait_until_ready()
    assert await query(own_stack.postgres, "select answer from killed") == 42


def test_a_server_that_does_not_answer_is_named(own_stack):
    own_stack.database.freeze()
    with pytest.raises(LocalStackError, match=r"postgres was not ready after 0 s .*postgres\.log"):
        own_stack.database.wait_until_ready(timeout_s=0)
    own_stack.database.thaw()
