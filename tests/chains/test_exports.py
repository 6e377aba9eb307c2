"""Chains as others export them give the same eight values."""

import pytest

from callmarket.errors import CallmarketError
from tests.chains.desk import CHAIN, Desk
from tests.chains.exported import EXPORTS, FUTURE, RIGHT, VALUES, paired, stacked
from tests.chains.layouts import MIRRORED, MIRRORED_ROWS, SIDE_BY_SIDE, STACKED, SYMBOLS

LAYOUTS = SIDE_BY_SIDE | STACKED
QUOTES = "Strike,Type,Bid,Ask,Last,Last Trade Date\n"


def export(name):
    return (EXPORTS / f"{name}.csv").read_text()


@pytest.mark.parametrize(
    "name", ["barchart-side-by-side", "barchart-stacked", "cboe", "nse-chain", "yahoo"]
)
def test_export_gives_its_values(xyz, name):
    assert xyz.price(export(name), is_dry=False) == RIGHT


@pytest.mark.parametrize(
    "content",
    [export("cme-settlements"), LAYOUTS["a whole exchange"], LAYOUTS["bars and a future's row"]],
)
def test_futures_row_gives_its_options_their_futures_price(xyz, content):
    assert xyz.price(content, future=None) == RIGHT


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout_gives_the_same_values(xyz, layout):
    assert xyz.price(LAYOUTS[layout]) == RIGHT


@pytest.mark.parametrize("symbol", SYMBOLS)
def test_symbol_alone_names_its_option(xyz, symbol):
    assert xyz.price("Symbol,Mark\n" + stacked(symbol + ",{px}")) == RIGHT


def test_dry_run_prints_an_exports_values(callmarket):
    listing, price = EXPORTS / "listing.jsonl", f"future_price={FUTURE}"
    flags = ["--dry-run", "--after", listing, "--product", "XYZ", "--set", price]

    done = callmarket("price", EXPORTS / "barchart-stacked.csv", *flags)

    assert '"instrument":"C4200","value":"82.29"' in done.stdout


@pytest.mark.parametrize(
    "content",
    [
        f"Expiration Date: 16 Oct 2026\n{MIRRORED}{MIRRORED_ROWS}",
        f"XYZ options, October 2026\n{MIRRORED}{MIRRORED_ROWS}",
        f"Options on XYZ 16 Oct 2026\n{MIRRORED}{MIRRORED_ROWS}",
        f"2026-08-03 XYZ 2026-10-16\n{MIRRORED}{MIRRORED_ROWS}",
        f"{MIRRORED}{MIRRORED_ROWS}Expires on 10/16/2026\n",
        f"Product,Expiry\nXYZ,2026-10-16\n\n{MIRRORED}{MIRRORED_ROWS}",
        "Symbol,Mark\n" + stacked("XYZV6 {r}{k},{px}"),
        "Symbol,Strike,Type,Mark\n" + stacked("XYZ261016{r}{milli:08},{k},{r},{px}"),
        "Underlying,Strike,Type,Mark\n" + stacked("XYZZ6,{k},{r},{px}"),
        "Underlying,Expiry,Strike,Type,Mark\n" + stacked("XYZZ7,2026-09-18,{k},{r},{px}"),
    ],
)
def test_chain_of_another_expiry_or_future_gives_the_listed_ones_no_value(xyz, content):
    assert xyz.price(content) == {}
    assert "XYZ lists no 4000 call with this row's terms" in xyz.remarks


def test_chain_that_a_footer_dates_before_the_trade_date_is_not_sent(xyz):
    content = f"{MIRRORED}{MIRRORED_ROWS}Downloaded as of 07-31-2026 03:10pm CDT\n"

    assert xyz.price(content, is_dry=False) == {}
    assert "by a title or footer, it dates from 2026-07-31" in xyz.remarks


def test_time_with_no_zone_is_only_a_warning_in_a_dry_run(xyz):
    assert xyz.price(LAYOUTS["time with no zone"]) == RIGHT
    assert "a row's age is unknown" in xyz.remarks
    with pytest.raises(CallmarketError, match="give --zone"):
        xyz.price(LAYOUTS["time with no zone"], is_dry=False)


@pytest.mark.parametrize(
    ("content", "remark"),
    [
        ("IV,Strike,IV\n" + paired("{c.iv},{k},{p.iv}"), "the left is taken for the calls"),
        ("Symbol,Mark\n" + stacked("ABC{occ},{px}"), "the rows of ABC are taken for XYZ's"),
        (LAYOUTS["a whole exchange"], "skipped the rows of ABC"),
        (LAYOUTS["contract month"], "SEP-26 is taken for the expiry 2026-09-18"),
        (LAYOUTS["strikes in thousandths"], "the strikes are read in thousandths"),
        (LAYOUTS["merged expiries"], "an empty expiry is taken for the one above it"),
        (
            "Strike,Type,IV,Settle\n" + stacked("{k},{r},{iv},{stale}"),
            "the price beside it differs",
        ),
        (export("nse-chain"), "the volatilities are read in %"),
        (export("barchart-side-by-side"), "lines read as text: 6"),
    ],
)
def test_what_is_assumed_is_said(xyz, content, remark):
    assert xyz.price(content) == RIGHT
    assert remark in xyz.remarks


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("0,83,,", "its market is one-sided"),
        ("0,83,95,", "its market is one-sided, and has moved past its last trade"),
        ("83,82,82.5,", "its market, 83 bid at 82, is crossed"),
        ("1,400,82,", "its market, 1 bid at 400, is too wide"),
        ("0,0,82,2026-07-31", "it has no market, and last traded on 2026-07-31"),
    ],
)
def test_row_with_no_usable_market_is_skipped(xyz, cells, cause):
    content = f"{QUOTES}4000,C,0,0,202.78,2026-08-03\n4200,C,{cells}\n"

    assert xyz.price(content) == {"C4000": VALUES["C4000"]}
    assert f"line 3: skipped C4200: {cause}" in xyz.remarks


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Symbol,Type,Mark\n" + stacked("XYZ{occ},Call,{px}"), "line 6: the symbol .* names a put"),
        ("Strike,Type,Last\n4000,C,202.78\n4100,0,83.28\n", 'line 3: right "0" must be call'),
        ("Strike,Type,Last\n4000,C,202.78\n4100,C,1x5\n", 'line 3: last "1x5" must be a number'),
        (f"Expiry 09/10/2026\n{MIRRORED}{MIRRORED_ROWS}", "is ambiguous.*--date-order"),
        (MIRRORED + MIRRORED_ROWS * 2, "line 6: C4000 is also on line 2"),
    ],
)
def test_export_that_could_be_read_two_ways_is_refused(xyz, content, cause):
    with pytest.raises(CallmarketError, match=cause):
        xyz.price(content)


def test_month_names_no_expiry_where_options_end_before_their_month(tmp_path):
    desk = Desk(tmp_path, row="crude_oil")
    desk.list(CHAIN)

    with pytest.raises(CallmarketError, match=r"F2 is a contract's month.*--set expiry"):
        desk.price("symbol,forward,iv\nXF2 C100,100,20%\n")
