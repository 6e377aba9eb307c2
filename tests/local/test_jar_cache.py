"""A shell script stands in for mvn here. Every stack on a new machine uses a real download."""

import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from callmarket.local import LocalStackError
from callmarket.local.jar_cache import cached_jars
from callmarket.local.jar_list import Jar

JAR = Jar("org.example", "broker", "1", hashlib.sha256(b"whole").hexdigest())
DELIVER = "mkdir repository; printf {} > repository/broker-1.jar"


@pytest.fixture
def install_mvn(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)

    def install(script: str) -> None:
        (tmp_path / "mvn").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "mvn").chmod(0o755)

    return install


def test_two_fetchers_at_once_download_once(install_mvn, capsys):
    install_mvn(f"sleep 0.2; {DELIVER.format('whole')}")
    with ThreadPoolExecutor() as pool:
        fetched = list(pool.map(cached_jars, [[JAR], [JAR]]))
    assert [path.read_bytes() for [path] in fetched] == [b"whole", b"whole"]
    assert capsys.readouterr().err.count("Downloading Kafka") == 1


def test_a_damaged_jar_is_fetched_again(install_mvn):
    install_mvn(DELIVER.format("whole"))
    [path] = cached_jars([JAR])
    path.write_bytes(b"wh")
    assert cached_jars([JAR]) == [path]
    assert path.read_bytes() == b"whole"


def test_a_wrong_checksum_is_refused(install_mvn, tmp_path):
    install_mvn(DELIVER.format("other"))
    with pytest.raises(LocalStackError, match=r"org\.example:broker:1 does not have the SHA-256"):
        cached_jars([JAR])
    assert list(tmp_path.glob("callmarket/jars/*.jar")) == []


def test_a_broken_download_gives_its_cause_and_does_not_spoil_the_next(install_mvn):
    install_mvn(f"{DELIVER.format('wh')}; echo '\x1b[0m[ERROR] Connection reset'; exit 1")
    with pytest.raises(LocalStackError, match=r"download the jars: .*: \[ERROR\] Connection reset"):
        cached_jars([JAR])
    install_mvn(DELIVER.format("whole"))
    assert [path.read_bytes() for path in cached_jars([JAR])] == [b"whole"]


def test_an_account_with_no_home_gives_mvn_another_cache(install_mvn, tmp_path, monkeypatch):
    monkeypatch.setattr("pwd.getpwuid", lambda _: SimpleNamespace(pw_dir=tmp_path / "missing"))
    install_mvn(f'case "$*" in *-Dmaven.repo.local={tmp_path}/*) {DELIVER.format("whole")};; esac')
    assert [path.read_bytes() for path in cached_jars([JAR])] == [b"whole"]


def test_without_mvn_a_failed_download_names_the_jar_and_the_cause(tmp_path, monkeypatch):
    def offline(*_, **__):
        raise ConnectionError("network is down")

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("requests.request", offline)
    with pytest.raises(LocalStackError, match=r"org\.example:broker:1: network is down"):
        cached_jars([JAR])
