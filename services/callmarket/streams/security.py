"""TLS and SASL for Kafka, and telling why a broker will not have us."""

import asyncio
import ssl
from contextlib import closing
from typing import Any

from aiokafka import errors
from aiokafka.conn import collect_hosts, create_conn
from aiokafka.protocol.metadata import MetadataRequest

from callmarket.errors import CallmarketError
from callmarket.streams.settings import Settings

_DIAGNOSIS_S = 3.0
_AWAY = "is it running?"


def security_options(settings: Settings) -> dict[str, Any]:
    """Arguments for any of aiokafka's clients."""
    options: dict[str, Any] = {"security_protocol": settings.kafka_security}
    if settings.kafka_security.startswith("SASL"):
        if not (settings.kafka_username and settings.kafka_password):
            raise CallmarketError(
                "SASL needs CALLMARKET_KAFKA_USERNAME and CALLMARKET_KAFKA_PASSWORD"
            )
        options["sasl_mechanism"] = settings.kafka_sasl_mechanism
        options["sasl_plain_username"] = settings.kafka_username
        options["sasl_plain_password"] = settings.kafka_password
    if settings.kafka_security.endswith("SSL"):
        options["ssl_context"] = _tls(settings)
    return options


async def why_refused(settings: Settings) -> str:
    """aiokafka's clients only log the cause of a failed start, so ask each broker again."""
    hosts = collect_hosts(settings.kafka.replace(" ", ""), randomize=False)
    causes = await asyncio.gather(*(_ask(settings, host, port) for host, port, _ in hosts))
    return next((cause for cause in causes if cause != _AWAY), _AWAY)


async def _ask(settings: Settings, host: str, port: int) -> str:
    try:
        async with asyncio.timeout(_DIAGNOSIS_S):
            with closing(await create_conn(host, port, **security_options(settings))) as broker:
                await broker.send(MetadataRequest([]))
    except ssl.SSLCertVerificationError as error:
        return (
            f"its certificate is not trusted ({error.verify_message.rstrip('.')}):"
            " check the address and CALLMARKET_KAFKA_CA_FILE"
        )
    except errors.SaslAuthenticationFailed:
        return f"it refuses the user {settings.kafka_username!r} with this password"
    except errors.UnsupportedSaslMechanismError:
        return f"it does not offer CALLMARKET_KAFKA_SASL_MECHANISM={settings.kafka_sasl_mechanism}"
    except (errors.KafkaError, ssl.SSLError, ConnectionResetError):
        doubt = f"it hung up: is CALLMARKET_KAFKA_SECURITY={settings.kafka_security} right"
        if settings.kafka_security.endswith("SSL"):
            doubt += ", or does it need a certificate in CALLMARKET_KAFKA_CERT_FILE"
        return f"{doubt}?"
    except OSError:
        pass
    return _AWAY


def _tls(settings: Settings) -> ssl.SSLContext:
    files = [settings.kafka_ca_file]
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca_file or None)
        if settings.kafka_cert_file:
            files = [settings.kafka_cert_file, settings.kafka_key_file]
            # With no password given, OpenSSL would wait for one to be typed.
            context.load_cert_chain(files[0], files[1] or None, password="")
    except OSError as error:
        cause = "it must be PEM, and a key unencrypted"
        raise CallmarketError(
            f"cannot load {' with '.join(filter(None, files))}:"
            f" {cause if isinstance(error, ssl.SSLError) else error.strerror}"
        ) from None
    return context
