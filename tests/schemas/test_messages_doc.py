"""docs/messages.md names every type, field and reason that the code has."""

import re
from pathlib import Path
from typing import get_args

import pytest

from callmarket.messages.events import RejectionReason
from callmarket.messages.reviews import RefusalReason
from callmarket.messages.wire import type_of
from callmarket.schemas.topics import TOPICS

PAGE = (Path(__file__).parents[2] / "docs" / "messages.md").read_text()
# Each section's opening gives these.
SHARED_FIELDS = {
    "product",
    "at",
    "seq",
    "event_seq",
    "participant",
    "id",
    "trade",
    "once",
    "operator",
}


def section(heading):
    return PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def names_in(text):
    return set(re.findall(r"`(\w+)", text))


@pytest.mark.parametrize("topic", TOPICS, ids=lambda topic: topic.name)
def test_each_type_has_a_row_with_its_fields(topic):
    rows = re.findall(r"^\| (.+?) \|(.*)", section(topic.name.capitalize().replace("-", " ")), re.M)

    for message in get_args(topic.union):
        fields = next(rest for first, rest in rows if type_of(message) in names_in(first))
        assert set(message.__struct_fields__) - SHARED_FIELDS <= names_in(fields), message


def test_each_reason_is_listed():
    assert set(get_args(RejectionReason)) <= names_in(section("Events"))
    assert set(get_args(RefusalReason)) <= names_in(section("Reviews"))
