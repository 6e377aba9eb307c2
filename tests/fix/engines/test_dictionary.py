"""Our dictionary is QuickFIX's FIX44.xml, but for what the manual calls ours.

QuickFIX/J's differs from that in some values. The scenario shows that it takes those that we send.
"""

from xml.etree import ElementTree

import pytest

from callmarket.fix.wire.dictionary import as_xml
from tests.fix.engines.stock import Quickfix

OUR_TAGS = {1017, 8000, 8013, 9773}


class Dictionary:
    def __init__(self, xml):
        root = ElementTree.fromstring(xml)
        self.fields = {int(each.get("number")): each for each in root.find("fields")}
        self._numbers = {each.get("name"): number for number, each in self.fields.items()}
        self._components = {each.get("name"): each for each in root.find("components")}
        parts = {each.get("msgtype"): each for each in root.find("messages")}
        parts |= {name: root.find(name) for name in ("header", "trailer")}
        self.layouts = {name: dict(self._paths(part)) for name, part in parts.items()}

    def values(self, tag):
        return {each.get("enum") for each in self.fields[tag]}

    def _paths(self, parent, groups=(), is_needed=True):
        """In order: each tag after those of the groups around it, and whether it is required."""
        for each in parent:
            is_required = is_needed and each.get("required") == "Y"
            if each.tag == "component":
                yield from self._paths(self._components[each.get("name")], groups, is_required)
            else:
                yield (path := (*groups, self._numbers[each.get("name")])), is_required
                yield from self._paths(each, path)


OURS = Dictionary(as_xml())


@pytest.fixture(scope="module")
def theirs():
    return Dictionary(Quickfix().dictionary())


def test_each_message_has_and_needs_the_stock_tags_in_the_stock_order(theirs):
    added = set()
    for type, ours in OURS.layouts.items():
        stock = theirs.layouts[type]
        # Nobody may send us a News, so it has only what we write.
        wanted = [path for path in stock if type != "B" or path in ours]
        assert [path for path in ours if path in stock] == wanted, type
        assert [path for path in ours if ours[path] != stock.get(path, False)] == [], type
        added |= {(type, *path) for path in ours if path not in stock}
    assert added == {
        *((type, 336) for type in "DFGHRVijs"),
        *((type, 555, tag) for type in "cd" for tag in (566, 1017)),
        *(("D", 8000), ("G", 8000), ("A", 8013), ("i", 9773)),
    }


def test_each_tag_has_the_stock_name_type_and_values(theirs):
    assert OURS.fields.keys() - theirs.fields.keys() == OUR_TAGS
    shared = OURS.fields.keys() - OUR_TAGS
    # There these are of the type CHAR, though some of their values have two digits.
    assert {tag for tag in shared if OURS.fields[tag].attrib != theirs.fields[tag].attrib} == {
        139,
        532,
    }
    coded = [tag for tag in shared if OURS.fields[tag].get("type") != "BOOLEAN"]
    assert [tag for tag in coded if OURS.values(tag) != theirs.values(tag)] == []
