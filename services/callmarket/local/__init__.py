"""Real Kafka and Postgres, and the services, as child processes on loopback."""

from callmarket.local.errors import LocalStackError
from callmarket.local.kafka import Broker
from callmarket.local.postgres import Database
from callmarket.local.process import Process
from callmarket.local.stack import LocalStack

__all__ = ["Broker", "Database", "LocalStack", "LocalStackError", "Process"]
