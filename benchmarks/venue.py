"""What mass quotes, limits and leg prices cost."""

from collections.abc import Callable, Iterable
from itertools import count

from benchmarks import report
from benchmarks.offline import play
from benchmarks.workloads import MID_TICKS, PRICES, PRODUCT, Step, command_of, opening, option
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Command, MassQuote, QuoteEntry, ReplaceOrder, SetLimits
from callmarket.surveillance.legs import leg_prices

_TURNS = 200
_OPTIONS = 50
_ids = (f"o{number}" for number in count())
# A turn's work, which gives its processor time.
Turn = Callable[[int], float]


def run(rounds: int) -> None:
    report.heading("Mass quotes, limits and leg prices")
    for name, measured, against, most in (
        ("moving a quote's side, against a replace", _quoting, _replacing, 1),
        ("an order under limits: 10,000 resting against 100", _limited(10_000), _limited(100), 1.5),
        ("leg prices: 10^9 ticks apart against 10", _pricing(10**9), _pricing(10), 1.5),
    ):
        report.ratio(name, [_ratio(measured(), against()) for _ in range(rounds)], most=most)


def _ratio(measured: Turn, against: Turn) -> float:
    turns = [(measured(turn), against(turn)) for turn in range(_TURNS)]
    return sum(first for first, _ in turns) / sum(second for _, second in turns)


def _timed(matcher: Matcher, commands: Iterable[Command]) -> float:
    return report.cpu_seconds(play, matcher, [(command, 0) for command in commands])


def _market() -> Matcher:
    matcher = Matcher()
    _timed(matcher, opening(_OPTIONS))
    return matcher


def _prices(turn: int) -> tuple[str, str]:
    return PRICES[MID_TICKS - 5 + turn % 2], PRICES[MID_TICKS + 5 + turn % 2]


def _quoting() -> Turn:
    matcher = _market()

    def requote(turn: int) -> float:
        bid, offer = _prices(turn)
        entries = tuple(QuoteEntry(option(n), bid, 10, offer, 10) for n in range(_OPTIONS))
        quote = MassQuote(product=PRODUCT, participant="MAKER", id=next(_ids), quotes=entries)
        return _timed(matcher, [quote])

    requote(1)
    return requote


def _replacing() -> Turn:
    matcher = _market()
    steps = [
        (Step("MAKER", id, id, side, MID_TICKS + away, 10), option(n))
        for n in range(_OPTIONS)
        for side, away, id in (("buy", -9, next(_ids)), ("sell", 9, next(_ids)))
    ]
    _timed(matcher, [command_of(*each) for each in steps])

    def replace(turn: int) -> float:
        prices = dict(zip(("buy", "sell"), _prices(turn), strict=True))
        sender = {"product": PRODUCT, "participant": "MAKER", "id": "r"}
        replaces = [
            ReplaceOrder(**sender, order=step.order, price=prices[step.side], quantity=10)
            for step, _ in steps
        ]
        return _timed(matcher, replaces)

    return replace


def _limited(resting: int) -> Callable[[], Turn]:
    def bids(orders: int) -> list[Step]:
        ids = [next(_ids) for _ in range(orders)]
        return [Step("MAKER", id, id, "buy", MID_TICKS - n % 20, 1) for n, id in enumerate(ids)]

    def prepare() -> Turn:
        matcher = _market()
        limits = SetLimits(product=PRODUCT, party="MAKER", max_order_quantity=9, max_position=10**6)
        _timed(matcher, [limits, *map(command_of, bids(resting))])

        def place(_: int) -> float:
            steps = bids(20)
            seconds = _timed(matcher, map(command_of, steps))
            _timed(matcher, [command_of(Step("MAKER", "c", step.order)) for step in steps])
            return seconds

        return place

    return prepare


def _pricing(difference: int) -> Callable[[], Turn]:
    condor = [("A", 1, 116), ("B", -1, 102), ("C", -1, 86), ("D", 1, 74)]
    premium = f"{2 + difference}e-3"

    def price_many() -> None:
        for _ in range(20):
            leg_prices(condor, premium, 1_000_000, 3)

    return lambda: lambda _: report.cpu_seconds(price_many)
