"""The matcher's process with a million resting orders: memory, snapshot and restart."""

from itertools import chain

from benchmarks import report
from benchmarks.footprint import peak_bytes
from benchmarks.rig import open_rig
from benchmarks.workloads import opening, resting_orders
from callmarket.local import LocalStack
from callmarket.messages.wire import encode

_ORDERS = 1_000_000
_OPTIONS = 2000


async def run(stack: LocalStack) -> None:
    report.heading(f"{_ORDERS:,} resting orders in {_OPTIONS:,} options")
    async with open_rig(stack) as rig:
        await rig.send(map(encode, chain(opening(_OPTIONS), resting_orders(_ORDERS, _OPTIONS))))
        with rig.running("matcher") as matcher:
            await rig.drained_at("matcher")
            matcher.ask_to_stop()
            peaks = [0]
            while matcher.wait(0.02) is None:
                peaks.append(peak_bytes(matcher.pid))
        snapshot = await rig.logged(matcher, "snapshot written")
        with rig.running("matcher") as matcher:
            recovered = await rig.logged(matcher, "recovered")
            peaks.append(peak_bytes(matcher.pid))
    verdict = "met" if max(peaks) < 10**9 else "MISSED"
    report.figure(
        "peak memory, snapshots included",
        f"{max(peaks) / 1e6:.0f} MB  target under 1 GB: {verdict}",
    )
    report.figure(
        "snapshot", f"{snapshot['bytes'] / 1e6:.1f} MB, pausing {snapshot['pause_s']:.2f} s"
    )
    report.figure("restart", f"{recovered['seconds']:.2f} s, replaying {recovered['replayed']}")
