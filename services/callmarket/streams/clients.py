"""aiokafka's clients with safe defaults, and a start and a stop that cannot hang."""

import asyncio
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager, suppress
from typing import Any, TypeVar

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, errors
from aiokafka.admin import AIOKafkaAdminClient

from callmarket.errors import CallmarketError, Unreachable
from callmarket.streams.settings import Settings

C = TypeVar("C")

# Our own limit on any one exchange with Kafka. It is shorter than aiokafka's, which would resend
# a timed-out commit: that could end the following transaction.
PATIENCE_S = 10.0
_REQUEST_TIMEOUT_MS = 30_000
_CLOSE_S = 2.0
# Under the broker's default limit of 1 MiB a batch, which `send_batch` does not check.
BATCH_BYTES = 900_000


def open_consumer(settings: Settings, **options: Any) -> AbstractAsyncContextManager[Any]:
    defaults = {
        "isolation_level": "read_committed",
        "enable_auto_commit": False,
        # Any other policy silently skips records that retention has dropped.
        "auto_offset_reset": "none",
    }
    return _opened(settings, AIOKafkaConsumer, defaults | options, _close_consumer)


def open_producer(settings: Settings, **options: Any) -> AbstractAsyncContextManager[Any]:
    defaults = {"enable_idempotence": True, "acks": "all", "max_batch_size": BATCH_BYTES}
    return _opened(settings, AIOKafkaProducer, defaults | options, _close_producer)


def open_admin(settings: Settings) -> AbstractAsyncContextManager[Any]:
    return _opened(settings, AIOKafkaAdminClient, {}, AIOKafkaAdminClient.close)


@asynccontextmanager
async def named_failures(settings: Settings) -> AsyncIterator[None]:
    """Turn aiokafka's errors into one line that names the address, or the permission lacking."""
    try:
        yield
    except (
        errors.TopicAuthorizationFailedError,
        errors.GroupAuthorizationFailedError,
        errors.TransactionalIdAuthorizationFailed,
        errors.ClusterAuthorizationFailedError,
    ) as error:
        raise CallmarketError(f"Kafka at {settings.kafka} denies permission: {error}") from error
    except errors.OffsetOutOfRangeError as error:
        raise CallmarketError(
            f"Kafka at {settings.kafka} no longer has a record that is needed: {error}"
        ) from error
    except TimeoutError as error:
        raise Unreachable(f"Kafka at {settings.kafka} did not answer in time") from error
    except errors.KafkaError as error:
        raise Unreachable(f"Kafka at {settings.kafka} failed: {error}") from error


@asynccontextmanager
async def _opened(
    settings: Settings,
    kind: Callable[..., C],
    options: dict[str, Any],
    close: Callable[[C], Awaitable[None]],
) -> AsyncIterator[C]:
    client = kind(**_connection(settings), **options)
    try:
        async with named_failures(settings):
            await _start(client, settings)
            yield client
    finally:
        with suppress(errors.KafkaError, TimeoutError):
            await close(client)


async def _start(client: Any, settings: Settings) -> None:
    try:
        async with asyncio.timeout(PATIENCE_S):
            await client.start()
    except errors.KafkaConnectionError as error:
        advice = "is it running?"
        if settings.kafka_security != "PLAINTEXT":
            advice = f"is it running with {settings.kafka_security}, and are the credentials right?"
        raise Unreachable(f"cannot connect to Kafka at {settings.kafka}: {advice}") from error
    except ValueError as error:
        raise CallmarketError(f"Kafka's address must be host:port, not {settings.kafka}") from error


def _connection(settings: Settings) -> dict[str, Any]:
    options: dict[str, Any] = {
        "bootstrap_servers": [each.strip() for each in settings.required("kafka").split(",")],
        "security_protocol": settings.kafka_security,
        "request_timeout_ms": _REQUEST_TIMEOUT_MS,
    }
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


def _tls(settings: Settings) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=settings.kafka_ca_file or None)
        if settings.kafka_cert_file:
            context.load_cert_chain(settings.kafka_cert_file, settings.kafka_key_file or None)
    except OSError as error:
        files = (settings.kafka_ca_file, settings.kafka_cert_file, settings.kafka_key_file)
        raise CallmarketError(f"cannot load {' or '.join(filter(None, files))}: {error}") from None
    return context


async def _close_consumer(consumer: AIOKafkaConsumer) -> None:
    try:
        await _give_up_after(consumer.stop(), _CLOSE_S)
    finally:
        await _give_up_after(consumer._client.close(), _CLOSE_S)


async def _close_producer(producer: AIOKafkaProducer) -> None:
    """Callers await what they send, so whatever is still unsent here has been given up."""
    try:
        await _give_up_after(producer.stop(), _CLOSE_S)
    finally:
        # Its sender retries for ever, and answers the first cancellation by waiting.
        sender = producer._sender.sender_task
        while sender is not None and sender.cancel():
            await asyncio.sleep(0)
        await _give_up_after(producer.client.close(), _CLOSE_S)


async def _give_up_after(closing: Awaitable[None], timeout_s: float) -> None:
    """Unlike `asyncio.timeout`, this does not wait for a cancellation that may be ignored."""
    task = asyncio.ensure_future(closing)
    task.add_done_callback(lambda done: done.cancelled() or done.exception())
    try:
        await asyncio.wait([task], timeout=timeout_s)
    finally:
        task.cancel()
