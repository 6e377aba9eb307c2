"""All that a firm does, by each stock engine with every check on. A reject either way fails."""

from tests.fix.engines.steps import ask_for_quotes, order, quote_set, trade


def test_an_rfq_leads_to_a_fill_its_correction_and_its_cancel(floor, product):
    call = product.call
    assert floor.fund_name not in ask_for_quotes(floor, call).text
    sold, bought = trade(floor, call, 10, 20)
    sides = {floor.maker: sold, floor.fund: bought}
    corrections = {
        session: session.takes(f"35=8|150=G|19={fill[17]}|31=18.25|32=10|6=18.25")
        for session, fill in sides.items()
    }
    product.operator("cancel_trade", trade=1, reason="typo")
    for session, correction in corrections.items():
        session.takes(f"35=8|150=H|19={correction[17]}|39=2|14=10|151=0")
    for kind in "0FGH":
        floor.copy.takes(f"35=8|150={kind}|55={call}|54=1")
    assert not [each for each in floor.copy.taken() if each.has(f"35=8|55={call}|54=2")]


def test_an_order_is_replaced_asked_after_cancelled_and_closed(floor, product):
    fund, call = floor.fund, product.call
    ask_for_quotes(floor, call)
    a, b, c, d, e = (f"{each}-{call}" for each in "abcde")
    fund.send(f"35=D|{order(a, call, 1, 5, 12)}|59=0")
    order_id = fund.takes(f"35=8|150=0|39=0|11={a}|151=5")[37]
    fund.send(f"35=G|41={a}|{order(b, call, 1, 8, 12.25)}")
    fund.takes(f"35=8|150=5|39=0|37={order_id}|11={b}|41={a}|38=8|44=12.25")
    fund.send(f"35=H|11={b}|55={call}|54=1")
    fund.takes(f"35=8|150=I|11={b}|151=8")
    fund.send(f"35=AF|584=all-{call}|585=1|55={call}")
    fund.takes(f"35=8|150=I|584=all-{call}|11={b}|912=Y")
    fund.send(f"35=F|41={b}|11={c}|55={call}|54=1|60=<NOW>")
    fund.takes(f"35=8|150=4|39=4|11={c}|41={b}")
    fund.send(f"35=D|{order(d, call, 1, 1, 12)}")
    fund.send(f"35=q|11=q-{call}|530=1|55={call}|60=<NOW>")
    fund.takes(f"35=8|150=4|11={d}")
    fund.takes(f"35=r|11=q-{call}|531=1|533=1")
    fund.send(f"35=D|{order(e, call, 1, 1, 12)}")
    fund.takes(f"35=8|150=0|11={e}")
    product.operator("close_session")
    fund.takes(f"35=8|150=C|39=C|11={e}")


def test_a_cross_fills_both_its_sides(floor, product):
    call = product.call
    ask_for_quotes(floor, call)
    sides = f"552=2|54=1|11=xb-{call}|1=ANN|38=10|54=2|11=xs-{call}|1=BOB|38=10"
    floor.fund.send(f"35=s|548=x-{call}|549=1|550=0|{sides}|55={call}|60=<NOW>|40=2|44=13.5")
    for side in (f"54=1|11=xb-{call}|1=ANN", f"54=2|11=xs-{call}|1=BOB"):
        floor.fund.takes(f"35=8|150=0|548=x-{call}|{side}")
        floor.fund.takes(f"35=8|150=F|39=2|548=x-{call}|{side}|14=10|31=13.5")


