"""An engine that rejects our refusal hides it from its firm."""

from tests.fix.engines.steps import ask_for_quotes, order, quote_set


def test_each_refusal_is_one_that_the_engine_takes(floor, product):
    fund, call, name = floor.fund, product.call, product.name
    fund.send(f"35=D|{order(f'early-{call}', call, 1, 1, 12)}")
    assert "no_rfq" in fund.takes(f"35=8|150=8|39=8|11=early-{call}")[58]
    fund.send(f"35=D|11=market-{call}|55={call}|54=1|60=<NOW>|40=1|38=1")
    fund.takes(f"35=8|150=8|11=market-{call}")
    fund.send(f"35=F|41=never|11=x-{call}|55={call}|54=1|60=<NOW>")
    fund.takes(f"35=9|11=x-{call}|434=1|102=1")
    fund.send(f"35=G|41=never|{order(f'y-{call}', call, 1, 1, 12)}")
    fund.takes(f"35=9|11=y-{call}|434=2|102=1")
    fund.send(f"35=H|11=never|55={call}|54=1")
    fund.takes(f"35=8|150=I|39=8|55={call}")
    fund.send(f"35=AF|584=none-{name}|585=1|55={call}")
    fund.takes(f"35=8|150=I|584=none-{name}|912=Y")
    fund.send(f"35=q|11=q-{name}|530=1|55=NOTHING|60=<NOW>")
    fund.takes(f"35=r|11=q-{name}|531=0")
    fund.send(f"35=R|131=r-{name}|146=1|55=NOTHING")
    fund.takes(f"35=AG|131=r-{name}")
    fund.send(f"35=c|320=c-{name}|321=1|555=1|600={call}|623=1|624=1")
    fund.takes(f"35=d|320=c-{name}|323=5")
    fund.send(f"35=i|117=i-{name}|{quote_set('55=NOTHING|132=1|134=1')}")
    fund.takes(f"35=b|117=i-{name}|297=5")
    fund.send(f"35=V|262=v-{name}|263=0|264=0|267=1|269=0|146=1|55=NOTHING")
    fund.takes(f"35=Y|262=v-{name}|281=0")
    fund.send(f"35=g|335=g-{name}|336=NOTHING|263=0")
    fund.takes(f"35=h|335=g-{name}|340=6")
    fund.send(f"35=g|335=unknown-{name}|263=2")
    fund.takes(f"35=h|335=unknown-{name}|340=6")
    fund.send(f"35=q|11=side-{name}|530=7|54=1|60=<NOW>")
    fund.takes(f"35=r|11=side-{name}|531=0")
    fund.send(f"35=S|117=firm-{name}|537=1|55={call}|132=13")
    fund.takes(f"35=AI|117=firm-{name}|297=5")
    fund.send(f"35=Z|117=z-{name}|298=2")
    fund.takes(f"35=b|117=z-{name}|297=5")
    fund.send(f"35=x|320=x-{name}|559=0|55=NOTHING")
    fund.takes(f"35=y|320=x-{name}|560=2")
    sides = f"552=2|54=1|11=xb-{call}|38=1|54=2|11=xs-{call}|38=1"
    fund.send(f"35=s|548=s-{name}|549=1|550=0|{sides}|55={call}|60=<NOW>|40=2|44=13")
    for side in "12":
        fund.takes(f"35=8|150=8|548=s-{name}|54={side}")


def test_so_are_those_of_a_firm_that_is_suspended(floor, product):
    fund, call = floor.fund, product.call
    ask_for_quotes(floor, call)
    fund.send(f"35=D|{order(f'a-{call}', call, 1, 1, 12)}")
    fund.takes(f"35=8|150=0|11=a-{call}")
    product.operator("suspend", party=floor.fund_name)
    fund.takes(f"35=8|150=4|11=a-{call}|378=8")
    fund.send(f"35=q|11=q-{call}|530=1|55={call}|60=<NOW>")
    fund.takes(f"35=r|11=q-{call}")
    fund.send(f"35=R|131=r-{call}|146=1|55={call}")
    fund.takes(f"35=AG|131=r-{call}|658=6")
    fund.send(f"35=i|117=i-{call}|{quote_set(f'55={call}|132=13|134=1')}")
    fund.takes(f"35=b|117=i-{call}|297=5|300=9")


def test_so_are_our_rejects_of_what_it_should_not_have_sent(floor):
    floor.copy.send(f"35=D|{order('copied', 'CALL', 1, 1, 12)}")
    floor.fund.send(f"35=D|{order('invalid', 'CALL', 1, 1, '1E-5')}")
    for session, reject in ((floor.copy, "35=j|380=6"), (floor.fund, "35=3|371=44|373=6")):
        session.settle()
        [taken] = [each for each in session.taken() if each.has(reject)]
        floor.engine.rejects.remove(taken)
