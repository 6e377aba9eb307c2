"""The chain as exchanges, brokers and vendors lay theirs out. Every figure is made up."""

from tests.chains.exported import paired, stacked

MIRRORED = "Last,Bid,Ask,Strike,Bid,Ask,Last\n"
MIRRORED_ROWS = paired("{c.stale},{c.bid},{c.ask},{k},{p.bid},{p.ask},{p.stale}")
# Of an expiry that is not listed.
OTHER_ROWS = paired("1,{c.stale},{c.stale},{k},{p.stale},{p.stale},1")
BROKERS_HEADER = ",,Volume,Open.Int,BID,BX,ASK,AX,Exp,Strike,BID,BX,ASK,AX,Volume,Open.Int,,\n"
BROKERS_ROW = ",,<empty>,7,{c.bid},C,{c.ask},W,%s,{k},{p.bid},C,{p.ask},W,0,<empty>,,"


def european(text):
    return text.replace(",", ";").replace(".", ",")


SIDE_BY_SIDE = {
    "mirrored, with stale trades": MIRRORED + MIRRORED_ROWS,
    "puts on the left": "Bid,Ask,Strike,Bid,Ask\n" + paired("{p.bid},{p.ask},{k},{c.bid},{c.ask}"),
    "banner with puts first": "Puts,,Calls\nIV,Strike,IV\n" + paired("{p.pct}%,{k},{c.pct}%"),
    "strike first, under a banner": "Strike,Calls,,Puts,\n,Bid,Ask,Bid,Ask\n"
    + paired("{k},{c.bid},{c.ask},{p.bid},{p.ask}"),
    "sides on the lower line": ",Bid,,Ask,\nStrike,Call,Put,Call,Put\n"
    + paired("{k},{c.bid},{p.bid},{c.ask},{p.ask}"),
    "pandas' repeats": ",Bid,Ask,Strike,Bid.1,Ask.1\n"
    + paired("0,{c.bid},{c.ask},{k},{p.bid},{p.ask}"),
    "pandas' merge": "strike,bid_x,ask_x,bid_y,ask_y\n"
    + paired("{k},{c.bid},{c.ask},{p.bid},{p.ask}"),
    "bracketed initials": "[QUOTE_UNIXTIME], [QUOTE_DATE], [EXPIRE_DATE], [C_IV], [C_BID], [C_ASK],"
    " [STRIKE], [P_BID], [P_ASK], [P_IV], [STRIKE_DISTANCE]\n"
    + paired("1, 2026-08-03, 2026-09-18, , {c.bid}, {c.ask}, {k}, {p.bid}, {p.ask}, {p.iv}, 9"),
    "camel initials": "ticker,stkPx,expirDate,yte,strike,cVolu,cBidPx,cAskPx,pBidPx,pAskPx,cMidIv,"
    "pMidIv,trade_date\n"
    + paired(
        "XYZ,4140,9/18/2026,0.126,{k},5,{c.bid},{c.ask},{p.bid},{p.ask},{c.iv},{p.iv},8/3/2026"
    ),
    "Indian initials": "CE_LTP,CE_OI,Strike Price,PE_LTP,PE_OI\n" + paired("{c.px},4,{k},{p.px},4"),
    "bare sides": "XYZ Sep 2026 settlements\nCall,Strike,Put\n" + paired("{c.px},{k},{p.px}"),
    "one volatility for both": "Prior,Settle,Strike,Vol,Settle,Prior\n"
    + paired("{c.stale},{c.px},{k},{c.pct},{p.px},{p.stale}"),
    "volume called Vol": "Vol,Last,Strike,Last,Vol\n" + paired('2,{c.px},"{k:,}",{p.px},"1,204"'),
    "a strike on each side": "Calls,,,,,,Puts,,,,,\n"
    + "Strike,Ticker,Bid,Ask,IVM,Volm,Strike,Ticker,Bid,Ask,IVM,Volm\n"
    + "18-Sep-26 (46d); CSize 50; R 0.00,,,,,,18-Sep-26 (46d); CSize 50; R 0.00,,,,,\n"
    + paired(
        "{k},XYZ 9/18/26 C{k},{c.bid},{c.ask},{c.pct},5,{k},XYZ 9/18/26 P{k} Index,{p.bid},{p.ask},"
        "{p.pct},#N/A N/A"
    ),
    "day with no year": "Exp. Date,Last,Bid,Ask,Strike,Last,Bid,Ask\n"
    + '"September 18, 2026",,,,,,,\n'
    + paired("Sep 18,--,{c.bid},{c.ask},{k}.00,--,{p.bid},{p.ask}")
    + "October 16, 2026\n"
    + paired("Oct 16,--,{c.stale},{c.stale},{k}.00,--,{p.stale},{p.stale}"),
    "sections below the underlying": "Quotes for XYZ on 8/3/26 15:10:41\n\nUNDERLYING\n"
    + "LAST,LX,Net Chng,BID,BX,ASK,AX,Volume\n4152.25,Q,0,4152,Q,4152.5,Q,9\n\n"
    + "18 SEP 26  (46)  100\n"
    + BROKERS_HEADER
    + paired(BROKERS_ROW % "18 SEP 26")
    + "\n16 OCT 26  (74)  100 (Weeklys)\n"
    + BROKERS_HEADER
    + paired(BROKERS_ROW % "16 OCT 26"),
    "expiries only in headings": f"Aug 03 '26\n{MIRRORED}{OTHER_ROWS}Sep 18 '26\n{MIRRORED_ROWS}"
    + f"Oct 16 '26\n{MIRRORED}{OTHER_ROWS}",
    "decimal commas": "Prix au 03/08/2026\nÉchéance : 18/09/2026\n"
    + "Compens.;Achat;Vente;Strike;Achat;Vente;Compens.\n"
    + european(paired("{c.px},-,-,{k:_},-,-,{p.px}")).replace("_", "."),
}
STACKED = {
    "strikes in thousandths": "secid,date,exdate,cp_flag,strike_price,best_bid,best_offer,"
    "impl_volatility\n" + stacked("1,20260803,20260918,{r},{milli},{bid},{ask},-99.99"),
    "thousandths beside a symbol": "symbol,cp_flag,strike_price,best_bid,best_offer\n"
    + stacked("XYZ {occ},{r},{milli},{bid},{ask}"),
    "quotes from before the close": "expiration,strike,option_type,close,bid_1545,ask_1545\n"
    + stacked("2026-09-18,{k},{r},{stale},{bid},{ask}"),
    "paths": "details.ticker,details.contract_type,details.expiration_date,details.strike_price,"
    "day.close,last_quote.bid,last_quote.ask,underlying_asset.ticker\n"
    + stacked("O:XYZ{occ},{right},2026-09-18,{k},{stale},{bid},{ask},I:XYZ"),
    "a book's top level": "ts_recv,instrument_id,bid_px_00,ask_px_00,symbol\n"
    + stacked("1785787200000000000,77,{bid},{ask},XYZ   {occ}"),
    "coins beside a volatility": "instrument_name,mark_price,mark_iv,underlying_index,timestamp\n"
    + stacked("XYZ-18SEP26-{k}-{r},{coins},{pct},SYN.XYZ-18SEP26,1785787200000"),
    "coins beside quoted volatilities": "Instrument,IV Bid,Bid,Mark,Ask,IV Ask\n"
    + stacked("XYZ-USD-260918-{k}-{r},{pct_bid},-,{coins},-,{pct_ask}"),
    "time with no zone": "underlying_symbol,quote_datetime,root,expiration,strike,option_type,"
    "close,bid,ask\n"
    + stacked("^XYZ,2026-08-03 15:45:00,XYZW,2026-09-18,{k}.000,{r},0,{bid},{ask}"),
    "bars and a future's row": "TRADE DATE|PRODUCT|STRIP|CONTRACT|CONTRACT TYPE|STRIKE|"
    "SETTLEMENT PRICE|EXPIRATION DATE|OPTION_VOLATILITY\n"
    "8/3/2026|Xyz Index Futures|Sep26|XYZ|F||4152.25|9/18/2026|\n"
    + stacked("8/3/2026|Xyz Index Futures|Sep26|XYZ|{r}|{k}|{px}|9/18/2026|{pct}"),
    "a whole exchange": "INSTRUMENT,SYMBOL,EXPIRY_DT,STRIKE_PR,OPTION_TYP,CLOSE,SETTLE_PR,"
    + "TIMESTAMP,\n"
    + "FUTIDX,ABC,18-Sep-2026,0,XX,900,900,03-AUG-2026,\n"
    + stacked("OPTIDX,ABC,18-Sep-2026,{k},{r}E,1,1,03-AUG-2026,")
    + "FUTIDX,XYZ,18-Sep-2026,0,XX,4150,4152.25,03-AUG-2026,\n"
    + stacked("OPTIDX,XYZ,18-Sep-2026,{k},{r}E,{stale},{px},03-AUG-2026,"),
    "rights in headings": "Expiry:,2026-09-18\nCALLS\nStrike,Open,Settle,Est. Volume\n"
    + stacked("{k},{stale}B,{px}A,12", "C")
    + "Total Calls,,,48\n\nPUTS\nStrike,Settle,Open\n"
    + stacked("{k},{px}*,----", "P")
    + "* Preliminary\n",
    "right in the strike": "Strike,Last,Premium,Time\n"
    + stacked('"{k:,}.00{r}",{px}s,{cash},15:09 CT'),
    "contract month": "Contract Month,Strike Price,C/P,Daily Settlement Price\n"
    + stacked("SEP-26,{k},{r},{px}")
    + stacked("OCT-26,{k},{r},{stale}"),
    "header on two lines": "Option,Strike,Prior,Settle,Implied\n"
    + "Type,Price,Settle,Price,Volatility\n"
    + ",,USD,USD,%\n"
    + stacked("{right},{k},{stale},{px},{pct}"),
    "placeholder volatilities": ",contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,"
    "impliedVolatility\n"
    + stacked("0,XYZ{occ},2026-07-20 14:00:00+00:00,{k},{stale},{bid},{ask},1e-05"),
    "underlying's price called Price": "Symbol,Price,Type,Strike,Exp Date,Bid,Ask\n"
    + stacked("XYZ,4152.25,{right},{k},09/18/26 (m),${bid},${ask}"),
    "vendor's future": "Underlying,Expiry,Right,Strike,Model Price,Close\n"
    + stacked("XYZU6,18/09/26,{r},{k},,c{px}"),
    "table above the table": "Symbol,Last,Bid,Ask,Close,Expiry\nXYZ,4152.25,1,2,3,2026-09-18\n\n"
    + "Strike,Type,Mark\n"
    + stacked("{k},{right},{px}"),
    "right in each header": "Calls,Strike,Last\n"
    + stacked(",{k},{px}", "C")
    + "Puts,Strike,Last\n"
    + stacked(",{k},{px}", "P")
    + "Put/Call ratio,0.85\n",
    "days of the last trades": "Strike,Bid,Ask,Latest,IV,Type,Time\n"
    + stacked("{k},{bid},{ask},{stale},#VALUE!,European {right},07/31/26"),
    "rights saved as floats": "StrkPx,PutCall,SettlePrice\n"
    + stacked("{k},1.0,{px}", "C")
    + stacked("{k},0.0,{px}", "P"),
    "rights under no header": "Strike,,Settle\n" + stacked("{k},{r},{px}"),
    "symbols under an unknown header": "Financial Instrument,Bid,Ask\n"
    + stacked("XYZ FOP (XYZ) Sep18'26 {k} {right} @CME,{bid},{ask}"),
    "merged expiries": "Expiry,Strike,Type,Settle\n2026-10-16"
    + stacked(",{k},{r},{stale}")
    + "2026-09-18"
    + stacked(",{k},{r},{px}"),
    "date and time of the last trade": "Strike,Type,Last,Date,Time,Daily settlem. price\n"
    + stacked("{k},{r},{stale},31.07.2026,17:29:01,{px}", "C")
    + stacked("{k},{r},n/a,n/a,n/a,{px}", "P"),
    "markdown": "| Strike | Type | Mid |\n|---:|:---|---|\n" + stacked("| {k} | {right} | {px} |"),
}
SYMBOLS = [
    "XYZ{occ}",
    ".XYZ260918{r}{k}",
    "-XYZ260918{r}{k}",
    "XYZ_091826{r}{k}",
    "./XYZU6 XY3U6 260918{r}{k}",
    "XYZ 09/18/2026 {k}.00 {r}",
    "XYZ Sep18'26 {k} {right}",
    "XYZ Sep 18 2026 ${k} {right}",
    "XYZ 18 SEP 26 {k} {right}",
    "XYZ {right} 2026-09-18 {k}",
    "XYZ|20260918|{k}.00{r}",
    "XYZ-18SEP26-{k}-{r}-USDT",
    "XYZU6 {r}{k}",
    "XYZU26{r}{k}",
    "XYZU6{r} {k} Index",
    "XYZ26SEP{k}{r}E",
]
