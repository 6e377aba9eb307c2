"""The yardstick for latency: read, copy and commit, with aiokafka as it comes."""

import asyncio
import sys

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer


async def copy(servers: str, prefix: str) -> None:
    async with (
        AIOKafkaConsumer(
            f"{prefix}.commands",
            bootstrap_servers=servers,
            group_id=prefix,
            enable_auto_commit=False,
            auto_offset_reset="earliest",
            isolation_level="read_committed",
        ) as consumer,
        AIOKafkaProducer(bootstrap_servers=servers, transactional_id=prefix) as producer,
    ):
        while True:
            for partition, records in (await consumer.getmany(timeout_ms=1000)).items():
                async with producer.transaction():
                    sent = [await producer.send(f"{prefix}.events", each.value) for each in records]
                    await asyncio.gather(*sent)
                    offsets = {partition: records[-1].offset + 1}
                    await producer.send_offsets_to_transaction(offsets, prefix)


if __name__ == "__main__":
    asyncio.run(copy(*sys.argv[1:]))
