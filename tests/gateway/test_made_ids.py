from callmarket.chains.live import refusals_of
from callmarket.client import commands, connect


async def test_the_clients_ids_have_once_but_the_matcher_keeps_none_for_a_sheets_fair_values(
    served, product
):
    value = commands.SetFairValue(product=product, instrument="CALL", value="13", delta="0.3")
    async with connect(served.exchange.settings) as client:
        await client.send(value)
        assert await refusals_of(client, [value, value]) == []

    sent = served.exchange.messages("commands", "set_fair_value")[-3:]
    assert [each.get("once") for each in sent] == [True, None, None]
