import json

from callmarket.files.command_file import read_commands
from callmarket.messages.commands import QuoteEntry


def typed(fields):
    [entry] = read_commands([json.dumps({"Product": "NQ"} | fields).encode()])
    return entry.command


def test_a_mass_quotes_entries_may_be_typed_as_people_do():
    entry = {"Instrument": "Call", "Bid": "13 1/4", "Bid Quantity": 10, "offerQuantity": 0}

    command = typed({"Type": "Mass Quote", "Participant": "MM", "ID": "m", "Quotes": [entry]})

    assert command.quotes == (QuoteEntry("Call", "13.25", 10, None, 0),)


def test_so_may_an_amendments_settings():
    rules = typed(
        {"Type": "Amend Product", "Rules": {"Review": "Manual", "Top Share": "0,2"}}
    ).rules

    assert (rules.review, rules.top_share) == ("manual", "0.2")


def test_an_ambiguous_command_is_refused_in_its_operators_name():
    refused = typed({"Type": "Set Price Band", "Operator": "Ann", "Width": "1,250"})

    assert refused.operator == "Ann"
    assert "ambiguous" in refused.detail
