"""A Kafka node that is both broker and KRaft controller."""

import os
import socket
import struct
from collections.abc import Sequence
from pathlib import Path

from callmarket.local.files import write_private
from callmarket.local.java_install import suitable_java
from callmarket.local.kafka_cluster import CLIENT_LISTENER, Cluster
from callmarket.local.process import Process
from callmarket.local.server import Server

JVM_OPTIONS = (
    "-Xms256m",
    "-Xmx768m",
    # On a small heap its pauses are short, and it takes no core from the clients.
    "-XX:+UseSerialGC",
    # The optimising compiler waits for code that is hot under load, not just at start-up.
    "-XX:Tier4InvocationThreshold=30000",
    "-XX:Tier4MinInvocationThreshold=4000",
    "-XX:Tier4CompileThreshold=60000",
    "-XX:Tier4BackEdgeThreshold=200000",
    "-XX:-UsePerfData",
    "-XX:+ExitOnOutOfMemoryError",
    "--enable-native-access=ALL-UNNAMED",
    "-Djava.net.preferIPv4Stack=true",
    f"-Dlog4j2.configurationFile={Path(__file__).with_name('log4j2.properties').as_uri()}",
)
MORE_OPTIONS = "CALLMARKET_JVM_OPTIONS"

# Metadata (key 3) version 1, with correlation id 0, an empty client id and no topics.
METADATA_REQUEST = struct.pack(">ihhihi", 14, 3, 1, 0, 0, 0)


class Broker(Server):
    def __init__(
        self, home: Path, logs: Path, node_id: int, cluster: Cluster, jars: Sequence[Path]
    ) -> None:
        self.node_id = node_id
        self.port = cluster.ports[node_id][CLIENT_LISTENER]
        self.storage = home / "data"
        self._cluster = cluster
        self._properties_path = home / "server.properties"
        java = suitable_java()
        self._java = [str(java.program), *JVM_OPTIONS, *os.environ.get(MORE_OPTIONS, "").split()]
        if java.major >= 23:
            self._java.append("--sun-misc-unsafe-memory-access=allow")
        home.mkdir(exist_ok=True)
        write_private(self._properties_path, cluster.properties_file(node_id))
        super().__init__(
            home.name,
            [*self._java, "kafka.Kafka", self._properties_path],
            logs / f"{home.name}.log",
            # In any other locale, Java may be unable to open a path that is not ASCII.
            env={"LC_ALL": "C.UTF-8", "CLASSPATH": os.pathsep.join(map(str, jars))},
            cwd=self.storage,
            host=cluster.hosts[node_id],
        )

    def address(self, listener: str = CLIENT_LISTENER) -> str:
        return self._cluster.address(self.node_id, listener)

    def formatter(self, folder: Path) -> Process:
        return Process(
            f"formatting {self.name}",
            [
                *self._java,
                "-XX:TieredStopAtLevel=1",
                *("kafka.tools.StorageTool", "format"),
                f"--cluster-id={self._cluster.id}",
                f"--config={self._properties_path}",
            ],
            self.log.path,
            env=self._env,
            cwd=folder,
        )

    def answers(self, connection: socket.socket) -> bool:
        """A broker lists itself once the controller lets it lead partitions."""
        connection.sendall(METADATA_REQUEST)
        with connection.makefile("rb") as stream:
            metadata = stream.read(int.from_bytes(stream.read(4)))
        return self.host.address.encode() + self.port.to_bytes(4) in metadata
