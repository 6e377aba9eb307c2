"""Fair values from a file. Expected values are worked from the normal distribution's table."""

from datetime import date, timedelta

import pytest

from callmarket.chains.option_value import option_value
from callmarket.chains.reading.cells import Volatility
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import read_prices
from callmarket.errors import CallmarketError
from callmarket.messages.decimals import ONE
from tests.chains.desk import CALL, CHAIN, NOW, PUT, Desk

HEADER = "symbol,future_price,volatility"
BOTH = f"{HEADER}\nC,100,20%\nP,100,20%\n"


def numbers(pair):
    return pytest.approx(tuple(map(float, pair)), abs=1e-6)


@pytest.mark.parametrize(
    "content",
    [
        BOTH,
        "Ticker;Underlying;IV (%)\nC;100,0;20\nP;100;20,0\n",
        "Type,Strike,Forward,Vol,IV\ncall,100,100,1200,0.2000000000001\nput,100,100,7,0.2\n",
        "Call IV,Strike,Put IV,Fut Price\n20%,100,20%,100\n",
        "Call Settle,Strike,Put Settle,Fut Price\n7.9655675,100,7.9655675,100\n",
        "Calls Symbol,Calls Sigma,Forward,IV (Put),Put Symbol\nC,20%,100,20%,P\n",
        "Type,Strike %,Strike,Forward,IV\ncall,95,100,100,20%\nput,95,100,100,20%\n",
        "symbol,future_price,Prior Settle,Mid\nC,100,5,7.9655675\nP,100,5,7.9655675\n",
        "symbol,future_price,settle\nC,100,7.9655675\nP,100,7.9655675\n",
        "symbol,future,future_price,iv\n,F,100,\nC,,,20%\nP,,,20%\n",
    ],
)
def test_every_layout_gives_the_same_values(desk, content):
    assert desk.price(content) == {"C": CALL, "P": PUT}


@pytest.mark.parametrize(
    ("header", "cell"), [("rate", "5%"), ("Rate %", "5"), ("rate", "0.05"), ("df", "0.951229425")]
)
def test_value_and_delta_are_discounted(desk, header, cell):
    found = desk.price(f"{HEADER},{header}\nC,100,20%,{cell}\n")

    assert tuple(map(float, found["C"])) == numbers(0.951229425 * float(each) for each in CALL)


@pytest.mark.parametrize("volatility", ["0.5", "50bp"])
def test_rates_are_valued_by_bachelier(tmp_path, volatility):
    desk = Desk(tmp_path, row="eurodollar")
    desk.list(CHAIN)

    # 0.5 / sqrt(2 pi)
    assert desk.price(f"{HEADER}\nC,100,{volatility}\n") == {"C": ("0.19947114", "0.5")}
    with pytest.raises(CallmarketError, match="volatility 50 is ambiguous: put bp"):
        desk.price(f"{HEADER}\nC,100,50\n")


def test_settlements_volatility_is_carried_to_the_futures_new_price_and_day(desk):
    header = "symbol,settle,future settle,settle date,future price"
    tomorrow = date(2021, 1, 5)

    carried = desk.price(f"{header}\nC,{CALL[0]},100,2021-01-04,104\n", trade_date=tomorrow)

    direct = desk.price(f"{HEADER}\nC,104,20%\n", trade_date=tomorrow)
    assert tuple(map(float, carried["C"])) == numbers(direct["C"])
    assert desk.price(f"{header}\nC,{CALL[0]},100,2020-12-04,104\n") == {}


def test_combinations_add_their_legs_and_the_futures_move(desk):
    desk.combine({"C": 2, "P": -1})
    desk.combine({"C": 1}, ("F", "-0.5", "98"))
    desk.combine({"P": 1}, ("G", "0.4", "100"))

    found = desk.price("symbol,future,future_price,iv\nC,F,100,20%\nP,F,100,20%\n,G,102.5,\n")

    assert found["X:C1"] == ("7.9655675", "1.539828")
    assert found["X:C2"] == ("6.9655675", "0.039828")
    assert found["X:C3"] == ("8.9655675", "-0.060172")


def test_combination_is_skipped_unless_every_leg_has_one_fresh_price(desk):
    desk.combine({"C": 1, "P": 1})
    desk.combine({"C": 1}, ("F", "-0.5", "98"))

    assert desk.price(f"{HEADER}\nC,100,20%\nP,101,\n").keys() == {"C"}
    assert "skipped X:C1: there is no fresh value for its leg P" in desk.remarks
    assert "skipped X:C2: the file has more than one price for F" in desk.remarks


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("P,90,,9.5,", "P: the price 9.5 implies no volatility: it is not above the intrinsic"),
        ("P,100,#N/A,-,", "P: it has no volatility and no settlement price"),
        ("P,100,0,,", "P: it has no volatility and no settlement price"),
        ("P,-1,20%,,", "P: Black-76 needs a future and a strike above zero"),
        ("Q,100,20%,,", "the row: Q is not listed in X"),
        ("P,100,20%,,2021-01-03", "P: it dates from 2021-01-03, too long before the trade date"),
        ("P,100,20%,,2021-01-04 14:54:59Z", "P: it dates from 2021-01-04 14:54:59+00:00, too"),
        ("P,100,20%,,2021-01-04 15:00-06:00", "P: it dates from 2021-01-04 15:00:00-06:00, which"),
    ],
)
def test_row_with_no_fresh_value_is_named_and_the_rest_are_sent(desk, row, cause):
    content = f"{HEADER},settle,as of\nC,100,20%,,2021-01-04 14:55:00Z\n{row}\n"

    assert desk.price(content) == {"C": CALL}
    assert f"chain.csv, line 3: skipped {cause}" in desk.remarks


