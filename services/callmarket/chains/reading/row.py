"""One option of a chain, or one future, with whatever the file says of it."""

from dataclasses import dataclass, field
from datetime import date, datetime

from callmarket.chains.reading.cells import Volatility, read_name
from callmarket.chains.reading.headings import Heading
from callmarket.chains.reading.loose_dates import LooseDate
from callmarket.files.faults import quoted
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.events import OptionListed
from callmarket.messages.values import Right
from callmarket.pricing.models import Model


@dataclass(frozen=True)
class Row:
    """A field for each meaning of a column. Prices are in billionths."""

    line: int
    product: str
    symbol: str | None = None
    series: str | None = None
    future: str | None = None
    future_expiry: date | None = None
    right: Right | None = None
    strike: int | None = None
    expiry: date | None = None
    future_price: int | None = None
    future_settlement: int | None = None
    volatility: Volatility | None = None
    settlement: int | None = None
    settlement_date: date | None = None
    rate: float | None = None
    discount: float | None = None
    years: float | None = None
    as_of: date | datetime | None = None
    model: Model | None = None
    bid: int | None = None
    ask: int | None = None
    last: int | None = None
    last_traded: LooseDate | None = None
    bid_volatility: Volatility | None = None
    ask_volatility: Volatility | None = None
    # The contract's month, or an expiry that is given only in part.
    month: LooseDate | None = None
    future_month: LooseDate | None = None
    # The rest have no header. A ticker is a name that the option shares with others.
    ticker: str | None = None
    # Of a future that stands in the options' own columns.
    is_among_options: bool = False
    heading: Heading = field(default_factory=Heading)

    @property
    def is_future(self) -> bool:
        """Whether the row tells of a future and of no option."""
        of_option = (self.symbol, self.right, self.strike, self.volatility, self.settlement)
        return self.future_symbol is not None and all(each is None for each in of_option)

    @property
    def has_moved_on(self) -> bool:
        """Whether the future has a newer price beside the one at which it settled."""
        return self.future_price is not None and self.future_settlement is not None

    @property
    def future_symbol(self) -> str | None:
        return self.future or (f"FUT-{self.future_expiry:%y%m%d}" if self.future_expiry else None)

    def option_symbol(self) -> str:
        """The file's own, or else one such as `FUT-100917-C1780`."""
        if self.symbol is not None:
            return self.symbol
        self.require("right", "strike", "expiry")
        assert self.right is not None
        assert self.strike is not None
        root = self.series or self.future or self.ticker or self.product
        made = f"{root}-{self.expiry:%y%m%d}-{self.right[0].upper()}{format_decimal(self.strike)}"
        return read_name(made)

    def require(self, *meanings: str) -> None:
        if missing := [each for each in meanings if getattr(self, each) is None]:
            raise ValueError(f"the row has no {' and no '.join(missing)}")

    def require_day(self) -> None:
        if self.expiry is None and self.month is not None:
            raise ValueError(
                f"expiry {quoted(self.month.written)} must be a date with its day and year; write"
                " it in full, or give --set expiry=DATE"
            )

    def disagreement(self, listed: OptionListed) -> str | None:
        """The first term that the row states otherwise than the exchange does."""
        if self.strike not in (None, parse_decimal(listed.strike)):
            return f"strike {listed.strike}"
        for term in ("right", "expiry", "future"):
            if getattr(self, term) not in (None, getattr(listed, term)):
                return f"{term} {getattr(listed, term)}"
        return None
