"""The headers that people give to each meaning, folded.

Those before the bar are clear, and two of them in one file are a fault. Those after it count only
where no clear one is found, and the earlier wins.
"""

from itertools import product


def _joined(starts: str, ends: str) -> str:
    return " ".join(map("".join, product(starts.split(), ends.split())))


def _of_option(words: str) -> str:
    return f"{words} {_joined('option opt', words)}"


def _of_future(words: str) -> str:
    return _joined("future futures fut underlying und", words)


def _priced(words: str) -> str:
    return " ".join(f"{word} {_joined(word, 'price px pr prc pric')}" for word in words.split())


def _dated(words: str) -> str:
    return " ".join(f"{word} {_joined(word, 'date dt day')}" for word in words.split())


def _volatility_at(prices: str) -> str:
    volatility = "iv ivol impliedvolatility impliedvol implvol impvol volatility"
    return f"{_joined(prices, volatility)} {_joined(volatility, prices)}"


_EXPIRY = "expiry expiration exp expires maturity expirydate expirationdate expdate maturitydate"
_SETTLEMENT = "settlement settle sett settlementprice settleprice"
_MONTH = "month mmy contractmonth"
# Cboe's daily files quote at the close and a quarter of an hour before it.
_SNAPSHOTS = "eod 1545"

HEADERS = {
    "product": "product productcode|",
    "symbol": f"""{_of_option("symbol ticker instrument")} option contractsymbol
        | contract code name instrumentname contractname instrumentid instid localsymbol rawsymbol
        occsymbol osisymbol opra optioncode sym tckrsymb security description""",
    "series": "series root ccode contractcode|",
    "future": f"future futures fut underlying {_of_future('symbol contract code ticker')}|",
    "future_expiry": f"{_of_future(_EXPIRY)}|",
    "future_month": f"|{_of_future(_MONTH)} undlymmy",
    "right": """right callput putcall callorput putorcall cp pc cpflag optiontype opttype
        | type kind optiontyp optntp opttyp typ contracttype callputflag putcallflag
        putcallindicator callputindicator putcallind optionright instrumentclass side class
        sectyp sectype securitytype instrumenttype fininstrmtp""",
    "strike": f"""strike strikeprice exerciseprice
        | k {_priced("strike strk exercise")} strikes stk exprice basispreis ausübungspreis
        prixdexercice uitoefenprijs""",
    "expiry": f"""{_of_option(_EXPIRY)}
        | lasttradingday {_dated("expiry expiration exp expir expire xpry maturity mat")} exdate
        expirationtimestamp expirationtime exptime expirytime lasttradingdate lasttrddt
        lasttradedateorcontractmonth verfall verfallstag verfallsdatum
        échéance echéance echeance""",
    "month": f"""|{_of_option(_MONTH)} expirymonth expirationmonth expmonth maturitymonth
        deliverymonth monthyear""",
    "future_price": f"""{_of_future("price px last")} forward forwardprice fwd
        | f {_of_future("lastprice mark mid")} fwdpx fwdprice undlypx undrlygpric ulprice
        underlyingassetprice""",
    "future_settlement": f"{_of_future(_SETTLEMENT)}|",
    "volatility": f"""volatility iv ivol impliedvol impliedvolatility impvol sigma
        | vol {_volatility_at("mark mid settle settlement option")} ivm implvol implvolatility
        impvolatility impliedvola implvola vola markvol midvol settlevol smoothsmvvol
        impvolt volatilité""",
    "bid_volatility": f"|{_volatility_at('bid')} ivb",
    "ask_volatility": f"|{_volatility_at('ask offer')} iva",
    "settlement": f"""{_of_option(_SETTLEMENT)}
        | {_priced("settle settlement sett settl settlem sttlm stl")} settles dsp oqp oqpclose
        {_priced(_joined("daily", "settlement settle settl settlem"))}
        abrechnungspreis compens compensation marginprice {_priced("mark mid")} midpoint
        {_of_option("price premium")} close
        {_priced("theo theoretical")} theovalue theoreticalvalue fairvalue prem prix preis""",
    "bid": f"""|{_priced("bid bestbid")} {_joined("bid", _SNAPSHOTS)} closebid pxbid geld geldkurs
        achat bied""",
    "ask": f"""|{_priced("ask offer bestask bestoffer")} {_joined("ask", _SNAPSHOTS)} closeask
        pxask brief briefkurs vente laat""",
    "last": f"""|{_priced("last latest lastsale lasttrade lasttraded")} ltp pxlast
        {_priced("close closing cls")} letzter letzterpreis dernier laatste""",
    "last_traded": "|lasttradedate lasttradetime lasttradedatetime",
    "settlement_date": "settlementdate settledate|",
    "rate": "rate interestrate riskfreerate|r",
    "discount": "discount discountfactor dfactor df|",
    "years": "years yearstoexpiry|",
    "as_of": """asof asofdate timestamp updated quotetime quotedate recdate tradedate
        | date time quotedatetime datetime bizdt businessdate traddt tradingdate tradingday""",
    "model": "model|",
}
