import signal
import threading
import time

import pytest

from callmarket.local import LocalStackError, Process


def shell(script, tmp_path) -> Process:
    return Process("child", ["sh", "-c", script], tmp_path / "child.log")


def test_a_child_that_ignores_sigterm_is_killed_after_the_grace(tmp_path):
    child = shell("trap '' TERM; echo deaf; sleep 60", tmp_path)
    child.start()
    while not child.log.lines():
        time.sleep(0.01)
    child.stop(grace_s=0.1)
    assert (child.exit_code, child.died) == (-signal.SIGKILL, False)


def test_a_frozen_child_is_woken_to_stop(tmp_path):
    child = shell("exec sleep 60", tmp_path)
    child.start()
    child.freeze()
    child.stop()
    assert child.exit_code == -signal.SIGTERM


def test_a_child_outlives_the_thread_that_started_it(tmp_path):
    child = shell("exec sleep 60", tmp_path)
    starter = threading.Thread(target=child.start)
    starter.start()
    starter.join()
    assert child.wait(0.2) is None
    child.kill()


def test_a_failure_quotes_the_latest_run_only(tmp_path):
    (tmp_path / "child.log").write_text("FATAL: last week\n")
    child = shell("echo starting; echo 'FATAL: disk full'; echo bye; exit 3", tmp_path)
    child.start()
    child.wait()
    assert child.died
    assert str(child.failure()) == (
        f"child exited with status 3: FATAL: disk full (see {tmp_path}/child.log)"
    )


def test_a_missing_program_is_named(tmp_path):
    with pytest.raises(LocalStackError, match=r"cannot start child: .*absent"):
        Process("child", [tmp_path / "absent"], tmp_path / "child.log").start()
