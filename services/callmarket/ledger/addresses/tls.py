"""The TLS parameters to hand to asyncpg."""

import os
import ssl

from callmarket.errors import CallmarketError
from callmarket.ledger.addresses.parameters import ADDRESS, Parameters

_FILES = ("sslrootcert", "sslcert", "sslkey", "sslcrl")
_OTHERS = ("sslpassword", "sslnegotiation", "ssl_min_protocol_version", "ssl_max_protocol_version")
_DEMANDING = ("require", "verify-ca", "verify-full")


def tls_of(parameters: Parameters) -> dict[str, str]:
    tls = {name: parameters[name] for name in (*_FILES, *_OTHERS) if parameters[name]}
    tls["sslmode"] = parameters["sslmode"] or "prefer"
    if parameters["sslrootcert"] == "system":
        tls |= _trusting_the_system(parameters)
    if tls["sslmode"] == "verify-full" and parameters["hostaddr"]:
        raise parameters.refusal(
            "hostaddr", "cannot be honoured together with sslmode=verify-full: give only `host`"
        )
    if tls["sslmode"] != "disable":
        _require_files(parameters, tls)
    return tls


def _trusting_the_system(parameters: Parameters) -> dict[str, str]:
    # Anyone can get a certificate from a public authority, so the name has to be checked.
    if parameters["sslmode"] not in ("", "verify-full"):
        raise parameters.refusal("sslmode", "must be verify-full, since sslrootcert=system")
    if not (bundle := ssl.get_default_verify_paths().cafile):
        raise parameters.refusal(
            "sslrootcert", "is `system`, which has no file of authorities: set SSL_CERT_FILE"
        )
    return {"sslmode": "verify-full", "sslrootcert": bundle}


def _require_files(parameters: Parameters, tls: dict[str, str]) -> None:
    """asyncpg's own error names neither the setting nor the file."""
    for name in tls.keys() & _FILES:
        origin = parameters.origin(name)
        is_used = tls["sslmode"] in _DEMANDING or name in ("sslcert", "sslkey")
        if (is_used or origin == ADDRESS) and not os.access(tls[name], os.R_OK):
            raise CallmarketError(f"cannot read {tls[name]}, the {name} of {origin}")
