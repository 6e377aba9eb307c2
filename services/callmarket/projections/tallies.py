"""What a product's order flow adds up to. It is apart from `activity.py`, which is compiled.

Snapshots store these as they are. Add fields only with defaults.
"""

from msgspec import Struct


class MakerReport(Struct):
    """`lots_allocated` came by the `lmm` step, and is a part of `lots_traded`."""

    participant: str
    share: str
    rfqs: int = 0
    rfqs_answered: int = 0
    last_indication_at: int | None = None
    lots_allocated: int = 0
    lots_traded: int = 0


class MakersState(Struct):
    rfq_valid_ms: int
    reports: dict[str, MakerReport] = {}
    # By maker and instrument, the times of the RFQs that await an answer.
    waiting: dict[str, dict[str, list[int]]] = {}


class ActivityState(Struct):
    makers: MakersState
    first_trade: int = 1
    last_trade: int = 0
    parties: list[str] = []
