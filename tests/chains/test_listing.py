"""Listing a chain, from spreadsheets as people save them."""

import pytest

from callmarket.chains.definition import definition
from callmarket.errors import CallmarketError
from callmarket.messages.terms import TickBand
from tests.chains.desk import CHAIN
from tests.chains.exported import EXPORTS, VOLATILITIES
from tests.chains.layouts import SIDE_BY_SIDE, STACKED
from tests.files.savings import SAVINGS

HEADER = "future,right,strike,expiry\n"
PLAIN = HEADER + "F,call,99.125,2021-04-03\nF,put,1250.5,2021-09-17\n"
MEANT = [("F", "call", "99.125", "2021-04-03"), ("F", "put", "1250.5", "2021-09-17")]
EXPORTED = [("F", right, str(k), "2026-09-18") for right in ("call", "put") for k in VOLATILITIES]
TYPINGS = {
    "title": "Chaîne, échéance 2021\nstrike in €\n,,,\n" + PLAIN,
    "headers": PLAIN.replace(HEADER, " Underlying ,PUT/CALL,Strike Price (USD),Exp. Date\n"),
    "words": PLAIN.replace("call", " C ").replace("put", "PUT"),
    "signs": PLAIN.replace("call", "1").replace("put", "-1"),
    "semicolons": PLAIN.replace(",", ";").replace(".", ","),
    "excel's hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "tabs": PLAIN.replace(",", "\t"),
    "trader's numbers": PLAIN.replace("99.125", "99 1/8").replace("1250.5", '"1,250.50"'),
    "day first": PLAIN.replace("2021-04-03", "03/04/2021").replace("2021-09-17", "17/09/2021"),
    "month first": PLAIN.replace("2021-04-03", "4/3/2021").replace("2021-09-17", "9/17/2021"),
    "closing commas": HEADER + PLAIN.removeprefix(HEADER).replace("\n", ",\n"),
    "totals": PLAIN + ",,,\nTotal,,1349.625,\n",
    "pasted": f"```csv\n{PLAIN}```\n",
    "twice": PLAIN + PLAIN,
}


def terms(planned):
    return [(each.future, each.right, each.strike, str(each.expiry)) for each in planned.options]


@pytest.mark.parametrize("saving", SAVINGS)
def test_every_way_of_saving_lists_the_same_options(empty_desk, saving):
    assert terms(empty_desk.list(SAVINGS[saving](TYPINGS["title"]))) == MEANT


@pytest.mark.parametrize("typing", TYPINGS)
def test_every_way_of_typing_lists_the_same_options(empty_desk, typing):
    assert terms(empty_desk.list(TYPINGS[typing])) == MEANT


def test_missing_symbols_are_made_and_a_future_lasts_as_long_as_its_options(empty_desk):
    planned = empty_desk.list(PLAIN)

    assert [each.symbol for each in planned.options] == ["F-210403-C99.125", "F-210917-P1250.5"]
    assert [str(each.expiry) for each in planned.futures_of_unknown_expiry] == ["2021-09-17"]


def test_future_with_no_symbol_is_known_by_its_expiry(desk):
    planned = desk.list(
        "root,type,strike,opt exp,fut exp\nS,c,5,2021-06-11,2022-03-18\nS,p,5,2021-06-11,2023-03-17"
    )

    assert [(each.symbol, each.future) for each in planned.options] == [
        ("S-210611-C5", "F"),
        ("S-210611-P5", "FUT-230317"),
    ]


def test_calls_and_puts_side_by_side_give_two_options_a_row(empty_desk):
    given = {"future": "F", "expiry": "4 Jan 2022"}

    planned = empty_desk.list("Call IV,Strike,Put IV\n20%,100,21%\n", constants=given)

    assert terms(planned) == [("F", right, "100", "2022-01-04") for right in ("call", "put")]


def test_side_by_side_symbols_are_kept(empty_desk):
    planned = empty_desk.list("future,expiry,Call Symbol,strike,Put Symbol\nF,2022-01-04,A,5,B\n")

    assert [(each.symbol, each.right) for each in planned.options] == [("A", "call"), ("B", "put")]


def test_listing_again_sends_only_what_is_new(desk):
    planned = desk.list(CHAIN + "C2,G,,call,110,2022-01-04\n")

    assert ([each.symbol for each in planned.commands], planned.already_listed) == (["C2"], 2)


def test_user_settles_what_the_file_leaves_open(empty_desk):
    planned = empty_desk.list(
        'Basis,right,strike,expiry\nF,call,"1,250",03/04/2021\n',
        meanings={"basis": "future"},
        decimal_mark=".",
        date_order="dmy",
    )

    assert terms(planned) == [("F", "call", "1250", "2021-04-03")]


