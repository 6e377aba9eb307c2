"""Finding a broker that answers, and telling why none does."""

import asyncio
import ssl
from contextlib import closing, suppress

from aiokafka import errors
from aiokafka.conn import collect_hosts, create_conn
from aiokafka.protocol.metadata import MetadataRequest

from callmarket.streams.connecting.security import security_options
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import cancel_all

_DIAGNOSIS_S = 3.0
_AWAY = "is it running?"


async def first_to_answer(settings: Settings) -> str:
    """aiokafka tries them in turn, so a broker that is silent would use up all our patience."""
    addresses = _addresses(settings)
    if len(addresses) == 1:
        return addresses[0]
    attempts = [asyncio.create_task(_answering(settings, each)) for each in addresses]
    try:
        for attempt in asyncio.as_completed(attempts):
            with suppress(errors.KafkaError, OSError):
                return await attempt
        raise errors.KafkaConnectionError
    finally:
        await cancel_all(attempts)


async def why_refused(settings: Settings) -> str:
    """aiokafka's clients only log the cause of a failed start, so ask each broker again."""
    causes = await asyncio.gather(*(_cause(settings, each) for each in _addresses(settings)))
    return next((cause for cause in causes if cause != _AWAY), _AWAY)


def _addresses(settings: Settings) -> list[str]:
    return [each.strip() for each in settings.required("kafka").split(",")]


async def _answering(settings: Settings, address: str) -> str:
    [(host, port, _)] = collect_hosts([address])
    with closing(await create_conn(host, port, **security_options(settings))) as broker:
        await broker.send(MetadataRequest([]))
    return address


async def _cause(settings: Settings, address: str) -> str:
    try:
        await asyncio.wait_for(_answering(settings, address), _DIAGNOSIS_S)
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
