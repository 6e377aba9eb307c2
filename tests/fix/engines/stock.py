"""The two stock engines: how to start each, its own FIX44.xml, and how it is told to use TLS."""

import atexit
import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from callmarket.local.jar_cache import cached_jars
from callmarket.local.jar_list import pinned_jars

HERE = Path(__file__).parent
_QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")


class Quickfix:
    name = "QuickFIX"

    def command(self, tokens):
        if importlib.util.find_spec("quickfix") is None:
            pytest.fail("these tests need quickfix-py: run `make test-fix`", pytrace=False)
        return [sys.executable, HERE / "quickfix_driver.py"]

    def dictionary(self):
        return Path(sysconfig.get_path("data"), "share", "quickfix", "FIX44.xml").read_bytes()

    def trusting(self, authority):
        return f"CertificationAuthoritiesFile={authority}\nCertificateVerifyLevel=1\n"


class Quickfixj:
    name = "QuickFIX-J"

    def command(self, tokens):
        # A settings file's ${NAME} is a system property.
        properties = [f"-D{name}={token}" for name, token in tokens.items()]
        path = _class_path(_compiled_driver().name)
        return ["java", *_QUICK_START, *properties, "-cp", path, "QuickfixjDriver"]

    def dictionary(self):
        [messages] = [jar for jar in _jars() if "fix44" in jar.name]
        with zipfile.ZipFile(messages) as jar:
            return jar.read("FIX44.xml")

    def trusting(self, authority):
        store = authority.with_suffix(".jks")
        subprocess.run(
            [
                *("keytool", "-importcert", "-noprompt", "-file", authority),
                *("-keystore", store, "-storetype", "JKS", "-storepass", "public"),
            ],
            check=True,
            capture_output=True,
        )
        # Under TLS 1.3, this release's MINA may miss the first message after the handshake.
        return (
            "SocketUseSSL=Y\nEnabledProtocols=TLSv1.2\n"
            f"SocketTrustStore={store}\nSocketTrustStorePassword=public\n"
        )


def _jars():
    return cached_jars(pinned_jars(HERE / "quickfixj-jars.sha256"), "QuickFIX/J")


def _class_path(*more):
    return os.pathsep.join(map(str, (*_jars(), *more)))


@cache
def _compiled_driver():
    if shutil.which("javac") is None:
        pytest.fail("these tests need a JDK, 17 or later, on PATH", pytrace=False)
    folder = TemporaryDirectory(prefix="quickfixj-")
    atexit.register(folder.cleanup)
    flags = [*(f"-J{each}" for each in _QUICK_START), "-cp", _class_path(), "-d", folder.name]
    subprocess.run(["javac", *flags, HERE / "QuickfixjDriver.java"], check=True)
    return folder


ENGINES = [Quickfix(), Quickfixj()]
