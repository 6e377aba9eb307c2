"""The FIX service's certificate. OpenSSL's own errors name neither the file nor the fault."""

import ssl
from pathlib import Path
from typing import NoReturn

from callmarket.errors import CallmarketError


def server_context(cert: Path, key: Path | None) -> ssl.SSLContext:
    if b"CERTIFICATE-----" not in _read("--cert", cert):
        raise CallmarketError(f"--cert {cert} holds no certificate in PEM form")
    flag, key_file = ("--key", key) if key else ("--cert", cert)
    if b"PRIVATE KEY-----" not in _read(flag, key_file):
        advice = "" if key else ": give --key"
        raise CallmarketError(f"{flag} {key_file} holds no private key in PEM form{advice}")

    def refuse_to_prompt() -> NoReturn:
        raise CallmarketError(f"the key in {key_file} is encrypted: give one with no passphrase")

    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    try:
        context.load_cert_chain(cert, key, refuse_to_prompt)
    except ssl.SSLError as error:
        # The second is for a key of another algorithm.
        if error.reason in ("KEY_VALUES_MISMATCH", "NO_CERTIFICATE_ASSIGNED"):
            raise CallmarketError(
                f"the key in {key_file} is not that of the first certificate in {cert}"
            ) from None
        fault = (error.reason or "damaged").lower().replace("_", " ")
        raise CallmarketError(
            f"cannot use the certificate in {cert} with the key in {key_file}: {fault}"
        ) from None
    return context


def _read(flag: str, path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CallmarketError(f"cannot read {flag} {path}: {error.strerror}") from None
