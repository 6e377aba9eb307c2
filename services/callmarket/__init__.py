"""An event-sourced options exchange on Kafka."""

from callmarket.former import finder

finder.install()