def test_product_picks_its_own_rows(empty_desk):
    rows = "X,F,call,1,2021-04-03\nY,F,call,2,2021-04-03\n"

    assert terms(empty_desk.list(f"product,{HEADER}{rows}")) == [("F", "call", "1", "2021-04-03")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PLAIN + "F,call,5,03/04/2021", 'line 4: expiry "03/04/2021" is ambiguous.*--date-order'),
        (PLAIN + 'F,call,"1,250",2021-04-03', 'line 4: strike "1,250" is ambig.*--decimal-mark'),
        (HEADER.replace(",", ";") + "F;call;1.250;2021-04-03", 'line 2: strike "1.250" is ambig'),
        (PLAIN + "F,call,1,250,2021-04-03", "line 4: the row has 5 cells, and the header 4"),
        (PLAIN + 'F,"call,5,2021-04-03\nF', "line 4: a quote that opens here is never closed"),
        (PLAIN + "F,both,5,2021-04-03", 'line 4: right "both" must be call or put'),
        (PLAIN + "F,call,,2021-04-03", "line 4: the row has no strike"),
        (PLAIN + "F 1,call,5,2021-04-03", 'line 4: future "F 1" must be 1 to 64 printable'),
        (PLAIN + "#N/A,call,5,2021-04-03", 'line 4: "#N/A" would be listed for good'),
        (CHAIN + "-,F,,put,5,2021-04-03", 'line 5: "-" would be listed for good'),
        (CHAIN + "#N,F,,put,5,2021-04-03", 'line 5: "#N" would be listed for good'),
        (PLAIN + "f,call,5,2021-04-03", "line 4: the future f is also spelled F"),
        (PLAIN + "C,call,5,2021-04-03", "line 4: the future C has an option's symbol"),
        (CHAIN.replace("call,100", "call,101"), "line 2: C is already listed, with the strike 100"),
        (CHAIN.replace("06-17", "06-18"), "line 4: the exchange has G with the expiry 2022-06-17"),
        (CHAIN + "N,H,2021-01-01,put,5,2021-04-03", "line 5: N expires after its future"),
        (CHAIN + "N,F,,put,5,2021-04-03\nN,F,,put,6,2021-04-03", "line 6: N is also on line 5"),
        (
            "right,strike\ncall,5",
            "line 1: no column gives the expiry, nor the future.*--set expiry",
        ),
        ("exp," + HEADER, 'line 1: "exp" and "expiry" both give the expiry'),
        (HEADER, "line 1: there is no row below this header"),
        ("a,b\n1,2\n", "found no header"),
    ],
)
def test_fault_is_refused_with_its_file_line_and_cause(desk, content, cause):
    with pytest.raises(CallmarketError, match=f"chain.csv(, |: ){cause}"):
        desk.list(content)


def test_new_product_is_defined_from_typed_terms_that_the_matcher_accepts():
    defined = definition("ZN", ["1/128:5/64", "1/64"], "1/32", "treasury_notes", None, False)

    assert defined.ticks == (
        TickBand(up_to="0.078125", tick="0.0078125"),
        TickBand(tick="0.015625"),
    )
    with pytest.raises(CallmarketError, match="cannot define NQ: row equities needs futures_range"):
        definition("NQ", ["0.05"], "0.25", "equities", None, False)


def test_what_expired_before_the_trade_date_is_skipped_and_named(empty_desk):
    rows = "OLD,E,2021-01-03,put,5,2021-01-03\n,D,2020-12-18,,,\nTODAY,F,,put,5,2021-01-04\n"

    planned = empty_desk.list(CHAIN + rows)

    assert [each.symbol for each in planned.commands] == ["F", "G", "C", "P", "TODAY"]
    assert [each.split("chain.csv, ")[1] for each in planned.remarks] == [
        "line 5: skipped OLD: it expired on 2021-01-03, before the trade date 2021-01-04",
        "line 6: skipped D: it expired on 2020-12-18, before the trade date 2021-01-04",
    ]


def test_trade_date_of_a_closed_session_counts_too(empty_desk):
    empty_desk.tell("close_session")

    assert empty_desk.list(HEADER + "F,call,5,2021-01-03\n").commands == []


@pytest.mark.parametrize(
    "content",
    [
        (EXPORTS / "cboe.csv").read_text(),
        (EXPORTS / "yahoo.csv").read_text(),
        "Expiry: 18 Sep 2026\n" + (EXPORTS / "barchart-side-by-side.csv").read_text(),
        "XYZ 18-Sep-2026\n" + (EXPORTS / "nse-chain.csv").read_text(),
        SIDE_BY_SIDE["a strike on each side"],
        STACKED["thousandths beside a symbol"],
        STACKED["rights in headings"],
    ],
)
def test_export_lists_its_options(empty_desk, content):
    planned = empty_desk.list(content, constants={"future": "F"})

    assert sorted(terms(planned)) == EXPORTED


def test_settlements_list_their_future_too(empty_desk):
    planned = empty_desk.list((EXPORTS / "cme-settlements.csv").read_text())

    assert [(each.symbol, str(each.expiry)) for each in planned.futures] == [
        ("FUT-260918", "2026-09-18")
    ]
    assert sorted(terms(planned)) == [("FUT-260918", *rest) for _, *rest in EXPORTED]


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ("contract month", 'expiry "SEP-26" must be a date with its day'),
        ("strikes in thousandths", "strike 4000000 and the rest are far .* --unit strike=0.001"),
    ],
)
def test_export_that_leaves_a_term_in_doubt_lists_nothing(desk, layout, cause):
    with pytest.raises(CallmarketError, match=f"line 2: {cause}"):
        desk.list(STACKED[layout], constants={"future": "F"})


def test_whole_exchanges_file_lists_only_the_products_own_root(empty_desk):
    planned = empty_desk.list(STACKED["a whole exchange"])

    assert {each.symbol[:10] for each in planned.commands} == {"FUT-260918", "XYZ-260918"}
    assert "skipped the rows of ABC" in planned.remarks[0]


def test_a_delisted_option_may_be_listed_again_on_other_terms(desk):
    desk.tell("delist", instrument="P")

    planned = desk.list(CHAIN.replace("put,100", "put,105"))

    assert [(each.symbol, each.strike) for each in planned.commands] == [("P", "105")]
