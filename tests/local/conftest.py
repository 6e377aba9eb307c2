from collections.abc import Iterator

import pytest

from callmarket.local import LocalStack

SASL_USERS = (
    'org.apache.kafka.common.security.plain.PlainLoginModule required user_ann="se\\\\same";'
)


@pytest.fixture(scope="package")
def own_stack(tmp_path_factory: pytest.TempPathFactory) -> Iterator[LocalStack]:
    """A stack that these tests may break, in a long, odd path that only its owner can enter."""
    private = tmp_path_factory.mktemp("private")
    private.chmod(0o700)
    with LocalStack(
        private / "a b, é" / ("long" * 50),
        broker_listeners={"SECURE": "SASL_PLAINTEXT"},
        broker_properties={
            "listener.name.secure.sasl.enabled.mechanisms": "PLAIN",
            "listener.name.secure.plain.sasl.jaas.config": SASL_USERS,
        },
        postgres_settings={"max_connections": "23"},
    ) as stack:
        yield stack
    assert private.stat().st_mode & 0o777 == 0o700