def test_a_maker_indicates_quotes_is_hit_and_withdraws(floor, product):
    maker, call, put = floor.maker, product.call, product.put
    product.operator("set_lead_market_makers", shares={floor.maker_name: "0.3"})
    ask_for_quotes(floor, call)
    maker.send(f"35=S|117=s-{call}|537=0|55={call}|132=13|133=14")
    maker.takes(f"35=AI|117=s-{call}|297=0")
    # The put has had no RFQ.
    entries = quote_set(*(f"55={each}|132=13|133=14|134=5|135=5" for each in (call, put)))
    maker.send(f"35=i|117=m-{call}|{entries}")
    answer = maker.takes(f"35=b|117=m-{call}|297=0")
    assert (answer.all(299), len(answer.all(368))) == (["e2"], 1)
    floor.fund.send(f"35=D|{order(f'hit-{call}', call, 1, 2, 14)}|59=3")
    maker.takes(f"35=8|150=F|55={call}|54=2|32=2|151=3")
    maker.send(f"35=Z|117=z-{call}|298=1|295=1|55={call}")
    maker.takes(f"35=b|117=z-{call}")


def test_a_combination_is_defined_and_its_fill_has_its_legs(floor, product):
    legs = f"555=2|600={product.call}|623=1|624=1|600={product.put}|623=1|624=2"
    floor.fund.send(f"35=c|320=d-{product.name}|321=1|{legs}")
    defined = floor.fund.takes(f"35=d|320=d-{product.name}|55={product.name}:C1")
    assert sorted(defined.all(600)) == [product.call, product.put]
    ask_for_quotes(floor, defined[55])
    assert [fill[442] for fill in trade(floor, defined[55], 3, 4)] == ["3", "3"]
    floor.fund.takes(f"35=8|150=F|442=2|55={product.call}|54=1|32=3")
    floor.fund.takes(f"35=8|150=F|442=2|55={product.put}|54=2|32=3")


def test_instruments_are_listed_and_a_halt_is_told(floor, product):
    fund, name = floor.fund, product.name
    fund.send(f"35=x|320=x-{name}|559=4|336={name}")
    assert {product.call, product.put} <= set(fund.takes(f"35=y|320=x-{name}|560=0").all(55))
    fund.send(f"35=g|335=g-{name}|336={name}|263=0")
    fund.takes(f"35=h|335=g-{name}|336={name}|340=2")
    for command, status in (("halt", 1), ("resume", 2), ("close_session", 3)):
        product.operator(command)
        fund.takes(f"35=h|336={name}|340={status}")


def test_market_data_is_a_snapshot_and_then_its_changes(floor, product):
    fund, call = floor.fund, product.call
    ask_for_quotes(floor, call)
    wanted = f"264=0|265=1|267=3|269=0|269=1|269=2|146=1|55={call}"
    fund.send(f"35=V|262=v-{call}|263=1|{wanted}")
    fund.takes(f"35=W|262=v-{call}|55={call}")
    floor.maker.send(f"35=D|{order(f'bid-{call}', call, 1, 7, 12)}")
    fund.takes(f"35=X|262=v-{call}|279=0|269=0|270=12|271=7")
    trade(floor, call, 3, 20)
    fund.takes(f"35=X|262=v-{call}|269=2|270=20|271=3")
    fund.takes(f"35=X|262=v-{call}|269=2|270=18.25")
    fund.send(f"35=V|262=w-{call}|263=0|{wanted}")
    fund.takes(f"35=W|262=w-{call}|269=0|270=12|271=7")


def test_a_client_that_was_away_and_lost_count_gets_it_all(floor, product):
    fund, call = floor.fund, product.call
    ask_for_quotes(floor, call)
    fund.send(f"35=D|{order(f'r-{call}', call, 1, 4, 13)}")
    accepted = fund.takes(f"35=8|150=0|11=r-{call}")
    fund.log_out()
    floor.maker.send(f"35=D|{order(f'r-{call}', call, 2, 4, 13)}")
    floor.maker.takes(f"35=8|150=F|11=r-{call}")

    fund.log_on(forgetting=int(fund.taken()[-1][34]) + 1 - int(accepted[34]), skipping=3)

    fund.takes("35=2")
    again = fund.takes(f"35=8|43=Y|34={accepted[34]}")
    assert (again[17], again[122]) == (accepted[17], accepted[52])
    fund.takes(f"35=8|150=F|11=r-{call}|39=2")
    fund.send(f"35=H|11=r-{call}|55={call}|54=1")
    fund.takes(f"35=8|150=I|11=r-{call}|39=2")
