"""What several parts of the scenario send."""


def order(id, symbol, side, lots, price):
    return f"11={id}|55={symbol}|54={side}|60=<NOW>|40=2|38={lots}|44={price}"


def ask_for_quotes(floor, symbol):
    floor.fund.send(f"35=R|131=rfq-{symbol}|146=1|55={symbol}|54=1|38=10")
    floor.fund.takes(f"35=b|131=rfq-{symbol}|297=0")
    return floor.maker.takes(f"35=R|55={symbol}|54=1|38=10")


def trade(floor, symbol, lots, price):
    """The maker sells and the fund buys. Gives their fills."""
    floor.maker.send(f"35=D|{order(f's-{symbol}', symbol, 2, lots, price)}")
    floor.maker.takes(f"35=8|150=0|11=s-{symbol}")
    floor.fund.send(f"35=D|1=ACCOUNT|{order(f'b-{symbol}', symbol, 1, lots, price)}")
    filled = f"35=8|150=F|39=2|55={symbol}|31={price}|32={lots}|14={lots}|151=0"
    return floor.maker.takes(f"{filled}|851=1"), floor.fund.takes(f"{filled}|851=2|1=ACCOUNT")


def quote_set(*entries):
    quotes = "|".join(f"299=e{number}|{each}" for number, each in enumerate(entries, 1))
    return f"296=1|302=1|304={len(entries)}|295={len(entries)}|{quotes}"
