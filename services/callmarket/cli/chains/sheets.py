"""What `list` and `price` share: how to read a spreadsheet, and what to do with its commands."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from cyclopts import Parameter

from callmarket.chains.catalogues import Catalogues, catalogues_after
from callmarket.chains.reading.sheet import Layout
from callmarket.errors import CallmarketError
from callmarket.files.dates import DateOrder
from callmarket.files.faults import quoted
from callmarket.files.numbers import Mark

SheetFile = Annotated[
    Path, Parameter(allow_leading_hyphen=True, help="A CSV file, or - for standard input.")
]


@Parameter(name="*", group="Reading the file")
@dataclass(frozen=True, kw_only=True)
class LayoutFlags:
    product: Annotated[
        str | None, Parameter(help="The rows' product, or the one to take from a product column.")
    ] = None
    column: Annotated[
        list[str] | None,
        Parameter(negative="", help="What a header means: Und=future, or Last=ignore."),
    ] = None
    set: Annotated[
        list[str] | None,
        Parameter(negative="", help="One value for every row: expiry=2010-09-17."),
    ] = None
    unit: Annotated[
        list[str] | None,
        Parameter(
            negative="", help="A column's unit: volatility=percent, price=coins, strike=0.01."
        ),
    ] = None
    decimal_mark: Annotated[Mark | None, Parameter(help="Settles 1,250 and 1.250.")] = None
    date_order: Annotated[DateOrder | None, Parameter(help="Settles 03/04/2021.")] = None

    def layout(self, zone: str | None = None, *, is_lenient: bool = False) -> Layout:
        return Layout(
            product=self.product,
            meanings=_pairs("--column", "HEADER=MEANING", self.column or ()),
            constants=_pairs("--set", "MEANING=VALUE", self.set or ()),
            decimal_mark=self.decimal_mark,
            date_order=self.date_order,
            zone=None if zone is None else _zone(zone),
            units=_pairs("--unit", "MEANING=UNIT", self.unit or ()),
            is_lenient=is_lenient,
        )


@Parameter(name="*", group="Without a server")
@dataclass(frozen=True, kw_only=True)
class DryRun:
    dry_run: Annotated[
        bool, Parameter(negative="", help="Print a command file, and send nothing.")
    ] = False
    after: Annotated[
        Path | None,
        Parameter(allow_leading_hyphen=True, help="A command file that stands for the exchange."),
    ] = None

    def __post_init__(self) -> None:
        if self.after is not None and not self.dry_run:
            raise CallmarketError(
                "--after is for --dry-run; otherwise the exchange itself is asked"
            )

    def catalogues(self) -> Catalogues | None:
        return None if self.after is None else catalogues_after(self.after)


AS_FOUND = LayoutFlags()
FOR_REAL = DryRun()


def raise_refusals(refusals: Sequence[str]) -> None:
    if refusals:
        raise CallmarketError("\n  ".join(["not every command took effect:", *refusals]))


def _pairs(option: str, form: str, texts: Iterable[str]) -> dict[str, str]:
    pairs = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.rpartition("="))
        if not name or not value:
            raise CallmarketError(f"{option} takes {form}, not {quoted(text)}")
        pairs[name] = value
    return pairs


def _zone(name: str) -> tzinfo:
    try:
        return UTC if name.upper() == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise CallmarketError(
            f"--zone must be like UTC or America/Chicago, not {quoted(name)}"
        ) from None