def test_file_older_than_a_fair_values_life_gives_none_unless_the_user_allows_it(desk):
    assert desk.price(BOTH, age_s=300) == {"C": CALL, "P": PUT}
    assert desk.price(BOTH, age_s=301) == {}
    assert "the file is not fresh" in desk.remarks
    assert desk.remarks.endswith("bring it up to date, or raise --max-age from 300s")
    assert desk.price(BOTH, age_s=301, max_age=timedelta(hours=1)) == {"C": CALL, "P": PUT}


def test_yesterdays_settlement_is_not_fresh_for_being_stamped_today(desk):
    content = "symbol,future_price,settle,settle date,as of\nC,100,8,2021-01-03,2021-01-04\n"

    assert desk.price(content) == {}


def test_on_its_last_day_an_option_needs_the_time_left(desk):
    last_day = date(2022, 1, 4)

    assert desk.price(BOTH, trade_date=last_day) == {}
    assert "give the time left in years" in desk.remarks
    assert desk.price(f"{HEADER},years\nC,100,2,0.01\n", trade_date=last_day) == {"C": CALL}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{HEADER}\nC,100,20\n", "line 2: volatility 20 is ambiguous: put %"),
        (f"{HEADER}\nC,100,20bp\n", "line 2: a volatility in bp is not for black76"),
        (f"{HEADER}\nC,100,-2%\n", 'line 2: volatility "-2%" must not be negative'),
        (f"{HEADER},rate\nC,100,2%,0.5\n", 'line 2: rate "0.5" is ambiguous'),
        (f"{HEADER},df\nC,100,2%,0\n", 'line 2: discount "0" must come to over 0'),
        (f"{HEADER},strike\nC,100,2%,99\n", "line 2: C is listed with the strike 100"),
        (f"{HEADER},time\nC,100,2%,2021-01-04 9:00\n", "line 2: as_of .* or give --zone"),
        (BOTH + "C,100,21%\n", "line 4: C is also on line 2"),
        ("symbol,forward,Settle (bp)\nC,100,8\n", "line 1: no column gives the volatility"),
        ("symbol,forward,settle,Vol\nC,100,8,2\nP,100,8,-\n", 'line 1: "Vol" may be a volume'),
        ("symbol,iv\nC,20%\n", "line 1: no column gives the future_price"),
    ],
)
def test_fault_refuses_the_whole_file(desk, content, cause):
    with pytest.raises(CallmarketError, match=cause):
        desk.price(content)


def test_row_that_fits_two_options_is_refused(desk):
    desk.list(CHAIN + "C2,F,,call,100,2021-06-04\n")

    with pytest.raises(CallmarketError, match="line 2: the row fits both C and C2"):
        desk.price("right,strike,forward,iv\ncall,100,100,20%\n")


def test_one_symbol_for_a_call_and_a_put_is_refused_with_no_listing_to_tell(empty_desk):
    empty_desk.catalogues = None

    with pytest.raises(CallmarketError, match="line 2: A names both the call and the put"):
        empty_desk.price("symbol,strike,years,forward,call iv,put iv\nA,100,1,100,20%,30%\n")


def test_expiry_tells_options_of_one_strike_apart(desk):
    desk.list(CHAIN + "C2,F,,call,100,2021-06-04\n")

    assert desk.price("right,strike,expiry,forward,iv\ncall,100,2022-01-04,100,20%\n") == {
        "C": CALL
    }


def test_column_that_a_clearer_one_overrules_is_named_with_the_unknown_ones(desk):
    path = desk.save("symbol,forward,Mid,Settle,Volume\nC,100,7,8,1200\n")

    assert read_prices(path, Layout("X")).sheet.unused_headers == ["Mid", "Volume"]


def test_symbols_that_are_also_headers_are_rows(empty_desk):
    empty_desk.list(CHAIN.replace("C,F", "CALL,FUT").replace("P,F", "PUT,FUT"))

    found = empty_desk.price("symbol,future,forward,iv\nPUT,FUT,,\n,FUT,100,\nCALL,,,20%\n")

    assert found == {"CALL": CALL}
    assert "line 2: skipped PUT: it has no volatility" in empty_desk.remarks


def test_one_row_can_be_valued_alone():
    terms = {"right": "call", "strike": 100 * ONE, "years": 1}
    share, bare = (Row(1, "X", volatility=Volatility(size, None), **terms) for size in (0.2, 20))
    market = (100 * ONE, NOW.date(), "black76")

    assert option_value(share, *market, on_rate=False).value == 7_965_567_500
    with pytest.raises(ValueError, match="volatility 20 is ambiguous"):
        option_value(bare, *market, on_rate=False)


def test_the_model_follows_the_no_bust_row_in_force_which_static_does_not_change(tmp_path):
    desk = Desk(tmp_path, row="equities")
    desk.list("symbol,future,right,strike,expiry\nC,F,call,95,2022-01-04\n")

    def value():
        return desk.price("symbol,future_price,volatility\nC,95,0.45\n")["C"][0][:6]

    assert value() == "16.911"
    desk.tell("set_no_bust", no_bust={"row": "eurodollar", "futures_range": "0.025"})
    assert value() == "0.1795"
    desk.tell("set_no_bust", no_bust={"row": "static", "width": "0.1", "cap": "0.1"})
    assert value() == "0.1795"
    desk.tell("set_no_bust", no_bust={"row": "djia", "futures_range": "60"})
    assert value() == "16.911"
