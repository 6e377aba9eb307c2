"""The event loop and the log of a command that speaks to servers."""

import logging
import os
from collections.abc import Coroutine
from typing import Any, TypeVar

import structlog
import uvloop

from callmarket.cli.display.standard_streams import log_stream
from callmarket.errors import CallmarketError

T = TypeVar("T")

_LEVELS = ("debug", "info", "warning", "error")


def run_async(job: Coroutine[Any, Any, T]) -> T:
    _configure_logging()
    return uvloop.run(job)


def _configure_logging() -> None:
    """To standard error: for people on a terminal, and otherwise as JSON Lines."""
    level = os.environ.get("CALLMARKET_LOG_LEVEL", "info").lower()
    if level not in _LEVELS:
        raise CallmarketError(f"CALLMARKET_LOG_LEVEL must be one of {', '.join(_LEVELS)}")
    structlog.configure(
        processors=[
            structlog.contextvars.merge_contextvars,
            structlog.processors.add_log_level,
            structlog.processors.TimeStamper(fmt="iso"),
            structlog.dev.ConsoleRenderer(repr_native_str=True)
            if log_stream().isatty()
            else structlog.processors.JSONRenderer(),
        ],
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=structlog.PrintLoggerFactory(log_stream()),
    )
    # aiokafka logs each retry, and asyncio each future that it abandons; we report the outcome.
    # Never below INFO, where aiokafka would log its SASL requests.
    logging.basicConfig(level=logging.INFO, stream=log_stream())
    for library in ("aiokafka", "asyncio"):
        logging.getLogger(library).setLevel(logging.INFO if level == "debug" else logging.CRITICAL)
