from xml.etree.ElementTree import fromstring

import pytest

from callmarket.fix.wire.dictionary import as_xml
from callmarket.fix.wire.layouts import PUBLISHED
from callmarket.fix.wire.message import Faulty
from callmarket.fix.wire.validating import validated
from tests.fix.wire.samples import ORDER, framed, message

EXAMPLES = {"UTCTIMESTAMP": "20280229-23:59:60", "UTCTIMEONLY": "08:00:00", "BOOLEAN": "Y"}
EXAMPLES |= {"LOCALMKTDATE": "20270131", "UTCDATEONLY": "20270131", "MONTHYEAR": "202701w2"}


def fault(type, body):
    read = validated(message(type, 2, body), PUBLISHED)
    return (read.reason, read.tag) if isinstance(read, Faulty) else read.type


@pytest.mark.parametrize("decimals", ["", ".123", ".123456", ".123456789"])
def test_times_may_have_0_3_6_or_9_decimals(decimals):
    time = f"20270115-08:00:00{decimals}"
    read = validated(framed(f"35=D|34=2|49=A|52={time}|56=B|11=a|54=1|40=2|60={time}|"))
    assert not isinstance(read, Faulty)
    assert (read.get(52), read.get(60)) == (time, time)


@pytest.mark.parametrize(
    ("old", "new", "result"),
    [
        ("38=100", "38=100.0", "D"),
        ("38=100", "38=100.5", "D"),
        ("44=1.5", "44=.5", "D"),
        ("44=1.5", "44=1E-5", (6, 44)),
        ("38=100", "38=+100", (6, 38)),
        ("38=100", "38=" + "9" * 5000, (6, 38)),
        ("20270115", "20270229", (6, 60)),
        ("54=1", "54=Z", (5, 54)),
        ("54=1", "54=", (4, 54)),
        ("11=one|", "", (1, 11)),
        ("11=one", "11=o|ne", (17, 11)),
    ],
)
def test_a_value_is_taken_or_refused_with_its_tag_named(old, new, result):
    assert fault("D", ORDER.replace(old, new)) == result


@pytest.mark.parametrize(
    ("more", "result"),
    [
        ("999=x|", (0, 999)),
        ("112=x|", (2, 112)),
        ("40=2|", (13, 40)),
        ("50=desk|", (14, 50)),
        ("453=0|", "D"),
        ("453=2|448=A|", (16, 453)),
        ("453=1|448=A|448=B|", (16, 453)),
        ("453=1|448=A|452=3|447=D|", (15, 447)),
        ("453=1|447=D|448=A|", (15, 447)),
        ("453=1|448=A|1=x|452=3|", (15, 452)),
        ("354=2|355=a|b|", (6, 354)),
        ("354=99|355=a|", (6, 354)),
        ("355=a|", (1, 354)),
        ("336=P|8000=N|", "D"),
        ("386=1|336=P|", "D"),
    ],
)
def test_each_fault_of_structure_has_its_reason(more, result):
    assert fault("D", ORDER + more) == result


def test_soh_inside_a_data_field_is_one_field():
    read = validated(message("D", 2, "354=6|355=a|11=b|" + ORDER))
    assert (read.get(355), read.get(11)) == ("a\x0111=b", "one")


def test_a_product_after_a_group_is_the_whole_requests():
    read = validated(message("R", 2, "131=r|146=1|55=CALL|38=5|336=P|"))
    assert read.get(336) == "P"
    assert [each.values for each in read.entries(146)] == [{55: "CALL", 38: "5"}]


def test_a_type_that_we_do_not_serve_is_checked_only_in_its_header():
    assert fault("AE", "999=x|54=?|") == "AE"
    assert fault("ZZ", "") == (11, 35)


def test_every_field_that_the_dictionary_publishes_is_taken():
    root = fromstring(as_xml())
    known = {each.get("name"): each for each in root.find("fields")}

    def every_field(parent):
        text = ""
        for member in parent:
            field = known[member.get("name")]
            value = field[0].get("enum") if len(field) else EXAMPLES.get(field.get("type"), "1")
            text += f"{field.get('number')}={value}|{every_field(member)}"
        return text

    results = {
        each.get("msgtype"): fault(each.get("msgtype"), every_field(each))
        for each in root.find("messages")
    }
    assert results == {type: type for type in PUBLISHED}
